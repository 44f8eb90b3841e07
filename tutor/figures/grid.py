"""Finds what lies near a place, without looking at everything."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Generic, TypeVar

_CELL = 32.0
Item = TypeVar("Item")


class Grid(Generic[Item]):
    """Each item is filed, with its bounds, under every square that it touches."""

    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[tuple[float, float, float, float, Item]]] = defaultdict(list)

    def add(self, item: Item, left: float, bottom: float, right: float, top: float) -> None:
        entry = left, bottom, right, top, item
        for column in range(int(left // _CELL), int(right // _CELL) + 1):
            for row in range(int(bottom // _CELL), int(top // _CELL) + 1):
                self._cells[column, row].append(entry)

    def add_along(self, item: Item, start: complex, end: complex) -> None:
        """A sloping line is filed piece by piece, since its bounds are mostly empty."""
        if start.real == end.real or start.imag == end.imag:
            (left, right), (bottom, top) = sorted((start.real, end.real)), sorted((start.imag, end.imag))
            self.add(item, left, bottom, right, top)
            return
        pieces = int(min(abs(end.real - start.real), abs(end.imag - start.imag)) / _CELL) + 1
        step = (end - start) / pieces
        left, right = (0.0, step.real) if step.real > 0 else (step.real, 0.0)
        bottom, top = (0.0, step.imag) if step.imag > 0 else (step.imag, 0.0)
        for _ in range(pieces):
            self.add(item, start.real + left, start.imag + bottom, start.real + right, start.imag + top)
            start += step

    def within(self, left: float, bottom: float, right: float, top: float) -> Iterator[Item]:
        """Those whose bounds meet these. One may come more than once."""
        for column in range(int(left // _CELL), int(right // _CELL) + 1):
            for row in range(int(bottom // _CELL), int(top // _CELL) + 1):
                for west, south, east, north, item in self._cells.get((column, row), ()):
                    if west <= right and east >= left and south <= top and north >= bottom:
                        yield item
