"""The records of the routes to a displacement. Each route has a template in `routes`."""

from msgspec import Struct
from msgspec.structs import replace

from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Line, Name, Node, Span, Table
from tutor.log.steps import BarTable, Solved, Step, Subject


class Working(Struct, frozen=True):
    """What a route writes down for one case."""


class Areas(Struct, frozen=True):
    """A diagram in standard shapes, drawn and tabulated."""

    panel: Panel
    table: Table | None


class Condition(Struct, frozen=True):
    """What a support imposes, and the equation that it gives."""

    imposed: Line
    point: str
    equation: Equation


class Constants(Struct, frozen=True):
    conditions: tuple[Condition, ...]
    results: tuple[Line, ...]


class Trial(Struct, frozen=True):
    """The unit or dummy load of one displacement that is asked for."""

    subject: Subject
    panels: tuple[Panel, ...]
    solved: tuple[Solved, ...]
    portions: Table | None = None


class DiagramProducts(Working, frozen=True):
    """The `ordinates` of a trial's diagram are under the centroids of the `areas`."""

    areas: Areas | None
    trial: Trial | None = None
    ordinates: tuple[Line, ...] = ()
    bars: BarTable | None = None


class StandardCase(Struct, frozen=True):
    case: str
    values: tuple[Line, ...]
    line: Line
    origin: str = ""  # where its distances run from, if it has any


class Superposed(Struct, frozen=True):
    """One reading, from the cases of a simple span or a cantilever."""

    basis: str
    member: Span
    cases: tuple[StandardCase, ...]
    total: Line

    @property
    def alone(self) -> Line:
        """Where there is one case: its line, under the reading's name."""
        return replace(self.cases[0].line, symbol=self.total.symbol, unit=self.total.unit)


class StandardCases(Working, frozen=True):
    panels: tuple[Panel, ...]
    readings: tuple[Superposed, ...]


class Conversion(Struct, frozen=True):
    point: str
    real: str
    conjugate: str


class ConjugateBeam(Working, frozen=True):
    conversions: tuple[Conversion, ...]
    areas: Areas
    constants: tuple[Constants, ...]
    lines: tuple[Line, ...]
    moved: bool  # a real support moves


class MomentAreas(Working, frozen=True):
    areas: Areas
    tangents: Panel
    references: tuple[str, ...]
    lines: tuple[Line, ...]


class GreatestDeflection(Struct, frozen=True):
    point: str  # empty if it is not at a named point
    slope: Equation | None
    x: Line
    line: Line


class DoubleIntegration(Working, frozen=True):
    """`equations` are for the curvature, the slope and the deflection, each times the rigidity."""

    origin: str
    panel: Panel
    stepped: bool
    jumps: tuple[Name, ...]
    equations: tuple[Equation, ...]
    constants: tuple[Constants, ...]
    lines: tuple[Line, ...]
    greatest: GreatestDeflection | None
    cancelled: bool = False  # a distributed load stops short of the right end
    tapered: bool = False


class Derivatives(Working, frozen=True):
    """Forces in terms of `variables`, and their derivatives. `setting` is the value that a load Q is then given."""

    variables: tuple[Node, ...]
    trial: Trial | None
    solved: tuple[Solved, ...]
    portions: Table | None
    bars: BarTable | None
    setting: Line | None
    end_force: Subject | None


class RealWork(Working, frozen=True):
    load: Line


class RouteCase(Struct, frozen=True):
    """`cause` is 0, T, S or E for the primary structure, unit for a redundant, and final for the real structure."""

    cause: str
    unit: Name | None
    working: Working | None
    results: tuple[Line, ...]
    where: Span | None = None  # for an influence line, the region that the load is in


class DisplacementRoute(Step, frozen=True):
    """`purpose` is gaps, flexibilities, asked or lines."""

    route: str
    purpose: str
    cases: tuple[RouteCase, ...]
    indeterminate: bool
    vanishing: tuple[Name, ...] = ()
    shared: Working | None = None  # what all its cases start from


class Agreement(Step, frozen=True):
    table: Table
