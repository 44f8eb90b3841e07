"""Fits a table to the page: measures its columns, wraps the wide ones, and splits it if it must."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby
from math import ceil

from msgspec import Struct
from pylatex import LongTable, NoEscape, Tabular

from tutor.notation.metrics import Box, measure
from tutor.output.latex.text import EM, formula, sentences
from tutor.page.blocks import Table, TableColumn
from tutor.page.text import runs

_PADDING = 12.0
_NARROWEST_WRAPPED = 150.0
_MOST_LINES_IN_A_CELL = 2.2
_TALLEST_UNBROKEN = 300.0


class Fitted(Struct, frozen=True):
    """As much of a table as fits across the page. A `long` one may break over pages, and repeats its head."""

    tabular: Tabular
    long: bool
    thinned: bool  # rows of zeros have been left out


def _box(cell: str) -> Box:
    return measure("".join(content if kind == "maths" else rf"\text{{{content}}}" for kind, content in runs(cell)))


class _Measured(Struct, frozen=True, dict=True):
    column: TableColumn

    @cached_property
    def width(self) -> float:
        return max(_box(cell).width for cell in (self.column.head, self.column.total, *self.column.cells)) * EM + 1

    @property
    def least(self) -> float:
        """The narrowest that it may be wrapped to."""
        return min(self.width, max(_NARROWEST_WRAPPED, self.width / _MOST_LINES_IN_A_CELL))


def fitted(table: Table, room: float) -> list[Fitted]:
    """The table in as many parts as it takes. Each repeats the columns that name the rows."""
    columns = [_Measured(column) for column in table.columns]
    keys, others = columns[: table.naming], columns[table.naming :]
    room -= sum(key.width + _PADDING for key in keys) + len(others) / 2
    if sum(each.width + _PADDING for each in others) > room:
        others = [each for each in others if not each.column.optional]
    groups, parts = list(_groups(others, room)), []
    for index, group in enumerate(groups):
        widths = [*(key.width for key in keys), *_widths(group, room)]
        parts.append(_part([*keys, *group], widths, thin=len(groups) > 2 and index > 0))
    return parts


def _fits(columns: Sequence[_Measured], room: float) -> bool:
    return sum(column.least + _PADDING for column in columns) <= room


def _groups(columns: Sequence[_Measured], room: float) -> Iterator[list[_Measured]]:
    """Splits between groups of columns where it can, and within one only where it must."""
    taken: list[_Measured] = []
    for _, alike in groupby(columns, key=lambda each: each.column.group):
        group = list(alike)
        for piece in [group] if _fits(group, room) else ([column] for column in group):
            if taken and not _fits([*taken, *piece], room):
                yield taken
                taken = []
            taken += piece
    yield taken


def _widths(columns: Sequence[_Measured], room: float) -> list[float]:
    """Each column's own width, with the widest cut down to one level until they all fit."""
    room -= _PADDING * len(columns)
    narrowest = min(_NARROWEST_WRAPPED, max(room, _NARROWEST_WRAPPED / 2))
    level = max(column.width for column in columns)
    while level > narrowest and sum(min(column.width, level) for column in columns) > room:
        level = max(level * 0.98, narrowest)
    return [min(column.width, level) for column in columns]


def _cell(cell: str, wrapped_in: float, below: float) -> str:
    if cell.startswith("$") and cell.count("$") == 2 and cell.endswith("$"):
        if wrapped_in:
            return rf"\tutorwrapped{{{formula(cell[1:-1], wrapped_in)}\tutorstrut{{0}}{{{below:.0f}}}}}"
        return rf"$\displaystyle {cell[1:]}" if any(sign in cell for sign in (r"\frac", r"\int", r"\sum")) else cell
    return sentences(cell, _NARROWEST_WRAPPED, unbroken=1e9).replace("$\\frac", r"$\displaystyle\frac")


def _part(columns: Sequence[_Measured], widths: Sequence[float], thin: bool) -> Fitted:
    wraps = [width if width < each.width else 0 for each, width in zip(columns, widths, strict=True)]
    heights = []

    def row(cells: Sequence[str]) -> list[NoEscape]:
        boxes = [_box(cell) for cell in cells]
        above = max(0.75, *(box.height for box in boxes)) * EM + 3
        below = max(0.2, *(box.depth for box in boxes)) * EM + 3
        heights.append((above + below) * max(ceil(b.width * EM / w) for b, w in zip(boxes, widths, strict=True)))
        first, *rest = (_cell(cell, wrap, below) for cell, wrap in zip(cells, wraps, strict=True))
        return [NoEscape(rf"\tutorstrut{{{above:.0f}}}{{{below:.0f}}}{first}"), *map(NoEscape, rest)]

    every = list(zip(*(each.column.cells for each in columns), strict=True))
    rows = [row(cells) for cells in every if not thin or any(cell != "$0$" for cell in cells[1:])]
    head, totals = row([each.column.head for each in columns]), [each.column.total for each in columns[1:]]
    foot = row([r"$\Sigma$", *totals]) if any(totals) else []
    long = sum(heights) > _TALLEST_UNBROKEN
    specification = "".join(
        f"p{{{width:.0f}pt}}" if wrap else f"w{{{each.column.align[0]}}}{{{width:.0f}pt}}"
        for each, width, wrap in zip(columns, widths, wraps, strict=True)
    )
    tabular = (LongTable if long else Tabular)(specification, width=len(columns), booktabs=False)
    tabular.content_separator = "\n"
    tabular.add_hline()
    tabular.add_row(head)
    tabular.add_hline()
    if long:
        tabular.end_table_header()
        tabular.add_hline()
        tabular.end_table_footer()
    for number, cells in enumerate(rows, 1):
        tabular.add_row(cells)
        if long and (number < 3 or number >= len(rows) - 1):  # so that no page has only one or two rows
            tabular[-1] = NoEscape(f"{tabular[-1]}*")
    if foot:
        tabular.add_hline()
        tabular.add_row(foot)
    if not long:
        tabular.add_hline()
    return Fitted(tabular, long, len(rows) < len(every))
