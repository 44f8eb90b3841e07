"""A step, which is printed by the template that has its name, and the records that many kinds of step share."""

import re

from msgspec import Struct

from tutor.algebra import Number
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
    of: "Subject | None" = None  # whose greatest size is meant, or from which a movement is measured


class Released(Struct, frozen=True):
    """A redundant. `unknown` is Xᵢ, and `force` the reaction or internal force that it stands for."""

    unknown: Name
    force: Subject
    direction: Line


class LoadResultant(Struct, frozen=True):
    """Of a curved load on a member, with x from `origin`. One with no `force` is a couple, whose size is `moment`."""

    member: Span
    origin: str
    force: Line
    moment: Line
    distance: Line | None


class Preliminaries(Step, frozen=True):
    conversions: tuple[Line, ...]
    rigidities: tuple[Line, ...]
    means: tuple[Line, ...]
    slopes: Table | None
    slope_letter: str = "theta"  # another, if the problem has a θ of its own
    rigid: tuple[Span, ...] = ()
    resultants: tuple[LoadResultant, ...] = ()
    tapered_bars: tuple[tuple[Span, Line], ...] = ()  # each with its flexibility

    @property
    def is_empty(self) -> bool:
        worked = (self.conversions, self.rigidities, self.means, self.slopes, self.resultants, self.tapered_bars)
        return not any(worked) and not self.rigid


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


class BarTable(Struct, frozen=True):
    """`weight` is what multiplies the forces: length, reduced (length) or flexibility."""

    table: Table
    idle: tuple[Span, ...]
    weight: str
    base: Number
    loaded: bool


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
