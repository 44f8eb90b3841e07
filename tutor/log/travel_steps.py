"""The steps of influence lines and moving loads. The unit load is at `x`, and a section of a portion at `s`."""

from msgspec import Struct

from tutor.algebra import Number
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Equation, Line, Name, Span, Table
from tutor.log.route_steps import Trial
from tutor.log.steps import BarTable, Case, Place, Solved, Step, Subject
from tutor.log.truss_steps import FreeBody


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


class RedundantLines(Step, frozen=True):
    """`solved` gives each redundant in the deflections at the load, and `tables` its equation piece by piece."""

    point: str
    equations: tuple[Equation, ...]
    axial: tuple[Name, ...]
    determinant: Line | None
    solved: tuple[Equation, ...]
    tables: tuple[Table, ...]


class InfluenceLine(Step, frozen=True):
    """`primary` is the line in the primary structure, and `shares` the values under each unit redundant.

    `free_body` is the side of the section whose forces are summed: left, right, above or below.
    """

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


class Ordinates(Step, frozen=True):
    table: Table
    origin: str
    asked: tuple[tuple[Line, Line], ...]  # a distance, and the ordinate there
    has_jump: bool


class Effect(Struct, frozen=True):
    """A quantity from the ordinates, slopes and areas under a set of loads."""

    parts: tuple[Line, ...]
    line: Line


class FixedEffects(Step, frozen=True):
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

    component: str
    which: str
    cause: str
    wheel: int
    rivals: Table | None
    stationary: Peaking | None
    subject: Subject
    place: Place | None
    resultant: Resultant | None


class Envelopes(Step, frozen=True):
    table: Table | None
    panels: tuple[Panel, ...]
    origin: str
    fixed: bool


class SupportCheck(Step, frozen=True):
    """Each line's equation, with the load over a support."""

    lines: tuple[tuple[str, Line], ...]
