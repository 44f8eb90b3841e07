"""The kinds of step. Each is printed by the template that has its name."""

import re
from dataclasses import dataclass

from tutor.algebra import Number, Polynomial, total
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Equation, Line, Name, Node, Span, Table


def kind_of(record: object) -> str:
    """`primary_statics` for a PrimaryStatics."""
    return re.sub(r"(?<!^)(?=[A-Z])", "_", type(record).__name__).lower()


class Step:
    @property
    def kind(self) -> str:
        return kind_of(self)


@dataclass(frozen=True)
class Place:
    """A point that the working has had to name."""

    name: str
    member: Span
    distance: Line


@dataclass(frozen=True)
class Subject:
    """A quantity as a sentence speaks of it: `what` it is, and at which point or in which member."""

    what: str
    symbol: Node | None = None
    point: str = ""
    member: Span | None = None
    ambiguous: bool = False  # the point alone would not say which member is meant
    distance: Line | None = None  # on an arch or a cable, from A


@dataclass(frozen=True)
class Released:
    """A redundant. `unknown` is Xᵢ, and `force` the reaction or internal force that it stands for."""

    unknown: Name
    force: Subject
    direction: Line


@dataclass(frozen=True)
class Redundants(Step):
    released: tuple[Released, ...]
    chosen: bool
    leaves: str
    places: tuple[Place, ...]
    strip: tuple[Panel, ...]


@dataclass(frozen=True)
class Preliminaries(Step):
    conversions: tuple[Line, ...]
    rigidities: tuple[Line, ...]
    means: tuple[Line, ...]
    slopes: Table | None


@dataclass(frozen=True)
class Balance:
    """An equation of equilibrium of a free body: the whole, a joint, or a part with the `points` named."""

    body: str
    points: tuple[str, ...]
    axis: str
    about: Span | None
    equation: Equation


@dataclass(frozen=True)
class Solved:
    balances: tuple[Balance, ...]
    results: tuple[Line, ...]


@dataclass(frozen=True)
class Case:
    """The statics of the primary structure under the loads, or under `unit` = 1."""

    unit: Name | None
    solved: tuple[Solved, ...]


@dataclass(frozen=True)
class PrimaryStatics(Step):
    cases: tuple[Case, ...]
    end_force: Subject | None  # an example of the notation for forces at cuts, if any are used
    has_bars: bool


@dataclass(frozen=True)
class BarTable:
    """`weight` is what multiplies the forces: length, reduced (length) or flexibility."""

    table: Table
    idle: tuple[Span, ...]
    weight: str
    base: Number
    loaded: bool


@dataclass(frozen=True)
class PrimaryForces(Step):
    portions: Table | None
    diagrams: tuple[Panel, ...]
    bars: BarTable | None
    counted: tuple[str, ...]
    loaded: bool
    size: int


@dataclass(frozen=True)
class PrimaryDisplacements(Step):
    lines: tuple[Line, ...]
    vanishing: tuple[Name, ...]
    causes: tuple[str, ...]
    axial_added: bool
    size: int


@dataclass(frozen=True)
class Flexibilities(Step):
    merged: bool  # an integral runs over several portions
    table: Table | None
    lines: tuple[Line, ...]
    vanishing: tuple[Name, ...]
    size: int


@dataclass(frozen=True)
class AxialCondition:
    """The equation that replaces the compatibility equation of `replaces`, where `combination` bends nothing."""

    replaces: Name
    combination: tuple[Line, ...]
    lines: tuple[Line, ...]
    equation: Equation


@dataclass(frozen=True)
class AxialRedundants(Step):
    table: Table
    conditions: tuple[AxialCondition, ...]


@dataclass(frozen=True)
class MatrixEquation:
    """factor · matrix · unknowns = right_factor · right."""

    factor: Number
    matrix: tuple[tuple[Number, ...], ...]
    right_factor: Number
    right: tuple[Number, ...]


@dataclass(frozen=True)
class Inverse:
    """unknowns = scale / determinant · adjugate · right."""

    scale: Number
    determinant: Number
    adjugate: tuple[tuple[Number, ...], ...]


@dataclass(frozen=True)
class System:
    """Compatibility equations that are solved together. `reduced` is what elimination leaves of them."""

    unknowns: tuple[Name, ...]
    values: tuple[Number, ...]
    equations: tuple[Equation, ...]
    matrix: MatrixEquation | None = None
    inverse: Inverse | None = None
    reduced: tuple[Equation, ...] = ()
    lines: tuple[Line, ...] = ()
    symmetry: tuple[Equation, ...] = ()


@dataclass(frozen=True)
class Share:
    """One term of virtual work. `place` is a portion of the `member`, and `stiffness` a multiple of the usual one."""

    source: str
    member: Span
    place: Span
    value: Number
    stiffness: Number


@dataclass(frozen=True)
class Coefficient:
    symbol: Name
    shares: tuple[Share, ...]

    @property
    def value(self) -> Number:
        return total(share.value for share in self.shares)


@dataclass(frozen=True)
class CompatibilityEquations(Step):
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


@dataclass(frozen=True)
class Superposition(Step):
    """Each of the `lines` adds up a force's values in the earlier `parts` of a problem."""

    parts: tuple[str, ...]
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Reactions(Step):
    remaining: bool
    solved: tuple[Solved, ...]
    unchanged: tuple[Line, ...]
    tied: tuple[Line, ...]  # fixing moments that a redundant end moment gives at once
    zero: tuple[Name, ...]
    end_force: Subject | None
    figure: Drawing | None
    spans: tuple[Panel, ...] = ()  # as free bodies


@dataclass(frozen=True)
class BarForces(Step):
    """By `solved` joints in a determinate structure, else by superposition in `table`."""

    solved: tuple[Solved, ...]
    table: Table | None
    unchanged: tuple[Line, ...]
    zero: tuple[Span, ...]
    panels: tuple[Panel, ...]
    doubtful_cables: tuple[Span, ...]


@dataclass(frozen=True)
class Crossing:
    """Where the shear or the moment is zero within a portion. At zero shear, `peak` is the moment."""

    portion: Span
    component: str
    expression: Polynomial
    x: Line
    peak: Line | None = None


@dataclass(frozen=True)
class Diagrams(Step):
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


@dataclass(frozen=True)
class Reading:
    subject: Subject
    line: Line
    portion: Span | None = None
    x: Line | None = None


@dataclass(frozen=True)
class Readings(Step):
    """The forces that were asked for, read from the final expressions."""

    readings: tuple[Reading, ...]


@dataclass(frozen=True)
class UnitLoadWorking:
    panels: tuple[Panel, ...]
    solved: tuple[Solved, ...]
    portions: Table | None
    bars: BarTable | None
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Deflection(Step):
    subject: Subject
    on_primary: bool
    working: UnitLoadWorking


@dataclass(frozen=True)
class Energy(Step):
    line: Line


@dataclass(frozen=True)
class DisplacementCheck(Step):
    released: tuple[Subject, ...]
    tested: Subject
    places: tuple[Place, ...]
    working: UnitLoadWorking
    expected: Line
    kept_as_symbols: bool


@dataclass(frozen=True)
class EquilibriumCheck(Step):
    balance: Balance
    places: tuple[Place, ...]
