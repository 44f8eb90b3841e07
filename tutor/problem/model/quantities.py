"""What can be asked for, released or expected."""

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct

from tutor.algebra import Number
from tutor.problem.model.structure import Axis, Component, Joint, Member, Point, Section
from tutor.units import FORCE, LENGTH, MOMENT, PURE, STRESS, Dimension, Measure

COUNTS = ("Ds", "Dse", "Dsi", "Dk", "Dk_rigid", "mechanisms")
VERTICAL_COUNT = "Ds_vertical"  # of a beam, under vertical loads only


class Reaction(Struct, frozen=True):
    joint: Joint
    axis: Axis | Literal["resultant"]


class InternalForce(Struct, frozen=True):
    """N, V or M. It has a value only if all of `sections` agree; `spellings` name them one by one."""

    component: Component
    sections: tuple[Section, ...]
    spellings: tuple[str, ...] = ()
    whole_member: bool = False


class Displacement(Struct, frozen=True):
    """Less the same displacement of another place, if it is `relative_to` one."""

    place: Joint | Point
    axis: Literal["x", "y", "z", "m"]
    relative_to: Joint | Point | None = None

    @property
    def places(self) -> tuple[Joint | Point, ...]:
        return (self.place, self.relative_to) if self.relative_to else (self.place,)


class AtEnd(Struct, frozen=True):
    """An end moment, a fixed-end moment or a distribution factor."""

    name: Literal["Mend", "FEM", "DF"]
    member: Member
    joint: Joint


class StiffnessEntry(Struct, frozen=True):
    row: Displacement
    column: Displacement


class ExtremeDisplacement(Struct, frozen=True):
    axis: Literal["x", "y"]
    greatest: bool


class Extreme(Struct, frozen=True):
    component: Component
    greatest: bool


class Count(Struct, frozen=True):
    name: str


class StrainEnergy(Struct, frozen=True):
    pass


class LoadFactor(Struct, frozen=True):
    """What all the loads are multiplied by at plastic collapse."""


class Coefficient(Struct, frozen=True):
    """`X1`, `Delta1` or `f1_2`, with indices from zero."""

    name: Literal["X", "Delta", "f"]
    indices: tuple[int, ...]


class AtDistance(Struct, frozen=True):
    """Of an arch or cable: just before (−1) or past (1) a horizontal distance from A, or either."""

    name: str
    at: Number
    side: int


class Overall(Struct, frozen=True):
    """Of an arch or cable as a whole."""

    name: str


class Designed(Struct, frozen=True):
    """The unknown of a design."""

    name: str
    dimension: Dimension | None
    is_angle: bool = False


Response = Reaction | InternalForce | Displacement
Lined = Response | AtDistance | Overall  # what may have an influence line
_FORCES = ("H", "N", "V", "T", "max T", "min T", "backstay", "tower_x", "tower_y", "delta_H", "delta_T")
_LENGTHS = ("y", "sag", "max sag", "length", "delta_sag", "delta_rise")
CURVE_DIMENSIONS = dict.fromkeys(_FORCES, FORCE) | dict.fromkeys(_LENGTHS, LENGTH)
CURVE_DIMENSIONS |= {"M": MOMENT, "tower_M": MOMENT, "max stress": STRESS}


class InfluenceOrdinate(Struct, frozen=True):
    """With the unit load at a distance along the path: just before it (−1), just past it (1), or either."""

    of: Lined
    at: Number
    side: int


class Governing(Struct, frozen=True):
    """An extreme over every position of the moving load."""

    of: Lined | Extreme
    greatest: bool


class Largest(Struct, frozen=True):
    """The larger in size of two extremes, as a positive number."""

    greatest: Extreme | ExtremeDisplacement | Governing
    least: Extreme | ExtremeDisplacement | Governing


OfJoints = AtEnd | StiffnessEntry  # what the displacement methods speak of
Extremes = Extreme | ExtremeDisplacement | Governing | Largest
Quantity = Lined | Extremes | Designed | Count | StrainEnergy | Coefficient | InfluenceOrdinate | OfJoints | LoadFactor


class Request(Struct, frozen=True):
    """A quantity with the file's own spelling of it. A `helper` is not in the file, but is needed for one that is."""

    text: str
    line: int
    quantity: Quantity
    helper: bool = False


def is_moving(quantity: Quantity) -> bool:
    """True of an extreme over the positions of a moving load."""
    return isinstance(quantity.greatest if isinstance(quantity, Largest) else quantity, Governing)


def extremes_for(request: Request) -> tuple[Request, ...]:
    """The greatest and the least, of which `max abs(...)` is the larger in size."""
    assert isinstance(request.quantity, Largest)
    return (
        Request(f"{request.text} (greatest)", request.line, request.quantity.greatest, helper=True),
        Request(f"{request.text} (least)", request.line, request.quantity.least, helper=True),
    )


class Expectation(Struct, frozen=True):
    """`dimension` is that of the value's unit, if it has one."""

    request: Request
    value: Number
    tolerance: float
    dimension: Dimension | None


def dimension_of(quantity: Quantity, redundants: Sequence[Dimension] = ()) -> Dimension | None:
    """None for a coefficient of a redundant whose own dimension is not given."""
    match quantity:
        case Reaction(axis="m") | InternalForce(component="M") | Extreme(component="M") | StrainEnergy():
            return MOMENT
        case Reaction() | InternalForce() | Extreme():
            return FORCE
        case AtEnd(name):
            return PURE if name == "DF" else MOMENT
        case StiffnessEntry(row, column):
            return MOMENT.times(dimension_of(row) or PURE, -1).times(dimension_of(column) or PURE, -1)
        case Displacement(axis="x" | "y" | "z") | ExtremeDisplacement():
            return LENGTH
        case AtDistance(what) | Overall(what):
            return CURVE_DIMENSIONS[what]
        case Designed(_, dimension):
            return dimension
        case InfluenceOrdinate(of):
            return (dimension_of(of) or PURE).times(FORCE, -1)
        case Governing(of) | Largest(of):
            return dimension_of(of)
        case Coefficient(name, indices):
            if max(indices) >= len(redundants):
                return None
            first, *second = (redundants[index] for index in indices)
            return first if name == "X" else MOMENT.times(first, -1).times(second[0] if second else PURE, -1)
    return PURE


class Condition(Struct, frozen=True):
    """What a design must meet: the request, divided by any `area`, has this value."""

    unknown: Designed
    request: Request
    value: Number
    written: Measure
    area: Number | None
    settled: Number | None  # the unknown's value, once it has been given one
