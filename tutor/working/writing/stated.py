"""The problem's own values, as figures and the statement print them."""

from fractions import Fraction
from itertools import product
from math import atan, degrees

from tutor.algebra import PI, Number, Signs, total
from tutor.algebra.functions import cosine
from tutor.algebra.region import evident_sign
from tutor.algebra.terms import Function
from tutor.errors import Refusal
from tutor.log.formula import Line, Node
from tutor.problem.model.structure import Vector
from tutor.units import Measure


def size_and_sign(value: Number) -> tuple[Number, int]:
    """A size to print beside an arrow, and whether the arrow must be turned round for it."""
    return (-value, -1) if evident_sign(value) == -1 else (value, 1)


def measured(measure: Measure, symbol: Node | None = None, *, unsigned: bool = False) -> Line:
    """A value of the problem, in the unit that the file wrote."""
    return Line(symbol, size_and_sign(measure.value)[0] if unsigned else measure.value, unit=measure.unit, stated=True)


def as_stated(value: Number, unit: str) -> Line:
    """A load or a dimension keeps all its figures, unless it has been worked out to an endless decimal."""
    fraction = value.fraction
    short = fraction is not None and 10**8 % fraction.denominator == 0
    return Line(None, value, unit=unit if value.is_constant else "", stated=short or not value.is_constant)


def symbolic_slope(direction: Vector, signs: Signs) -> Line | None:
    """The acute angle of a direction to the horizontal, if it is in terms of symbolic angles."""
    functions = (g for g in direction.x.generators if isinstance(g, Function))
    if not (parts := list(dict.fromkeys(function.argument for function in functions))):
        return None
    drawn = atan(abs(signs.drawn(direction.y) / signs.drawn(direction.x)))
    for multiples in product((1, -1, 2, -2, 3, -3), repeat=len(parts)):
        symbolic = total(part * multiple for part, multiple in zip(parts, multiples, strict=True))
        constant = Number.of(Fraction(f"{degrees(drawn - signs.drawn(symbolic)):.4f}"))
        angle = symbolic + constant * PI / 180
        if cosine(angle) in (direction.x, -direction.x):
            return Line(None, angle, stated=True)
    raise Refusal("A direction is too involved to draw.", "Write it as one angle, such as `theta` or `90 - theta`.")


def angle_mark(way: complex) -> Line:
    """To the horizontal."""
    return Line(None, Number.of(Fraction(f"{degrees(atan(abs(way.imag / way.real))):.4f}")), unit="deg", stated=True)
