"""Where a polynomial changes sign within an interval."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import Any

from flint import arb, ctx, fmpq_poly

from tutor.algebra.expression import DISTANCE, Expression, function_of_x
from tutor.algebra.factoring import factored
from tutor.algebra.functions import square_root
from tutor.algebra.intervals import as_function, shape_between
from tutor.algebra.number import ONE, ZERO, Number, of_fraction
from tutor.algebra.polynomial import Polynomial, polynomial_in
from tutor.algebra.rough import crossing
from tutor.algebra.rounding import BITS, midpoint
from tutor.algebra.signs import Signs
from tutor.algebra.terms import STAND_IN
from tutor.errors import Refusal

_LARGEST_DISCRIMINANT = 12
_SECANT_STEPS = 4  # each adds half as many figures again
_TOUCHING = 1e-14  # rounding parts a double root into two that are closer than this
_SHARE = Number.symbol("t" + STAND_IN)


def sign_changes(polynomial: Polynomial, start: Number, end: Number, signs: Signs) -> list[Number] | None:
    """The crossings strictly between the ends, in order. None if they depend on the symbols' values."""
    if polynomial.degree < 1:
        return []
    try:
        if type(polynomial) is Polynomial:
            return signs.in_order(_crossings(polynomial, start, end, signs))

        return _crossings_of_expression(polynomial, start, end)
    except (Refusal, _Unclear):
        return None


class _Unclear(Exception):
    """The roots depend on the values of the symbols, or have no short formula."""


def _crossings(polynomial: Polynomial, start: Number, end: Number, signs: Signs) -> list[Number]:
    if polynomial.degree == 1:
        sides = {signs.of(polynomial(start)), signs.of(polynomial(end))}
        if None not in sides:
            return [-polynomial.coefficients[0] / polynomial.coefficients[1]] if sides == {1, -1} else []
    span = end - start
    unit = polynomial.of_line(start, span)
    for known in (ZERO, ONE):
        while not unit(known):
            unit = _deflated(unit, known)
    inside = []
    for root in _roots(unit, signs):
        where = signs.of(root), signs.of(1 - root)
        if where == (1, 1):
            inside.append(start + span * root)
        elif -1 not in where and signs.of(root * (1 - root)) != -1:
            raise _Unclear
    return inside


def _deflated(polynomial: Polynomial, root: Number) -> Polynomial:
    quotient = [ZERO]
    for coefficient in reversed(polynomial.coefficients[1:]):
        quotient.append(quotient[-1] * root + coefficient)
    return Polynomial.of(*reversed(quotient[1:]))


def _roots(polynomial: Polynomial, signs: Signs) -> list[Number]:
    """Real roots at which the sign changes, among them all that lie between 0 and 1."""
    if polynomial.degree < 1 or _keeps_its_sign(polynomial, signs):
        return []
    monic = polynomial * polynomial.coefficients[-1].reciprocal()
    if monic.degree == 1:
        return [-monic.coefficients[0]]
    constant = all(c.is_constant for c in monic.coefficients)
    if monic.degree > 2 or not constant:
        factors = [(polynomial_in(factor, _SHARE), power) for factor, power in _factors(monic(_SHARE))]
        if all(factor.degree < monic.degree for factor, _ in factors):
            return [root for factor, power in factors if power % 2 for root in _roots(factor, signs)]
    if monic.degree == 2:
        return _roots_of_quadratic(monic, signs)
    if not constant:
        raise _Unclear
    return real_roots(monic)


def _factors(value: Number) -> list[tuple[Number, int]]:
    return [(Number.of_terms(terms), power) for terms, power in factored(value).brackets if power > 0]


def _roots_of_quadratic(monic: Polynomial, signs: Signs) -> list[Number]:
    middle = -monic.coefficients[1] / 2
    discriminant = middle * middle - monic.coefficients[0]
    sign = signs.of(discriminant)
    if sign is None or discriminant.size > _LARGEST_DISCRIMINANT or signs.true(discriminant) is not discriminant:
        raise _Unclear
    if sign <= 0:
        return []
    half_gap = square_root(discriminant, signs.sure)
    if half_gap * half_gap != discriminant:
        raise _Unclear
    return [middle - half_gap, middle + half_gap]


