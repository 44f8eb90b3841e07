"""What acts on a structure."""

from collections.abc import Iterable

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ONE, ZERO, Number, Polynomial, total
from tutor.problem.model.structure import Joint, Member, Point, Restraint, Vector
from tutor.units import Measure


class Force(Struct, frozen=True):
    place: Joint | Point
    size: Number
    direction: Vector


class Couple(Struct, frozen=True):
    """Positive anticlockwise."""

    place: Joint | Point
    size: Number


class LoadFormula(Struct, frozen=True):
    """A load's intensity as the file wrote it, in the distance x from `origin`."""

    intensity: Number
    origin: Joint


class Distributed(Struct, frozen=True):
    """Varies linearly from `first` to `last`, unless it has a `curve` in the distance along the member.

    `share` is the loaded length per unit length of the member.
    """

    member: Member
    start: Number
    end: Number
    first: Number
    last: Number
    direction: Vector
    share: Number = ONE
    per_height: bool = False  # on an arch, a horizontal load that is measured on elevation
    curve: Polynomial | None = None
    formula: LoadFormula | None = None  # where it has a curve

    @property
    def slope(self) -> Number:
        assert self.curve is None
        return (self.last - self.first) / (self.end - self.start)

    def intensity(self, at: Number) -> Number:
        return self.curve(at) if self.curve else self.first + self.slope * (at - self.start)

    @property
    def along_the_member(self) -> Polynomial:
        """The intensity, in the distance from the member's first joint."""
        return self.curve or Polynomial.of(self.intensity(ZERO), self.slope)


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


def scaled(load: Load, factor: Number) -> Load:
    """The same load, `factor` times as large."""
    if not isinstance(load, Distributed):
        return replace(load, size=load.size * factor)
    formula = load.formula and replace(load.formula, intensity=load.formula.intensity * factor)
    curve = load.curve and load.curve * factor
    return replace(load, first=load.first * factor, last=load.last * factor, curve=curve, formula=formula)


def settlement_of(restraint: Restraint, imposed: Iterable[Imposed]) -> Number:
    """How far a support moves along one of its reactions."""
    return total(action.along(restraint) for action in imposed if isinstance(action, Settlement))


def warming_of(imposed: Iterable[Imposed]) -> Number:
    """Of a structure that is one member."""
    return total(action.mean for action in imposed if isinstance(action, Temperature))
