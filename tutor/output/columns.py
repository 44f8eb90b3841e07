"""Fits a table to a width, for either back end: measures its columns, wraps the wide ones, and splits it if it must."""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import groupby

from msgspec import Struct

from tutor.notation.brackets import with_breaks
from tutor.notation.metrics import Box, measure
from tutor.page.blocks import Table, TableColumn
from tutor.page.text import runs

_EM, _HANG = 10.0, 20.0  # points
PADDING, _LEAST_PADDING = 12.0, 7.0  # points, between two columns
_NARROWEST_WRAPPED = 150.0
_MOST_LINES_IN_A_CELL = 2.2
_NARROWEST_SQUEEZED, _MOST_LINES_SQUEEZED = 115.0, 2.6


@lru_cache(maxsize=1 << 12)
def size_of(cell: str) -> Box:
    """Of a cell's wording, in ems."""
    return measure("".join(content if kind == "maths" else rf"\text{{{content}}}" for kind, content in runs(cell)))


class Measured(Struct, frozen=True, dict=True):
    """A column, with its width in points."""

    column: TableColumn

    @cached_property
    def width(self) -> float:
        return max(size_of(cell).width for cell in (self.column.head, self.column.total, *self.column.cells)) * _EM + 1

    @cached_property
    def unbroken(self) -> float:
        """The width of the longest piece that cannot be broken, as it hangs under the first line of its cell."""
        formulas = [cell[1:-1] for cell in self.column.cells if cell.count("$") == 2 and cell[0] == cell[-1] == "$"]
        pieces = (piece for tex in formulas for piece in with_breaks(tex, lambda _: "\n").split("\n")[1:])
        return min(self.width, max((measure("0" + piece).width * _EM + _HANG for piece in pieces), default=0.0))

    def within(self, level: float) -> float:
        """Its width, if no column is to be wider than this."""
        return self.width if self.width <= level else max(level, self.unbroken)

    @property
    def least(self) -> float:
        """The narrowest that it may be wrapped to."""
        return self.within(max(_NARROWEST_WRAPPED, self.width / _MOST_LINES_IN_A_CELL))

    @property
    def squeezed(self) -> float:
        """The same, if that saves splitting the table."""
        return self.within(max(_NARROWEST_SQUEEZED, self.width / _MOST_LINES_SQUEEZED))


def width_of(table: Table) -> float:
    """With no cell wrapped."""
    return sum(Measured(column).width + PADDING for column in table.columns)


def closed_up(table: Table, room: float) -> tuple[list[list[tuple[Measured, float]]], float]:
    """Its parts and their padding. The columns stand closer, if that saves splitting the table or wrapping a cell."""
    parts, gaps = split(table, room), len(table.columns)
    if width_of(table) + gaps / 2 <= room:
        return parts, PADDING
    padding = max(PADDING - (width_of(table) - room) / gaps - 0.6, _LEAST_PADDING)
    closer = split(table, room + (PADDING - padding) * (gaps - sum(column.optional for column in table.columns)))
    is_whole = len(closer) == 1 and all(width == each.width for each, width in closer[0])
    return (closer, padding) if is_whole or len(closer) == 1 < len(parts) else (parts, PADDING)


def split(table: Table, room: float) -> list[list[tuple[Measured, float]]]:
    """The columns of each part, with the width that each may take. Every part repeats those that name the rows."""
    columns = [Measured(column) for column in table.columns]
    keys, others = columns[: table.naming], columns[table.naming :]
    room -= sum(key.width + PADDING for key in keys) + len(others) / 2
    if sum(each.width + PADDING for each in others) > room:
        others = [each for each in others if not each.column.optional]
    naming = [(key, key.width) for key in keys]
    if sum(each.squeezed + PADDING for each in others) <= room:
        return [[*naming, *zip(others, _widths(others, room, _NARROWEST_SQUEEZED), strict=True)]]
    return [
        [*naming, *zip(group, _widths(group, room, _NARROWEST_WRAPPED), strict=True)] for group in _groups(others, room)
    ]


def _fits(columns: Sequence[Measured], room: float) -> bool:
    return sum(column.least + PADDING for column in columns) <= room


def _groups(columns: Sequence[Measured], room: float) -> Iterator[list[Measured]]:
    """Splits between groups of columns where it can, and within one only where it must."""
    taken: list[Measured] = []
    for _, alike in groupby(columns, key=lambda each: each.column.group):
        group = list(alike)
        for piece in [group] if _fits(group, room) else ([column] for column in group):
            if taken and not _fits([*taken, *piece], room):
                yield taken
                taken = []
            taken += piece
    yield taken


def _widths(columns: Sequence[Measured], room: float, narrowest: float) -> list[float]:
    """Each column's own width, with the widest cut down to one level until they all fit."""
    room -= PADDING * len(columns)
    narrowest = min(narrowest, max(room, _NARROWEST_WRAPPED / 2))
    level = max(column.width for column in columns)
    while level > narrowest and sum(column.within(level) for column in columns) > room:
        level = max(level * 0.98, narrowest)
    return [column.within(level) for column in columns]
