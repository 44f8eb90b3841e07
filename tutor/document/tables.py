"""Fits a table to the page: measures its columns, wraps the wide ones, and splits it if it must."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from tutor.algebra import Number
from tutor.log.formula import Cell, Column, Limits, Line, Span, Table, Word
from tutor.notation import symbols
from tutor.notation.formulas import Printer, breakable
from tutor.notation.metrics import measure

EM = 10.0
_PADDING = 12.0
_NARROWEST_WRAPPED = 190.0
_MOST_ROWS_UNBROKEN = 12


@dataclass(frozen=True)
class Part:
    """As much of a table as fits across the page. Each cell is LaTeX."""

    columns: str
    head: list[str]
    rows: list[list[str]]
    totals: list[str]
    long: bool
    thinned: bool  # rows of zeros have been left out


@dataclass(frozen=True)
class _Printed:
    head: str
    cells: list[str]
    total: str
    align: str

    @property
    def width(self) -> float:
        return max(measure(tex).width for tex in (self.head, self.total, *self.cells)) * EM + 1


class TableLayout:
    def __init__(self, printer: Printer, words: Callable[[str], str], room: float) -> None:
        self.printer, self.words, self.room = printer.styled(widest=_NARROWEST_WRAPPED / EM - 2), words, room

    def parts(self, table: Table) -> list[Part]:
        key, *others = (self._column(table, index) for index in range(len(table.columns)))
        groups = list(self._groups(others, self.room - key.width - _PADDING))
        return [
            self._part([(key, key.width), *group], thin=len(groups) > 2 and index > 0)
            for index, group in enumerate(groups)
        ]

    def _groups(self, columns: list[_Printed], room: float) -> Iterator[list[tuple[_Printed, float]]]:
        """A column wraps to keep a table whole, or if it is too wide by itself. Otherwise the table is split."""
        widest = max(columns, key=lambda column: column.width)
        spare = room - sum(column.width + _PADDING for column in columns if column is not widest) - _PADDING
        if spare >= min(widest.width, max(_NARROWEST_WRAPPED, widest.width / 2.5)):
            yield [(column, min(column.width, spare) if column is widest else column.width) for column in columns]
            return
        group: list[tuple[_Printed, float]] = []
        left = room
        for column in columns:
            narrow = all(width < 80 for _, width in group) and left >= max(_NARROWEST_WRAPPED + _PADDING, room / 2.2)
            if group and column.width + _PADDING > left and not narrow:
                yield group
                group, left = [], room
            group.append((column, min(column.width, left - _PADDING)))
            left -= group[-1][1] + _PADDING
        yield group

    def _part(self, group: Sequence[tuple[_Printed, float]], thin: bool) -> Part:
        def row(cells: Sequence[str]) -> list[str]:
            boxes = [measure(tex) for tex in cells]
            above, below = (max(least, *(box[i] for box in boxes)) * EM + 3 for i, least in ((1, 0.75), (2, 0.2)))
            texts = [
                rf"\wrapped{{{breakable(tex)}}}" if width < column.width else rf"$\displaystyle {tex}$" * bool(tex)
                for tex, (column, width) in zip(cells, group, strict=True)
            ]
            return [rf"\rowstrut{{{above:.0f}}}{{{below:.0f}}}{texts[0]}", *texts[1:]]

        rows = list(zip(*(column.cells for column, _ in group), strict=True))
        kept = [cells for cells in rows if not thin or any(tex != "0" for tex in cells[1:])]
        totals = [r"\Sigma", *(column.total for column, _ in group[1:])]
        height = sum(
            max(measure(tex).width * EM // width + 1 for tex, (_, width) in zip(cells, group, strict=True))
            for cells in kept
        )
        return Part(
            columns="".join(f"p{{{w:.0f}pt}}" if w < c.width else f"w{{{c.align}}}{{{w:.0f}pt}}" for c, w in group),
            head=row([column.head for column, _ in group]),
            rows=[row(cells) for cells in kept],
            totals=row(totals) if any(totals[1:]) else [],
            long=height > _MOST_ROWS_UNBROKEN,
            thinned=len(kept) < len(rows),
        )

    def _column(self, table: Table, index: int) -> _Printed:
        column = table.columns[index]
        head = self._cell(column.head, column)
        head += rf"\ ({symbols.unit(column.unit)})" if column.unit else ""
        cells = [self._cell(row[index], column) for row in table.rows]
        total = self.printer.assignment(line) if table.totals and (line := table.totals[index]) else ""
        numeric = all(isinstance(row[index], Number | Line) for row in table.rows) and not column.shows_working
        align = (
            "l"
            if not index or (column.shows_working and not table.totals)
            else "r"
            if numeric and table.columns[0].head == Word("bar")
            else "c"
        )
        return _Printed(_small_integrals(head), [*map(_small_integrals, cells)], total, align)

    def _cell(self, cell: Cell, column: Column) -> str:
        printer = self.printer
        match cell:
            case None:
                return ""
            case Word(key):
                return rf"\text{{{self.words(key)}}}"
            case Span(points):
                return symbols.points(points)
            case Limits(start, end):
                flat = printer.styled(slash=True)
                return rf"{flat(start)}\text{{ {self.words('to')} }}{flat(end)}"
            case Line(sense=sense) if sense and sense.sign:
                return printer.quantity(cell, size_only=True) + rf"\ \text{{({'T' if sense.sign > 0 else 'C'})}}"
            case Line():
                return " = ".join([*printer.stages(cell)] * column.shows_working + [printer(cell.value)])
        return printer(cell)


def _small_integrals(tex: str) -> str:
    return re.sub(r"\\int(_\{[^{}]*\}\^\{[^{}]*\})?(?= )", lambda match: rf"{{\textstyle{match[0]}}}", tex)
