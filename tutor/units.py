"""The closed list of units, and exact conversion into a file's own."""

from fractions import Fraction
from typing import NamedTuple

from msgspec import Struct

from tutor.algebra import ONE, PI, Number


class Dimension(NamedTuple):
    """Powers of the base quantities. An angle has none."""

    force: int = 0
    length: int = 0
    temperature: int = 0

    def times(self, other: "Dimension", power: int = 1) -> "Dimension":
        return Dimension(*(a + b * power for a, b in zip(self, other, strict=True)))


PURE = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
TEMPERATURE = Dimension(temperature=1)
MOMENT = Dimension(1, 1)
FORCE_PER_LENGTH = Dimension(1, -1)
STRESS = Dimension(1, -2)
BENDING_RIGIDITY = Dimension(1, 2)

_POUND = Fraction("4.4482216152605")
_INCH = Fraction("0.0254")


def _sized(dimension: Dimension, **sizes: int | Fraction) -> dict[str, tuple[Number, Dimension]]:
    return {name: (Number.of(size), dimension) for name, size in sizes.items()}


# Each unit's size in newtons, metres, kelvins and radians.
UNITS = (
    _sized(FORCE, N=1, kN=1000, MN=10**6, lb=_POUND, lbf=_POUND, kip=1000 * _POUND, kips=1000 * _POUND)
    | _sized(LENGTH, m=1, cm=Fraction(1, 100), mm=Fraction(1, 1000), ft=12 * _INCH, **{"in": _INCH})
    | _sized(STRESS, Pa=1, kPa=1000, MPa=10**6, GPa=10**9, psi=_POUND / _INCH**2, ksi=1000 * _POUND / _INCH**2)
    | _sized(TEMPERATURE, degC=1, degF=Fraction(5, 9))
    | {"rad": (ONE, PURE), "deg": (PI / 180, PURE)}
)

Powers = tuple[tuple[str, int], ...]


def unit_text(powers: Powers) -> str:
    """`kN*m^2`, `kN/m` or `1/degC`."""
    above = [name if power == 1 else f"{name}^{power}" for name, power in powers if power > 0]
    below = [name if power == -1 else f"{name}^{-power}" for name, power in powers if power < 0]
    return "/".join(["*".join(above) or "1", *below]) if above or below else ""


class Measure(Struct, frozen=True):
    """A value in the unit that it was written in."""

    value: Number
    unit: str


class Units(Struct, frozen=True):
    """The units that bare numbers and all results are in."""

    force: str = "kN"
    length: str = "m"
    temperature: str = "degC"

    def _powers(self, dimension: Dimension) -> Powers:
        return tuple(zip((self.force, self.length, self.temperature), dimension, strict=True))

    def name(self, dimension: Dimension) -> str:
        return unit_text(self._powers(dimension))

    def conversion(self, powers: Powers) -> tuple[Number, Dimension]:
        """What one of the written unit is in these units, and its dimension."""
        size, dimension = ONE, PURE
        for name, power in powers:
            size, dimension = size * UNITS[name][0] ** power, dimension.times(UNITS[name][1], power)
        for name, power in self._powers(dimension):
            size = size / UNITS[name][0] ** power
        return size, dimension

    def small_length(self, value: Number) -> Measure | None:
        """A movement in the unit that an engineer would quote it in, if that is not the file's."""
        small = {"m": "mm", "ft": "in"}.get(self.length) if value.is_constant else None
        return Measure(value / self.conversion(((small, 1),))[0], small) if small else None
