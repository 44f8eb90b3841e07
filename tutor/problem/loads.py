"""What acts on a structure."""

from collections.abc import Iterable

from msgspec import Struct

from tutor.algebra import ONE, Number, total
from tutor.problem.structure import Joint, Member, Point, Restraint, Vector
from tutor.units import Measure


class Force(Struct, frozen=True):
    place: Joint | Point
    size: Number
    direction: Vector


class Couple(Struct, frozen=True):
    """Positive anticlockwise."""

    place: Joint | Point
    size: Number


class Distributed(Struct, frozen=True):
    """Varies linearly from `first` to `last`. `share` is the loaded length per unit length of the member."""

    member: Member
    start: Number
    end: Number
    first: Number
    last: Number
    direction: Vector
    share: Number = ONE
    per_height: bool = False  # on an arch, a horizontal load that is measured on elevation

    @property
    def slope(self) -> Number:
        return (self.last - self.first) / (self.end - self.start)

    def intensity(self, at: Number) -> Number:
        return self.first + self.slope * (at - self.start)


class Temperature(Struct, frozen=True):
    member: Member
    top: Number
    bottom: Number
    written: tuple[Measure, ...]

    @property
    def mean(self) -> Number:
        return (self.top + self.bottom) / 2

    @property
    def difference(self) -> Number:
        """Positive where it makes the member sag. A bar takes no notice of it."""
        return (self.bottom - self.top) * int(self.member.bends)


class Misfit(Struct, frozen=True):
    member: Member
    size: Number
    written: Measure


class Settlement(Struct, frozen=True):
    """A support moves along `direction`, or turns anticlockwise if there is none."""

    joint: Joint
    size: Number
    direction: Vector | None
    written: Measure

    def along(self, restraint: Restraint) -> Number:
        if self.direction is None:
            return self.size * int(restraint.joint is self.joint and restraint.axis == "m")
        return self.size * self.direction.dot(restraint.direction) * int(restraint.joint is self.joint)


Load = Force | Couple | Distributed
Imposed = Temperature | Misfit | Settlement


def settlement_of(restraint: Restraint, imposed: Iterable[Imposed]) -> Number:
    """How far a support moves along one of its reactions."""
    return total(action.along(restraint) for action in imposed if isinstance(action, Settlement))


def warming_of(imposed: Iterable[Imposed]) -> Number:
    """Of a structure that is one member."""
    return total(action.mean for action in imposed if isinstance(action, Temperature))
