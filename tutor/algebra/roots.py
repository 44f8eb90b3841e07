"""Where a polynomial changes sign within an interval."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from tutor.algebra.functions import square_root
from tutor.algebra.number import ONE, ZERO, Number
from tutor.algebra.polynomial import Polynomial
from tutor.algebra.rough import crossing, zeros
from tutor.algebra.signs import Signs

_LARGEST_DISCRIMINANT = 12
_NEWTON_STEPS = 4  # each doubles the figures of a float
_CONSTANTS = Signs((), {})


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
    return _refined(monic) if all(c.is_constant for c in monic.coefficients) else None


def _keeps_its_sign(polynomial: Polynomial, signs: Signs) -> bool:
    """Descartes' rule on (0, 1): true if p(1/(1 + t))·(1 + t)ⁿ has coefficients of one sign."""
    mapped = Polynomial.of(*reversed(polynomial.coefficients)).of_line(ONE, 1)
    return {signs.of(c) for c in mapped.coefficients if c} in ({1}, {-1})


def _refined(curve: Polynomial) -> list[Number]:
    """For degree three or more: exact where a root is a modest fraction, and else in decimals."""
    rounded = Polynomial.of(*(c.in_decimals() for c in curve.coefficients))
    slope, roots = rounded.derivative(), []
    for guess in zeros([float(c) for c in curve.coefficients], 0.0, 1.0):
        fraction = Number.of(Fraction(guess).limit_denominator(10**5))
        if not curve(fraction):
            rest = _deflated(curve, fraction)
            return [fraction, *(_refined(rest) if rest.degree > 2 else _roots(rest, _CONSTANTS) or ())]
        root = Number.of(Decimal(guess))
        for _ in range(_NEWTON_STEPS):
            root -= rounded(root) / slope(root)
        roots.append(root)
    return roots


def solved_between(function: Callable[[Number], Number], low: float, high: float) -> Number:
    """Where a function with constant values changes sign: a modest fraction if it is one, else to 40 figures."""
    guess = crossing(lambda x: float(function(Number.of(Decimal(x)))), low, high)
    if abs(fraction := Fraction(guess).limit_denominator(10**4)) and not function(Number.of(fraction)):
        return Number.of(fraction)
    before, root = Number.of(Decimal(guess * (1 + 1e-13))), Number.of(Decimal(guess))
    missed = function(before)
    for _ in range(_NEWTON_STEPS):
        if not (value := function(root)) or value == missed:
            break
        before, root, missed = root, root - value * (root - before) / (value - missed), value
    return root
