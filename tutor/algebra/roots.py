"""Where a polynomial changes sign within an interval."""

from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from tutor.algebra.functions import square_root
from tutor.algebra.number import ONE, ZERO, Number
from tutor.algebra.polynomial import Polynomial
from tutor.algebra.signs import Signs
from tutor.algebra.terms import DECIMALS

_LARGEST_DISCRIMINANT = 12


def sign_changes(polynomial: Polynomial, start: Number, end: Number, signs: Signs) -> list[Number] | None:
    """The crossings strictly between the ends, in order. None if they depend on the symbols' values."""
    if polynomial.degree < 1:
        return []
    span = end - start
    unit = polynomial.of_line(start, span)
    for known in (ZERO, ONE):
        while not unit(known):
            unit = _deflated(unit, known)
    roots = _roots(unit, signs)
    if roots is None:
        return None
    inside = []
    for root in roots:
        where = signs.of(root), signs.of(1 - root)
        if where == (1, 1):
            inside.append(start + span * root)
        elif -1 not in where and signs.of(root * (1 - root)) != -1:
            return None
    return signs.in_order(inside)


def _deflated(polynomial: Polynomial, root: Number) -> Polynomial:
    quotient = [ZERO]
    for coefficient in reversed(polynomial.coefficients[1:]):
        quotient.append(quotient[-1] * root + coefficient)
    return Polynomial.of(*reversed(quotient[1:]))


def _roots(polynomial: Polynomial, signs: Signs) -> list[Number] | None:
    """Simple real roots, among them all that lie between 0 and 1."""
    if polynomial.degree < 1 or _keeps_its_sign(polynomial, signs):
        return []
    monic = polynomial * polynomial.coefficients[-1].reciprocal()
    if monic.degree == 1:
        return [-monic.coefficients[0]]
    if monic.degree == 2:
        middle = -monic.coefficients[1] / 2
        discriminant = middle * middle - monic.coefficients[0]
        sign = signs.of(discriminant)
        if sign is None or discriminant.size > _LARGEST_DISCRIMINANT or signs.true(discriminant) is not discriminant:
            return None
        if sign <= 0:
            return []
        half_gap = square_root(discriminant, signs.drawn_sign)
        if half_gap * half_gap != discriminant or signs.of(half_gap) != 1:
            return None
        return [middle - half_gap, middle + half_gap]
    return _bisected(monic, signs) if all(c.is_constant for c in monic.coefficients) else None


def _keeps_its_sign(polynomial: Polynomial, signs: Signs) -> bool:
    """Descartes' rule on (0, 1): true if p(1/(1 + t))·(1 + t)ⁿ has coefficients of one sign."""
    mapped = Polynomial.of(*reversed(polynomial.coefficients)).of_line(ONE, 1)
    return {signs.of(c) for c in mapped.coefficients if c} in ({1}, {-1})


def _bisected(curve: Polynomial, signs: Signs) -> list[Number]:
    """For degree three or more: exact where a root is a modest fraction, and else in decimals."""
    turns = [float(x) for x in _roots(curve.derivative(), signs) or ()]
    rounded = Polynomial.of(*(c.in_decimals() for c in curve.coefficients))
    stations = [0.0, *sorted(x for x in turns if 0 < x < 1), 1.0]
    roots = []
    for low, high in pairwise(map(Decimal, stations)):
        rising = float(rounded(Number.of(low))) < 0
        if rising == (float(rounded(Number.of(high))) < 0):
            continue
        for _ in range(190):
            middle = DECIMALS.divide(DECIMALS.add(low, high), 2)
            if not (value := rounded(Number.of(middle))):
                break
            low, high = (middle, high) if (float(value) < 0) == rising else (low, middle)
        fraction = Number.of(Fraction(middle).limit_denominator(10**6))
        if not curve(fraction):
            return [fraction, *(_roots(_deflated(curve, fraction), signs) or ())]
        roots.append(Number.of(middle))
    return roots
