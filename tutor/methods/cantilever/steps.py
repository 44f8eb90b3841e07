"""What the cantilever method writes in the log."""

from collections.abc import Iterator

from msgspec import Struct

from tutor.algebra import Number
from tutor.log.formula import Line, Span
from tutor.log.step import Finding, Step
from tutor.working.storeys.steps import StoreyCut


class ColumnGroup(Struct, frozen=True):
    """The columns of the storeys that are `cut`, as the section of a cantilever. `areas` are in their proportions."""

    first: Span
    areas: tuple[Number, ...]
    centroid: Line
    distances: tuple[Number, ...]
    second_moment: Line
    cuts: tuple[StoreyCut, ...]


class ColumnTensions(Step, frozen=True):
    topic = "storeys"

    groups: tuple[ColumnGroup, ...]
    equal_areas: bool

    def findings(self) -> Iterator[Finding | None]:
        for group in self.groups:
            yield group.centroid
            yield from (line for cut in group.cuts for line in cut.lines)
