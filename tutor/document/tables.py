"""Fits a table to the page: measures its columns, wraps the wide ones, and splits it if it must."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import groupby
from math import ceil

from msgspec import Struct

from tutor.log.formula import Cell, Column, Limits, Line, Span, Spans, Table, Word
from tutor.notation import symbols
from tutor.notation.brackets import breakable
from tutor.notation.formulas import Printer
from tutor.notation.metrics import measure

EM = 10.0
_PADDING = 12.0
_NARROWEST_WRAPPED = 150.0
_MOST_LINES_IN_A_CELL = 2.2
_TALLEST_UNBROKEN = 300.0


class Part(Struct, frozen=True):
    """As much of a table as fits across the page. Each cell is LaTeX."""

    columns: str
    head: list[str]
    rows: list[list[str]]
    totals: list[str]
    long: bool
    thinned: bool  # rows of zeros have been left out


class _Printed(Struct, frozen=True, dict=True):
    column: Column
    head: str
    cells: list[str]
    total: str
    align: str

    @cached_property
    def width(self) -> float:
        return max(measure(tex).width for tex in (self.head, self.total, *self.cells)) * EM + 1

    @property
    def least(self) -> float:
        """The narrowest that it may be wrapped to."""
        return min(self.width, max(_NARROWEST_WRAPPED, self.width / _MOST_LINES_IN_A_CELL))


def _fits(columns: Sequence[_Printed], room: float) -> bool:
    return sum(column.least + _PADDING for column in columns) <= room


def _groups(columns: Sequence[_Printed], room: float) -> Iterator[list[_Printed]]:
    """Splits between groups of columns where it can, and within one only where it must."""
    taken: list[_Printed] = []
    for _, alike in groupby(columns, key=lambda printed: printed.column.group):
        group = list(alike)
        for piece in [group] if _fits(group, room) else ([column] for column in group):
            if taken and not _fits([*taken, *piece], room):
                yield taken
                taken = []
            taken += piece
    yield taken


def _widths(columns: Sequence[_Printed], room: float) -> list[float]:
    """Each column's own width, with the widest cut down to one level until they all fit."""
    room -= _PADDING * len(columns)
    level = max(column.width for column in columns)
    while level > _NARROWEST_WRAPPED and sum(min(column.width, level) for column in columns) > room:
        level = max(level * 0.98, _NARROWEST_WRAPPED)
    return [min(column.width, level) for column in columns]


class TableLayout:
    def __init__(self, printer: Printer, words: Callable[[str], str], room: float) -> None:
        self.printer, self.words, self.room = printer.styled(widest=_NARROWEST_WRAPPED / EM - 3), words, room

    def parts(self, table: Table) -> list[Part]:
        columns = [self._column(table, index) for index in range(len(table.columns))]
        # Where some rows have no name, the next column tells them apart.
        naming = 1 if all(columns[0].cells) or len(columns) < 3 else 2
        keys, others = columns[:naming], columns[naming:]
        room = self.room - sum(key.width + _PADDING for key in keys) - len(others) / 2
        if sum(column.width + _PADDING for column in others) > room:
            others = [column for column in others if not column.column.optional]
        groups = list(_groups(others, room))
        return [
            _part(
                [*keys, *group],
                [*(key.width for key in keys), *_widths(group, room)],
                thin=len(groups) > 2 and index > 0,
            )
            for index, group in enumerate(groups)
        ]

    def _column(self, table: Table, index: int) -> _Printed:
        column = table.columns[index]
        head = self._cell(column.head, column) + (rf"\ ({symbols.unit(column.unit)})" if column.unit else "")
        cells = [_small_integrals(self._cell(row[index], column)) for row in table.rows]
        total = self.printer.assignment(line) if table.totals and (line := table.totals[index]) else ""
        worked = column.shows_working and not table.totals and any(" = " in tex for tex in cells)
        align = "l" if not index or worked else "r" if table.has("bar") else "c"
        return _Printed(column, _small_integrals(head), cells, total, align)

    def _cell(self, cell: Cell, column: Column) -> str:
        printer = self.printer
        match cell:
            case None:
                return ""
            case Word(key):
                return rf"\text{{{self.words(key)}}}"
            case Span(points):
                return symbols.points(points)
            case Spans(named, and_others):
                return r",\ ".join([symbols.points(span.points) for span in named] + [r"\ldots"] * and_others)
            case Limits(start, end):
                flat = printer.styled(slash=True)
                return rf"{flat(start)}\text{{ {self.words('to')} }}{flat(end)}"
            case Line(sense=sense) if sense and sense.sign and sense.positive == "tension":
                size = printer.for_results(fractions="none").quantity(cell, size_only=True)
                return rf"{size}\ \text{{({self.words('tension' if sense.sign > 0 else 'compression')})}}"
            case Line():
                return " = ".join([*printer.stages(cell)] * column.shows_working + [printer(cell.value)])
        return printer(cell)


def _part(columns: Sequence[_Printed], widths: Sequence[float], thin: bool) -> Part:
    wraps = [width < column.width for column, width in zip(columns, widths, strict=True)]
    heights = []

    def row(cells: Sequence[str]) -> list[str]:
        boxes = [measure(tex) for tex in cells]
        above = max(0.75, *(box.height for box in boxes)) * EM + 3
        below = max(0.2, *(box.depth for box in boxes)) * EM + 3
        heights.append((above + below) * max(ceil(b.width * EM / w) for b, w in zip(boxes, widths, strict=True)))
        texts = [
            rf"\wrapped{{{breakable(tex)}\rowstrut{{0}}{{{below:.0f}}}}}" if wrap else rf"$\displaystyle {tex}$"
            for tex, wrap in zip(cells, wraps, strict=True)
        ]
        return [rf"\rowstrut{{{above:.0f}}}{{{below:.0f}}}{texts[0]}", *texts[1:]]

    rows = list(zip(*(column.cells for column in columns), strict=True))
    kept = [row(cells) for cells in rows if not thin or any(tex != "0" for tex in cells[1:])]
    totals = [column.total for column in columns[1:]]
    return Part(
        columns="".join(
            f"p{{{width:.0f}pt}}" if wrap else f"w{{{column.align}}}{{{width:.0f}pt}}"
            for column, width, wrap in zip(columns, widths, wraps, strict=True)
        ),
        head=row([column.head for column in columns]),
        rows=kept,
        totals=row([r"\Sigma", *totals]) if any(totals) else [],
        long=sum(heights) > _TALLEST_UNBROKEN,
        thinned=len(kept) < len(rows),
    )


def _small_integrals(tex: str) -> str:
    return re.sub(r"\\(int|sum)(_\{[^{}]*\}\^\{[^{}]*\})?(?= )", lambda match: rf"{{\textstyle{match[0]}}}", tex)
