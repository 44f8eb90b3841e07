"""Fits a table to a width, for either back end: measures its columns, wraps the wide ones, and splits it if it must."""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import groupby

from msgspec import Struct

from tutor.notation.metrics import Box, measure
from tutor.page.blocks import Table, TableColumn
from tutor.page.text import runs

_EM, _PADDING = 10.0, 12.0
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

    @property
    def least(self) -> float:
        """The narrowest that it may be wrapped to."""
        return min(self.width, max(_NARROWEST_WRAPPED, self.width / _MOST_LINES_IN_A_CELL))

    @property
    def squeezed(self) -> float:
        """The same, if that saves splitting the table."""
        return min(self.width, max(_NARROWEST_SQUEEZED, self.width / _MOST_LINES_SQUEEZED))


def split(table: Table, room: float) -> list[list[tuple[Measured, float]]]:
    """The columns of each part, with the width that each may take. Every part repeats those that name the rows."""
    columns = [Measured(column) for column in table.columns]
    keys, others = columns[: table.naming], columns[table.naming :]
    room -= sum(key.width + _PADDING for key in keys) + len(others) / 2
    if sum(each.width + _PADDING for each in others) > room:
        others = [each for each in others if not each.column.optional]
    naming = [(key, key.width) for key in keys]
    if sum(each.squeezed + _PADDING for each in others) <= room:
        return [[*naming, *zip(others, _widths(others, room, _NARROWEST_SQUEEZED), strict=True)]]
    return [
        [*naming, *zip(group, _widths(group, room, _NARROWEST_WRAPPED), strict=True)] for group in _groups(others, room)
    ]


def _fits(columns: Sequence[Measured], room: float) -> bool:
    return sum(column.least + _PADDING for column in columns) <= room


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
    room -= _PADDING * len(columns)
    narrowest = min(narrowest, max(room, _NARROWEST_WRAPPED / 2))
    level = max(column.width for column in columns)
    while level > narrowest and sum(min(column.width, level) for column in columns) > room:
        level = max(level * 0.98, narrowest)
    return [min(column.width, level) for column in columns]
