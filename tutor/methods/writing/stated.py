"""The problem's own values, as figures and the statement print them."""

from fractions import Fraction
from math import atan, degrees

from tutor.algebra import Number
from tutor.algebra.region import evident_sign
from tutor.log.formula import Line, Node
from tutor.units import Measure


def size_and_sign(value: Number) -> tuple[Number, int]:
    """A size to print beside an arrow, and whether the arrow must be turned round for it."""
    return (-value, -1) if evident_sign(value) == -1 else (value, 1)


def measured(measure: Measure, symbol: Node | None = None, *, unsigned: bool = False) -> Line:
    return Line(symbol, size_and_sign(measure.value)[0] if unsigned else measure.value, unit=measure.unit, stated=True)


def as_stated(value: Number, unit: str) -> Line:
    """A load or a dimension keeps all its figures, unless it has been worked out to an endless decimal."""
    fraction = value.fraction
    short = fraction is not None and 10**8 % fraction.denominator == 0
    return Line(None, value, unit=unit * value.is_constant, stated=short or not value.is_constant)


def angle_mark(way: complex) -> Line:
    """To the horizontal."""
    return Line(None, Number.of(Fraction(f"{degrees(atan(abs(way.imag / way.real))):.4f}")), unit="deg", stated=True)
