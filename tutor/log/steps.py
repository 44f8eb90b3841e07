"""The kinds of step. Each is printed by the template that has its name."""

import re

from msgspec import Struct

from tutor.algebra import Number, Polynomial, total
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Equation, Line, Name, Node, Span, Table


def kind_of(record: object) -> str:
    """`primary_statics` for a PrimaryStatics."""
    return re.sub(r"(?<!^)(?=[A-Z])", "_", type(record).__name__).lower()


class Step(Struct, frozen=True):
    @property
    def kind(self) -> str:
        return kind_of(self)


class Place(Struct, frozen=True):
    """A point that the working has had to name."""

    name: str
    member: Span
    distance: Line


class Subject(Struct, frozen=True):
    """A quantity as a sentence speaks of it: `what` it is, and at which point or in which member."""

    what: str
    symbol: Node | None = None
    point: str = ""
    member: Span | None = None
    ambiguous: bool = False  # the point alone would not say which member is meant
    distance: Line | None = None  # on an arch or a cable, from A


class Released(Struct, frozen=True):
    """A redundant. `unknown` is Xᵢ, and `force` the reaction or internal force that it stands for."""

    unknown: Name
    force: Subject
    direction: Line


class Redundants(Step, frozen=True):
    released: tuple[Released, ...]
    chosen: bool
    leaves: str
    places: tuple[Place, ...]
    strip: tuple[Panel, ...]


class Preliminaries(Step, frozen=True):
    conversions: tuple[Line, ...]
    rigidities: tuple[Line, ...]
    means: tuple[Line, ...]
    slopes: Table | None


class Balance(Struct, frozen=True):
    """An equation of equilibrium of a free body: the whole, a joint, or a part with the `points` named."""

    body: str
    points: tuple[str, ...]
    axis: str
    about: Span | None
    equation: Equation


class Solved(Struct, frozen=True):
    balances: tuple[Balance, ...]
    results: tuple[Line, ...]


class Case(Struct, frozen=True):
    """The statics of the primary structure under the loads, or under `unit` = 1."""

    unit: Name | None
    solved: tuple[Solved, ...]


class PrimaryStatics(Step, frozen=True):
    cases: tuple[Case, ...]
    end_force: Subject | None  # an example of the notation for forces at cuts, if any are used
    has_bars: bool


class BarTable(Struct, frozen=True):
    """`weight` is what multiplies the forces: length, reduced (length) or flexibility."""

    table: Table
    idle: tuple[Span, ...]
    weight: str
    base: Number
    loaded: bool


class PrimaryForces(Step, frozen=True):
    portions: Table | None
    diagrams: tuple[Panel, ...]
    bars: BarTable | None
    counted: tuple[str, ...]
    loaded: bool
    size: int


class PrimaryDisplacements(Step, frozen=True):
    lines: tuple[Line, ...]
    vanishing: tuple[Name, ...]
    causes: tuple[str, ...]
    axial_added: bool
    size: int


class Flexibilities(Step, frozen=True):
    merged: bool  # an integral runs over several portions
    table: Table | None
    lines: tuple[Line, ...]
    vanishing: tuple[Name, ...]
    size: int


class AxialCondition(Struct, frozen=True):
    """The equation that replaces the compatibility equation of `replaces`, where `combination` bends nothing."""

    replaces: Name
    combination: tuple[Line, ...]
    lines: tuple[Line, ...]
    equation: Equation


class AxialRedundants(Step, frozen=True):
    table: Table
    conditions: tuple[AxialCondition, ...]


class MatrixEquation(Struct, frozen=True):
    """factor · matrix · unknowns = right_factor · right."""

    factor: Number
    matrix: tuple[tuple[Number, ...], ...]
    right_factor: Number
    right: tuple[Number, ...]


class Inverse(Struct, frozen=True):
    """unknowns = scale / determinant · adjugate · right."""

    scale: Number
    determinant: Number
    adjugate: tuple[tuple[Number, ...], ...]


