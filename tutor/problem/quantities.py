"""What can be asked for, released or expected."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from tutor.algebra import Number
from tutor.problem.structure import Axis, Component, Joint, Point, Section
from tutor.units import FORCE, LENGTH, MOMENT, PURE, STRESS, Dimension, Measure

COUNTS = ("Ds", "Dse", "Dsi", "Dk", "Dk_rigid", "mechanisms")


@dataclass(frozen=True)
class Reaction:
    joint: Joint
    axis: Axis | Literal["resultant"]


@dataclass(frozen=True)
class InternalForce:
    """N, V or M. It has a value only if all of `sections` agree; `spellings` name them one by one."""

    component: Component
    sections: tuple[Section, ...]
    spellings: tuple[str, ...] = ()
    whole_member: bool = False


@dataclass(frozen=True)
class Displacement:
    place: Joint | Point
    axis: Literal["x", "y", "m"]


@dataclass(frozen=True)
class Extreme:
    component: Component
    greatest: bool


@dataclass(frozen=True)
class Count:
    name: str


@dataclass(frozen=True)
class StrainEnergy:
    pass


@dataclass(frozen=True)
class Coefficient:
    """`X1`, `Delta1` or `f1_2`, with indices from zero."""

    name: Literal["X", "Delta", "f"]
    indices: tuple[int, ...]


@dataclass(frozen=True)
class AtDistance:
    """Of an arch or cable: just before (−1) or past (1) a horizontal distance from A, or either."""

    name: str
    at: Number
    side: int


@dataclass(frozen=True)
class Overall:
    """Of an arch or cable as a whole."""

    name: str


@dataclass(frozen=True)
class Designed:
    """The unknown of a design."""

    name: str
    dimension: Dimension | None


Response = Reaction | InternalForce | Displacement
Lined = Response | AtDistance | Overall  # what may have an influence line
_FORCES = ("H", "N", "V", "T", "max T", "min T", "backstay", "tower_x", "tower_y", "delta_H", "delta_T")
_LENGTHS = ("y", "sag", "max sag", "length", "delta_sag", "delta_rise")
CURVE_DIMENSIONS = dict.fromkeys(_FORCES, FORCE) | dict.fromkeys(_LENGTHS, LENGTH)
CURVE_DIMENSIONS |= {"M": MOMENT, "tower_M": MOMENT, "max stress": STRESS}


@dataclass(frozen=True)
class InfluenceOrdinate:
    """With the unit load at a distance along the path: just before it (−1), just past it (1), or either."""

    of: Lined
    at: Number
    side: int


@dataclass(frozen=True)
class Governing:
    """An extreme over every position of the moving load."""

    of: Lined | Extreme
    greatest: bool


Quantity = Lined | Designed | Extreme | Count | StrainEnergy | Coefficient | InfluenceOrdinate | Governing


@dataclass(frozen=True)
class Request:
    """A quantity with the file's own spelling of it."""

    text: str
    line: int
    quantity: Quantity


@dataclass(frozen=True)
class Expectation:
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
        case Displacement(axis="x" | "y"):
            return LENGTH
        case AtDistance(what) | Overall(what):
            return CURVE_DIMENSIONS[what]
        case Designed(_, dimension):
            return dimension
        case InfluenceOrdinate(of):
            return (dimension_of(of) or PURE).times(FORCE, -1)
        case Governing(of):
            return dimension_of(of)
        case Coefficient(name, indices):
            if max(indices) >= len(redundants):
                return None
            first, *second = (redundants[index] for index in indices)
            return first if name == "X" else MOMENT.times(first, -1).times(second[0] if second else PURE, -1)
    return PURE


@dataclass(frozen=True)
class Condition:
    """What a design must meet: the request, divided by any `area`, has this value."""

    unknown: Designed
    request: Request
    value: Number
    written: Measure
    area: Number | None
    settled: Number | None  # the unknown's value, once it has been given one
