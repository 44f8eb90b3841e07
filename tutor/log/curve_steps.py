"""The steps of arches and cables. Where a step has `lines` by name, its template says what each is."""

from collections.abc import Mapping
from dataclasses import dataclass

from tutor.algebra import Number
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Equation, Line, Name, Span, Table
from tutor.log.steps import Solved, Step, Subject, System


@dataclass(frozen=True)
class ArchGeometry(Step):
    shape: str
    lines: Mapping[str, Line]
    equation: Equation | None


@dataclass(frozen=True)
class ArchPrimary(Step):
    """The curved beam on a pin and a roller. `position` is set where the load is a unit load at that distance."""

    unknowns: tuple[Name, ...]
    tied: bool
    position: Number | None
    strip: tuple[Panel, ...]
    solved: tuple[Solved, ...]
    portions: Table | None
    units: tuple[Line, ...]


@dataclass(frozen=True)
class ArchCompatibility(Step):
    """Each coefficient is multiplied by `rigidity`. `measure` is parabola or circle."""

    rigidity: Name
    measure: str
    features: tuple[str, ...]
    coefficients: tuple[Line, ...]
    equations: tuple[Equation, ...]
    systems: tuple[System, ...]
    results: tuple[Line, ...]
    kept_as_symbols: bool = False


@dataclass(frozen=True)
class CurveReactions(Step):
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


@dataclass(frozen=True)
class ArchSection(Step):
    """`side` is before or past where a point load is at the section."""

    point: str
    distance: Line
    side: str
    shape: str
    geometry: tuple[Line, ...]
    figure: Drawing | None
    sums: tuple[Line, ...]
    results: tuple[Line, ...]


@dataclass(frozen=True)
class ArchExtremes:
    component: str
    turns: tuple[tuple[Equation, Line], ...]
    table: Table
    results: tuple[tuple[Line, Line], ...]


@dataclass(frozen=True)
class ArchMoments(Step):
    """`intercept` is the line of thrust's greatest height above or below the axis."""

    portions: Table
    extremes: tuple[ArchExtremes, ...]
    diagram: Panel | None
    thrust_line: Drawing | None
    intercept: Line | None
    horizontal: bool


@dataclass(frozen=True)
class ArchTemperature(Step):
    hinges: int
    level: bool
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class SampledLines(Step):
    """The redundants for a unit load at each of several places, where their lines are not polynomials."""

    table: Table


@dataclass(frozen=True)
class CablePull(Step):
    """`way` is uniform, trials, one-load, length or series."""

    way: str
    point: str
    beam: tuple[Solved, ...]
    turns: tuple[tuple[Equation, Line], ...]
    table: Table | None
    equation: Equation | None
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class CableShape(Step):
    lowest: tuple[tuple[Equation, Line], ...]
    sags: tuple[Line, ...]
    curves: Table | None
    tensions: Table
    extremes: tuple[tuple[str, Line], ...]
    readings: tuple[tuple[Subject, tuple[Line, ...]], ...]
    figure: Drawing


@dataclass(frozen=True)
class CableLength(Step):
    """`form` says which `series` it is: level, sides or general."""

    form: str
    series: Line | None
    exact: Line | None


@dataclass(frozen=True)
class CableTower(Step):
    top: str
    figure: Drawing
    lines: Mapping[str, Line]


@dataclass(frozen=True)
class CableTemperature(Step):
    """`form` is level, shallow or straight."""

    form: str
    point: str
    lines: tuple[Line, ...]
