"""The records of the routes to a displacement. Each route has a template in `routes`."""

from dataclasses import dataclass, replace

from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Line, Name, Node, Span, Table
from tutor.log.steps import BarTable, Solved, Step, Subject


class Working:
    """What a route writes down for one case."""


@dataclass(frozen=True)
class Areas:
    """A diagram in standard shapes, drawn and tabulated."""

    panel: Panel
    table: Table | None


@dataclass(frozen=True)
class Condition:
    """What a support imposes, and the equation that it gives."""

    imposed: Line
    point: str
    equation: Equation


@dataclass(frozen=True)
class Constants:
    conditions: tuple[Condition, ...]
    results: tuple[Line, ...]


@dataclass(frozen=True)
class Trial:
    """The unit or dummy load of one displacement that is asked for."""

    subject: Subject
    panels: tuple[Panel, ...]
    solved: tuple[Solved, ...]
    portions: Table | None = None


@dataclass(frozen=True)
class DiagramProducts(Working):
    """The `ordinates` of a trial's diagram are under the centroids of the `areas`."""

    areas: Areas | None
    trial: Trial | None = None
    ordinates: tuple[Line, ...] = ()
    bars: BarTable | None = None


@dataclass(frozen=True)
class StandardCase:
    case: str
    values: tuple[Line, ...]
    line: Line
    origin: str = ""  # where its distances run from, if it has any


@dataclass(frozen=True)
class Superposed:
    """One reading, from the cases of a simple span or a cantilever."""

    basis: str
    member: Span
    cases: tuple[StandardCase, ...]
    total: Line

    @property
    def alone(self) -> Line:
        """Where there is one case: its line, under the reading's name."""
        return replace(self.cases[0].line, symbol=self.total.symbol, unit=self.total.unit)


@dataclass(frozen=True)
class StandardCases(Working):
    panels: tuple[Panel, ...]
    readings: tuple[Superposed, ...]


@dataclass(frozen=True)
class Conversion:
    point: str
    real: str
    conjugate: str


@dataclass(frozen=True)
class ConjugateBeam(Working):
    conversions: tuple[Conversion, ...]
    areas: Areas
    constants: tuple[Constants, ...]
    lines: tuple[Line, ...]
    moved: bool  # a real support moves


@dataclass(frozen=True)
class MomentAreas(Working):
    areas: Areas
    tangents: Panel
    references: tuple[str, ...]
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class GreatestDeflection:
    point: str  # empty if it is not at a named point
    slope: Equation | None
    x: Line
    line: Line


@dataclass(frozen=True)
class DoubleIntegration(Working):
    """`equations` are for the curvature, the slope and the deflection, each times the rigidity."""

    origin: str
    panel: Panel
    stepped: bool
    jumps: tuple[Name, ...]
    equations: tuple[Equation, ...]
    constants: tuple[Constants, ...]
    lines: tuple[Line, ...]
    greatest: GreatestDeflection | None


@dataclass(frozen=True)
class Derivatives(Working):
    """Forces in terms of `variables`, and their derivatives. `setting` is the value that a load Q is then given."""

    variables: tuple[Node, ...]
    trial: Trial | None
    solved: tuple[Solved, ...]
    portions: Table | None
    bars: BarTable | None
    setting: Line | None
    end_force: Subject | None


@dataclass(frozen=True)
class RealWork(Working):
    load: Line


@dataclass(frozen=True)
class RouteCase:
    """`cause` is 0, T, S or E for the primary structure, unit for a redundant, and final for the real structure."""

    cause: str
    unit: Name | None
    working: Working | None
    results: tuple[Line, ...]
    where: Span | None = None  # for an influence line, the region that the load is in


@dataclass(frozen=True)
class DisplacementRoute(Step):
    """`purpose` is gaps, flexibilities, asked or lines."""

    route: str
    purpose: str
    cases: tuple[RouteCase, ...]
    indeterminate: bool
    vanishing: tuple[Name, ...] = ()
    shared: Working | None = None  # what all its cases start from


@dataclass(frozen=True)
class Agreement(Step):
    table: Table
