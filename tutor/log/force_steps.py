"""The steps of the force method, from the choice of redundants to their values."""

from msgspec import Struct

from tutor.algebra import Number, total
from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Line, Name, Span, Table
from tutor.log.steps import BarTable, Case, Place, Released, Step, Subject, System


class Redundants(Step, frozen=True):
    released: tuple[Released, ...]
    chosen: bool
    leaves: str
    places: tuple[Place, ...]
    strip: tuple[Panel, ...]


class PrimaryStatics(Step, frozen=True):
    cases: tuple[Case, ...]
    end_force: Subject | None  # an example of the notation for forces at cuts, if any are used
    has_bars: bool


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
