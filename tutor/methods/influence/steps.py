"""The steps of influence lines and moving loads. The unit load is at `x`, and a section of a portion at `s`."""

from collections.abc import Iterator, Sequence

from msgspec import Struct

from tutor.algebra import Number
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Equation, Line, Name, Span, Table
from tutor.log.shared import BarTable, Case, Place, Solved, Subject, Trial
from tutor.log.slips import Slip, slip
from tutor.log.step import VIRTUAL_WORK, Finding, Located, Step, few
from tutor.working.trusses.steps import FreeBody


class LoadCase(Struct, frozen=True):
    """The unit load between two points, or at one joint."""

    where: Span
    origin: str
    panel: Panel | None
    solved: tuple[Solved, ...]
    portions: Table | None = None
    lines: tuple[Line, ...] = ()


class UnitLoadCases(Step, frozen=True):
    """At a `supported` joint the load goes straight into a support. `units` is more statics under each Xᵢ."""

    topic = "lines"

    point: str
    x: Number
    indeterminate: bool
    supported: tuple[str, ...]
    sections: tuple[FreeBody, ...]
    cases: tuple[LoadCase, ...]
    units: tuple[Case, ...]
    end_force: Subject | None
    route: str  # by which its lines and tables find the deflections, if they do
    sources: tuple[Subject, ...]  # the displacements whose lines are wanted
    trials: tuple[Trial, ...]
    bars: tuple[BarTable, ...]
    sums: tuple[Line, ...]

    @property
    def route_taken(self) -> str:
        return self.route or (VIRTUAL_WORK if self.indeterminate or self.sources else "")


class RedundantLines(Step, frozen=True):
    """`solved` gives each redundant in the deflections at the load, and `tables` its equation piece by piece."""

    topic = "compatibility"

    point: str
    equations: tuple[Equation, ...]
    axial: tuple[Name, ...]
    determinant: Line | None
    solved: tuple[Equation, ...]
    tables: tuple[Table, ...]

    def findings(self) -> Iterator[Finding | None]:
        yield from few(self.equations)
        yield from super().findings()


class InfluenceLine(Step, frozen=True):
    """`primary` is the line in the primary structure, and `shares` the values under each unit redundant.

    `free_body` is the side of the section whose forces are summed: left, right, above or below.
    """

    topic = "lines"

    subject: Subject
    places: tuple[Place, ...]
    redundant: Name | None
    free_body: str
    primary: Table | None
    shares: tuple[Line, ...]
    superposed: Equation | None
    pieces: Table | None
    between: Table | None  # from joint to joint of a deck
    turns: Table | None
    released: Drawing | None
    figure: Panel
    vanishes: bool

    def findings(self) -> Iterator[Finding | None]:
        yield self.pieces
        yield from super().findings()
        yield None if self.vanishes else self.figure


class Ordinates(Step, frozen=True):
    topic = "values"

    table: Table
    origin: str
    asked: tuple[tuple[Line, Line], ...]  # a distance, and the ordinate there
    has_jump: bool

    def findings(self) -> Iterator[Finding | None]:
        yield self.table
        yield from (Located(line, distance, load=True) for distance, line in self.asked)


class Effect(Struct, frozen=True):
    """A quantity from the ordinates, slopes and areas under a set of loads."""

    parts: tuple[Line, ...]
    line: Line


class FixedEffects(Step, frozen=True):
    topic = "values"

    effects: tuple[tuple[Subject, Drawing, Effect], ...]
    kinds: tuple[str, ...]


class Peaking(Struct, frozen=True):
    """A value as the load moves `s` on from where `mark` is at `point`, and the place where it peaks."""

    mark: str  # a wheel's number, head or tail
    point: Line
    course: Line
    slope: Equation
    found: Line


class Extremum(Step, frozen=True):
    """`rule` is how the position is found: none, peak, trials, averages, divides, level, edge, pattern or given."""

    topic = "extremes"

    subject: Subject
    which: str
    load: str
    rule: str
    apex: str
    averages: Table | None
    trials: Table | None
    stationary: Peaking | None
    position: tuple[Line, ...]
    turned: bool
    figure: Drawing | None
    wheels: Table | None
    effect: Effect
    fixed: Line | None
    shears: tuple[Line, ...] = ()
    lane: bool = False  # with the wheels, over the lengths of `position`

    def slips(self, steps: Sequence[Step]) -> Iterator[Slip]:
        best = self.effect.line
        if self.fixed:
            yield slip("fixed", best, best.number - self.fixed.number)
        elif self.trials and not self.lane and best.number.is_constant:
            values = [cell.value if isinstance(cell, Line) else cell for *_, cell in self.trials.rows]
            rivals = [v for v in values if isinstance(v, Number) and v.is_constant and v != best.value]
            if rivals and len(values) > 1:
                yield slip("rival", best, min(rivals, key=lambda value: abs(float(value - best.number))))
        yield from super().slips(steps)


class Resultant(Struct, frozen=True):
    """On a simple span: `wheel` and the resultant of those `on` the span stand equally far from its middle."""

    wheel: int
    on: tuple[int, ...]
    off: tuple[int, ...]
    origin: str
    turned: bool
    sums: tuple[Line, ...]
    rivals: Table | None
    figure: Drawing
    lines: tuple[Line, ...]
    shears: tuple[Line, ...]


class CriticalSection(Step, frozen=True):
    """Where a force is at its worst. `cause` is station, wheel, level, middle, support or bar."""

    topic = "extremes"

    component: str
    which: str
    cause: str
    wheel: int
    rivals: Table | None
    stationary: Peaking | None
    subject: Subject
    place: Place | None
    resultant: Resultant | None

    def findings(self) -> Iterator[Finding | None]:
        yield self if self.place else None
        yield from super().findings()


class Envelopes(Step, frozen=True):
    topic = "extremes"

    table: Table | None
    panels: tuple[Panel, ...]
    origin: str
    fixed: bool

    def findings(self) -> Iterator[Finding | None]:
        yield from super().findings()
        yield from self.panels


class SupportCheck(Step, frozen=True):
    """Each line's equation, with the load over a support."""

    topic = "check"

    lines: tuple[tuple[str, Line], ...]
