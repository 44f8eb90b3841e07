"""What can be asked for, released or expected."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from tutor.algebra import Number
from tutor.problem.structure import Axis, Component, Joint, Point, Section
from tutor.units import FORCE, LENGTH, MOMENT, PURE, Dimension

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


Response = Reaction | InternalForce | Displacement


@dataclass(frozen=True)
class InfluenceOrdinate:
    """With the unit load at a distance along the path: just before it (−1), just past it (1), or either."""

    of: Response
    at: Number
    side: int


@dataclass(frozen=True)
class Governing:
    """An extreme over every position of the moving load."""

    of: Response | Extreme
    greatest: bool


Quantity = Response | Extreme | Count | StrainEnergy | Coefficient | InfluenceOrdinate | Governing


@dataclass(frozen=True)
class Request:
    """A quantity with the file's own spelling of it."""

    text: str
    line: int
    quantity: Quantity


@dataclass(frozen=True)
class Expectation:
    request: Request
    value: Number
    tolerance: float


def dimension_of(quantity: Quantity, redundants: Sequence[Dimension] = ()) -> Dimension | None:
    """None for a coefficient of a redundant whose own dimension is not given."""
    match quantity:
        case Reaction(axis="m") | InternalForce(component="M") | Extreme(component="M") | StrainEnergy():
            return MOMENT
        case Reaction() | InternalForce() | Extreme():
            return FORCE
        case Displacement(axis="x" | "y"):
            return LENGTH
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