class System(Struct, frozen=True):
    """Compatibility equations that are solved together. `reduced` is what elimination leaves of them."""

    unknowns: tuple[Name, ...]
    values: tuple[Number, ...]
    equations: tuple[Equation, ...]
    matrix: MatrixEquation | None = None
    inverse: Inverse | None = None
    reduced: tuple[Equation, ...] = ()
    lines: tuple[Line, ...] = ()
    symmetry: tuple[Equation, ...] = ()


class Share(Struct, frozen=True):
    """One term of virtual work. `place` is a portion of the `member`, and `stiffness` a multiple of the usual one."""

    source: str
    member: Span
    place: Span
    value: Number
    stiffness: Number


class Coefficient(Struct, frozen=True):
    symbol: Name
    shares: tuple[Share, ...]

    @property
    def value(self) -> Number:
        return total(share.value for share in self.shares)


class CompatibilityEquations(Step, frozen=True):
    """`gaps` are the names of the Δ terms that each equation has; `movements` are their right-hand sides.

    `coefficients` are the Δ and f that have any terms. Multiplied by `outside`, they are as the page writes them.
    """

    released: tuple[Released, ...]
    gaps: tuple[tuple[Name, ...], ...]
    flexibility: tuple[tuple[Name, ...], ...]
    movements: tuple[Line, ...]
    right_sides: tuple[Line, ...]
    systems: tuple[System, ...]
    results: tuple[Line, ...]
    axial: tuple[Name, ...]  # the redundants whose equations come from axial strain
    in_decimals: bool
    kept_as_symbols: bool
    coefficients: tuple[Coefficient, ...]
    outside: Number


class Superposition(Step, frozen=True):
    """Each of the `lines` adds up a force's values in the earlier `parts` of a problem."""

    parts: tuple[str, ...]
    lines: tuple[Line, ...]


class Reactions(Step, frozen=True):
    remaining: bool
    solved: tuple[Solved, ...]
    unchanged: tuple[Line, ...]
    tied: tuple[Line, ...]  # fixing moments that a redundant end moment gives at once
    zero: tuple[Name, ...]
    end_force: Subject | None
    figure: Drawing | None
    spans: tuple[Panel, ...] = ()  # as free bodies


class BarForces(Step, frozen=True):
    """By `solved` joints in a determinate structure, else by superposition in `table`."""

    solved: tuple[Solved, ...]
    table: Table | None
    unchanged: tuple[Line, ...]
    zero: tuple[Span, ...]
    panels: tuple[Panel, ...]
    doubtful_cables: tuple[Span, ...]


class Crossing(Struct, frozen=True):
    """Where the shear or the moment is zero within a portion. At zero shear, `peak` is the moment."""

    portion: Span
    component: str
    expression: Polynomial
    x: Line
    peak: Line | None = None


class Diagrams(Step, frozen=True):
    final: bool  # there are redundants
    superposed: Node | None
    table: Table
    crossings: tuple[Crossing, ...]
    unlocated: bool
    marked: bool  # some zero's distance is written on a diagram
    panels: tuple[Panel, ...]
    illustrative: bool
    forward: tuple[Span, ...]  # where V = dM/dx
    backward: tuple[Span, ...]  # where x runs the other way, and V = −dM/dx
    has_axial: bool
    has_bending: bool


class Reading(Struct, frozen=True):
    subject: Subject
    line: Line
    portion: Span | None = None
    x: Line | None = None


class Readings(Step, frozen=True):
    """The forces that were asked for, read from the final expressions."""

    readings: tuple[Reading, ...]


class UnitLoadWorking(Struct, frozen=True):
    panels: tuple[Panel, ...]
    solved: tuple[Solved, ...]
    portions: Table | None
    bars: BarTable | None
    lines: tuple[Line, ...]


class Deflection(Step, frozen=True):
    subject: Subject
    on_primary: bool
    working: UnitLoadWorking


class Energy(Step, frozen=True):
    line: Line


class DisplacementCheck(Step, frozen=True):
    released: tuple[Subject, ...]
    tested: Subject
    places: tuple[Place, ...]
    working: UnitLoadWorking
    expected: Line
    kept_as_symbols: bool


class EquilibriumCheck(Step, frozen=True):
    balance: Balance
    places: tuple[Place, ...]
