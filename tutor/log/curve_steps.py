"""The steps of arches and cables. Where a step has `lines` by name, its template says what each is."""

from collections.abc import Mapping

from msgspec import Struct

from tutor.algebra import Number
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Equation, Limits, Line, Name, Span, Table
from tutor.log.steps import Solved, Step, Subject, System


class ArchGeometry(Step, frozen=True):
    shape: str
    lines: Mapping[str, Line]
    equation: Equation | None


class ArchPrimary(Step, frozen=True):
    """The curved beam on a pin and a roller. `position` is set where the load is a unit load at that distance."""

    unknowns: tuple[Name, ...]
    tied: bool
    position: Number | None
    strip: tuple[Panel, ...]
    solved: tuple[Solved, ...]
    portions: Table | None
    units: tuple[Line, ...]


class ArchCompatibility(Step, frozen=True):
    """Each coefficient is multiplied by `rigidity`. `measure` is parabola or circle."""

    rigidity: Name
    measure: str
    features: tuple[str, ...]
    coefficients: tuple[Line, ...]
    equations: tuple[Equation, ...]
    systems: tuple[System, ...]
    results: tuple[Line, ...]
    kept_as_symbols: bool = False


class CurveReactions(Step, frozen=True):
    """`hinge` is the point at which the moment is known to be zero, if it is used. `where` is a unit load's region."""

    structure: str
    hinge: str
    tied: bool
    solved: tuple[Solved, ...]
    resultants: tuple[Line, ...]
    others: tuple[Line, ...]
    figure: Drawing | None
    where: Span | None = None
    position: Number | None = None


class ArchSection(Step, frozen=True):
    """`side` is before or past where a point load is at the section. With no `sums`, only M is worked."""

    point: str
    distance: Line
    side: str
    shape: str
    geometry: tuple[Line, ...]
    figure: Drawing | None
    sums: tuple[Line, ...]
    results: tuple[Line, ...]


class ArchExtremes(Struct, frozen=True):
    component: str
    turns: tuple[tuple[Equation, Line], ...]
    table: Table
    results: tuple[tuple[Line, Line], ...]
    portions: tuple[Limits, ...] = ()  # that each turn is in
    distance: Equation | None = None  # on a circle, x in terms of θ


class ArchMoments(Step, frozen=True):
    """`intercept` is the line of thrust's greatest height above or below the axis."""

    portions: Table
    extremes: tuple[ArchExtremes, ...]
    diagram: Panel | None
    thrust_line: Drawing | None
    intercept: Line | None
    horizontal: bool


class ArchTemperature(Step, frozen=True):
    hinges: int
    level: bool
    lines: tuple[Line, ...]


class SampledLines(Step, frozen=True):
    """The redundants for a unit load at each of several places, where their lines are not polynomials."""

    table: Table


class CablePull(Step, frozen=True):
    """`way` is uniform, trials, one-load, length or series."""

    way: str
    point: str
    beam: tuple[Solved, ...]
    turns: tuple[tuple[Equation, Line], ...]
    table: Table | None
    equation: Equation | None
    lines: tuple[Line, ...]


class CableShape(Step, frozen=True):
    lowest: tuple[tuple[Equation, Line], ...]
    sags: tuple[Line, ...]
    curves: Table | None
    tensions: Table
    extremes: tuple[tuple[str, Line], ...]
    readings: tuple[tuple[Subject, tuple[Line, ...]], ...]
    figure: Drawing


class CableLength(Step, frozen=True):
    """`form` says which `series` it is: level, sides or general."""

    form: str
    series: Line | None
    exact: Line | None


class CableTower(Step, frozen=True):
    top: str
    figure: Drawing
    lines: Mapping[str, Line]


class CableTemperature(Step, frozen=True):
    """`form` is level, shallow or straight."""

    form: str
    point: str
    lines: tuple[Line, ...]
