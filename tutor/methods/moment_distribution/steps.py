"""What moment distribution writes in the log."""

from collections.abc import Iterator, Sequence

from tutor.algebra import Number
from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Line, Span, Table
from tutor.log.shared import System
from tutor.log.slips import Slip
from tutor.log.step import Finding, Step
from tutor.working.ends.steps import OfJoints, SwayBodies, Sways


class DistributionFactors(OfJoints, frozen=True):
    """`forms` are the kinds of far end that there are: held, pinned, sliding and spring."""

    topic = "stiffnesses"

    forms: tuple[str, ...]
    table: Table
    factors: tuple[Line, ...]

    def findings(self) -> Iterator[Finding | None]:
        yield from self.factors


class Propped(Step, frozen=True):
    """The sways, the props that stop them, and the force in each prop in terms of the end moments."""

    topic = "unknowns"

    sways: Sways | None  # unless an earlier method has shown them, as it may have the bodies
    panel: Panel
    bodies: tuple[SwayBodies, ...]
    by_work: bool
    has_springs: bool
    props: tuple[Equation, ...]

    def findings(self) -> Iterator[Finding | None]:
        yield from self.props


class Distribution(Step, frozen=True):
    """One table, of the loads or of an arbitrary `sway`. Its entries are multiples of `scale`.

    `left` is the largest moment that was not carried over.
    """

    topic = "distribution"

    sway: Line | None
    start: tuple[Line, ...]  # the fixed-end moments of the sway
    scale: Number
    couples: tuple[Line, ...]
    table: Table | None
    one_at_a_time: bool
    cycles: int
    left: Number
    sums: tuple[Line, ...]
    props: tuple[Line, ...]
    is_propped: bool

    def findings(self) -> Iterator[Finding | None]:
        yield from (*self.sums, *self.props) if self.is_propped else ()
        yield None if self.is_propped else self.table


class FinalMoments(Step, frozen=True):
    """`results` are what the tables tend to. `gap` is the most by which the tables miss them."""

    topic = "ends"

    equations: tuple[Equation, ...]
    system: System | None
    table: Table | None
    gap: Line | None
    results: tuple[Line, ...]
    springs: tuple[Line, ...]
    agree: bool  # the sums round to the results
    mistakes: tuple[Slip, ...] = ()

    def slips(self, steps: Sequence[Step]) -> Iterator[Slip]:
        yield from self.mistakes


class RotationCheck(Step, frozen=True):
    """Each of the `lines` finds the rotation of one joint from the end moments of another of its `members`."""

    topic = "check"

    point: str
    members: tuple[Span, ...]
    lines: tuple[Line, ...]