def _keeps_its_sign(polynomial: Polynomial, signs: Signs) -> bool:
    """Descartes' rule on (0, 1): true if p(1/(1 + t))·(1 + t)ⁿ has coefficients of one sign."""
    mapped = Polynomial.of(*reversed(polynomial.coefficients)).of_line(ONE, 1)
    return {signs.of(c) for c in mapped.coefficients if c} in ({1}, {-1})


def real_roots(curve: Polynomial) -> list[Number]:
    """Every place where a polynomial with constant coefficients changes sign: a modest fraction, or decimals."""
    with ctx.workprec(BITS):
        isolated: Any = fmpq_poly([c.in_decimals().top for c in curve.coefficients]).complex_roots()
        places = sorted(midpoint(root.real) for root, power in isolated if root.imag == 0 and power % 2)
    roots: list[Number] = []
    for place in places:
        if roots and abs(float(place) - float(roots[-1])) < _TOUCHING * abs(float(place)):
            roots.pop()
            continue
        fraction = Number.of(Fraction(float(place)).limit_denominator(10**5))
        is_root = abs(float(fraction) - float(place)) < _TOUCHING and not curve(fraction)
        roots.append(fraction if is_root else of_fraction(place, True))
    return roots


def solved_between(function: Callable[[Number], Number], low: float, high: float) -> Number:
    """Where a function with constant values changes sign: a modest fraction if it is one, else to 40 figures."""
    guess = crossing(lambda x: float(function(Number.of(Decimal(x)))), low, high)
    fraction = Fraction(guess).limit_denominator(10**4)
    if fraction and abs(fraction - guess) < 1e-9 * abs(guess) and not function(Number.of(fraction)):
        return Number.of(fraction)
    before, root = Number.of(Decimal(guess * (1 + 1e-13))), Number.of(Decimal(guess))
    missed = function(before)
    for _ in range(_SECANT_STEPS):
        if not (value := function(root)) or value == missed:
            break
        before, root, missed = root, root - value * (root - before) / (value - missed), value
    return root


_FINEST = 2.0**-12  # of the interval


_NOISE = 1e-40


def _crossings_of_expression(expression: Polynomial, start: Number, end: Number) -> list[Number] | None:
    """Where it changes sign strictly between the ends. None if that depends on the symbols."""
    assert isinstance(expression, Expression) and expression.signs is not None
    if (scaled := shape_between(expression.value, expression.sign, start, end)) is None:
        return None
    shape = function_of_x(scaled[1], expression.signs)
    value, slope = (as_function(each(DISTANCE), {}, in_intervals=True) for each in (shape, shape.derivative()))
    edges = [_FINEST**2, *list(_parted(value, slope, 0.0, 1.0))[:-1], 1 - _FINEST**2]
    # A place where the value is zero is passed over, so that the root there is between two places that are kept.
    signs = [(x, y > 0) for x in edges if abs(y := float(shape(Number.of(Decimal(x))))) > _NOISE]
    shares = [solved_between(shape, a, b) for (a, first), (b, last) in pairwise(signs) if first != last]
    return [start + (end - start) * share for share in shares]


def _parted(value: Callable[[arb], Any], slope: Callable[[arb], Any], low: float, high: float) -> Iterator[float]:
    """The upper ends of parts in each of which the function keeps its sign or its slope does, or that are tiny."""
    interval = arb((low + high) / 2, (high - low) / 2)
    if high - low <= _FINEST or any(abs(function(interval)) > 0 for function in (value, slope)):
        yield high
    else:
        yield from _parted(value, slope, low, (low + high) / 2)
        yield from _parted(value, slope, (low + high) / 2, high)
