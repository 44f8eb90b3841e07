"""The steps of least work, of the three-moment equation, and of the reciprocal theorems."""

from msgspec import Struct

from tutor.algebra import Number
from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Line, Name, Span, Table
from tutor.log.route_steps import Areas, Derivatives
from tutor.log.statement import Brief
from tutor.log.steps import Place, Released, Solved, Step, Subject, System


class Stationary(Struct, frozen=True):
    """The energy's derivative by one redundant, and the equation that it gives.

    `combination` is set where it takes several redundants together to bend nothing.
    """

    unknown: Name
    line: Line
    movement: Line
    equation: Equation
    axial: bool
    combination: tuple[Line, ...] = ()


class LeastWork(Step, frozen=True):
    """Each equation has been multiplied by `scale`. `lengthwise` redundants are all that three moments leave."""

    lengthwise: tuple[Released, ...]
    working: Derivatives | None
    causes: tuple[str, ...]
    scale: Number
    conditions: tuple[Stationary, ...]
    systems: tuple[System, ...]
    results: tuple[Line, ...]
    in_decimals: bool
    kept_as_symbols: bool


class FreeMoments(Step, frozen=True):
    """The spans as simple beams. `ends` are the support moments that statics gives."""

    unknowns: tuple[Subject, ...]
    ends: tuple[Line, ...]
    couples: tuple[str, ...]  # inner supports at which a couple acts
    solved: tuple[Solved, ...]
    end_force: Subject | None
    portions: Table | None
    areas: Areas | None
    moments: tuple[Line, ...]


class SpanPair(Struct, frozen=True):
    """The equation at a support. A span that is None has no length: the support is fixed."""

    point: str
    left: Span | None
    right: Span | None
    filled: Equation
    equation: Equation


class ThreeMoments(Step, frozen=True):
    """`lengths` are reduced to the rigidity `base`, where the spans differ."""

    base: Number
    lengths: tuple[Line, ...]
    causes: tuple[str, ...]
    pairs: tuple[SpanPair, ...]
    systems: tuple[System, ...]
    results: tuple[Line, ...]
    kept_as_symbols: bool


class UnitCase(Struct, frozen=True):
    """A unit load at one place of a system of loads, and the redundants that it gives rise to."""

    load: Name
    panel: Panel
    solved: tuple[Solved, ...]
    gaps: tuple[Line, ...]
    systems: tuple[System, ...]


class Reciprocity(Step, frozen=True):
    """`coefficients` come in pairs that Maxwell's law makes equal, and the two `works` are equal by Betti's."""

    systems: tuple[Panel, ...]
    sizes: tuple[tuple[Line, ...], ...]
    places: tuple[Place, ...]
    cases: tuple[UnitCase, ...]
    portions: Table | None
    bars: Table | None
    coefficients: tuple[tuple[Line, Line], ...]
    movements: tuple[Line, ...]
    works: tuple[Line, Line]


class Design(Step, frozen=True):
    """By an `equation` in the unknown, or else by `trials`. `others` are the quantities asked for, at that value."""

    brief: Brief
    equation: Equation | None
    trials: Table | None
    result: Line
    others: tuple[Line, ...]
    rivals: tuple[Line, ...] = ()  # values that also meet the condition, but are farther from the typical one
