"""What the use of symmetry writes in the log."""

from collections.abc import Iterator

from msgspec import Struct

from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Line, Span, Table
from tutor.log.needs import Needs
from tutor.log.step import Finding, Step


class OnTheAxis(Struct, frozen=True):
    """`held` are the axes along which the half is held at this joint, with m for turning, or else "bar"."""

    point: str
    held: str
    cut: Span | None  # the member in which it is a new joint


class AxisOfSymmetry(Step, frozen=True):
    topic = "symmetry"

    figure: Drawing
    parts: tuple[str, ...]  # symmetric, antisymmetric or both
    idle: tuple[str, ...]  # the supports whose horizontal reactions are zero
    split: tuple[Panel, ...]  # the loading, as the sum of its two parts

    def for_the_page(self, needs: Needs) -> Step | None:
        needs.has_redundants = False  # the half has a count of its own
        return self


class HalfStructure(Step, frozen=True):
    topic = "symmetry"

    part: str
    is_one_of_two: bool
    figure: Drawing
    joints: tuple[OnTheAxis, ...]
    halved: tuple[Span, ...]
    removed: tuple[Span, ...]
    shares_loads: bool  # a load or a spring on the axis is halved
    unbent: bool = False  # its loads bend nothing, so it needs no working

    @property
    def opens(self) -> str:
        return self.part if self.is_one_of_two else ""

    def findings(self) -> Iterator[Finding | None]:
        yield self


class Mirrored(Step, frozen=True):
    """The forces of the whole structure, from those of each half that has been solved."""

    parts: tuple[str, ...]
    table: Table
    results: tuple[Line, ...]
    has_moments: bool
    has_reactions: bool
    has_bars: bool
    on_the_axis: bool
    by_forces: bool

    @property
    def opens(self) -> str:
        return ""

    @property
    def topic(self) -> str:
        return "superposition" if len(self.parts) > 1 else "ends"

    @property
    def relies_on(self) -> tuple[str, ...]:
        return ("reactions", "moments", "bars") if self.by_forces else ()

    def findings(self) -> Iterator[Finding | None]:
        yield from [self.table] if len(self.parts) > 1 else self.results
