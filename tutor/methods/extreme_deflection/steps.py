"""What the search for the greatest displacement writes in the log."""

from collections.abc import Iterator

from msgspec import Struct

from tutor.algebra import Number
from tutor.log.formula import Equation, Line, Span, Table
from tutor.log.shared import Subject
from tutor.log.step import Finding, Step


class ElasticCurve(Struct, frozen=True):
    """The movement of a straight `member` in one direction, times a `rigidity`, with x from `origin`."""

    member: Span
    origin: str
    rigidity: Number
    share: Number | None  # of M/EI in the movement's second derivative. None if other strains count too.
    ends: tuple[Line, ...]
    table: Table | None  # None where double integration has given the curve already
    closing: Equation  # at the far end, which gives the constant
    constant: Line
    portion: Span  # where the extreme is
    level: Equation | None  # the slope there, unless it jumps past zero
    x: Line
    slopes: tuple[Line, ...] = ()  # at the two ends of the portion
    shape: Line | None = None  # within it


class ExtremeDeflection(Step, frozen=True):
    """It is on a `curve`, or else at a `joint`. `elsewhere` has the extreme of each other member or joint."""

    topic = "deflections"

    subject: Subject
    curve: ElasticCurve | None
    joint: str
    line: Line
    elsewhere: Table | None

    @property
    def relies_on(self) -> tuple[str, ...]:
        """Double integration has a moment of its own."""
        return () if self.curve and not self.curve.table and not self.elsewhere else super().relies_on

    def findings(self) -> Iterator[Finding | None]:
        if self.curve:
            yield self.curve.level
            yield self.curve.x
        yield from super().findings()
