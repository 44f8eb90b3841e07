"""Square roots, and the functions of known angles and slopes."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from tutor.algebra.factoring import split_square
from tutor.algebra.number import HALF, ONE, PI, ZERO, Number, product
from tutor.algebra.shape import factored
from tutor.algebra.terms import DECIMALS, Root, Terms, is_constant, negate


def _root_of_fraction(value: Fraction) -> Number:
    outside, primes = split_square(value.numerator * value.denominator)
    return product(Number.symbol(Root.of({(): prime})) for prime in primes) * Fraction(outside, value.denominator)


def square_root(value: Number, sign: Callable[[Number], int] = lambda _: 1) -> Number:
    """The positive root of a value that is not negative. `sign` settles |L − a| and the like."""
    if not value:
        return ZERO
    if (fraction := value.fraction) is not None:
        return _root_of_fraction(fraction)
    if value.is_constant:
        return Number.of(DECIMALS.sqrt(value.in_decimals().terms[()]))
    parts = factored(value)
    if any(is_constant(generator) for generator, _ in parts.monomial):
        parts = factored(value.in_decimals())
    rounded = isinstance(parts.coefficient, Decimal)
    size = parts.coefficient.copy_abs() if rounded else abs(parts.coefficient)
    factors = [(Number.symbol(generator), power) for generator, power in parts.monomial]
    for terms, power in parts.brackets:
        bracket = Number(terms, None, rounded)
        factors.append((bracket if sign(bracket) > 0 else Number(negate(terms), None, rounded), power))
    result = square_root(Number.of(size))
    for factor, power in factors:
        result = result * factor ** (power // 2)
        if power % 2:
            result = result * Number.symbol(Root.of(_exact(factor.terms)))
    return result


def _exact(terms: Terms) -> Terms:
    return {monomial: Fraction(c) for monomial, c in terms.items()}


def cosine(radians: Number) -> Number:
    """Exact at multiples of 30° and 45°, else in decimals."""
    degrees = (radians * 180 / PI).fraction
    if degrees is not None:
        folded = abs((degrees + 180) % 360 - 180)
        acute, sign = (180 - folded, -1) if folded > 90 else (folded, 1)
        quarters = {0: 4, 30: 3, 45: 2, 60: 1, 90: 0}
        if acute.denominator == 1 and int(acute) in quarters:
            return _root_of_fraction(Fraction(quarters[int(acute)], 4)) * sign if acute != 90 else ZERO
    if not radians:
        return ONE
    return _in_decimals("cos", radians)


def sine(radians: Number) -> Number:
    return cosine(PI * HALF - radians)


def _in_decimals(function: str, value: Number) -> Number:
    import mpmath

    with mpmath.workdps(DECIMALS.prec):
        return Number.of(Decimal(str(getattr(mpmath, function)(mpmath.mpf(str(value.in_decimals().terms[()]))))))


def angle_of(rise: Number, run: Number) -> Number:
    """In radians, from the sine and cosine or any constants in their proportion. `run` is not negative."""
    if not rise:
        return ZERO
    sign, steepness = 1 if float(rise) > 0 else -1, rise * rise / (rise * rise + run * run)
    for quarters, share in ((1, 6), (2, 4), (3, 3), (4, 2)):
        if steepness * 4 == quarters:
            return PI * Fraction(sign, share)
    return _in_decimals("atan", rise / run)


def hyperbolic_angle(slope: Number) -> Number:
    """asinh."""
    return _in_decimals("asinh", slope) if slope else ZERO


def tidy(value: Number) -> Number:
    """A value with a surd or π in it goes on in decimals, so that further roots can be taken beside it."""
    return value.in_decimals() if any(map(is_constant, value.generators)) else value


def tidy_root(value: Number, sign: Callable[[Number], int], beside: Number = ONE) -> Number:
    """A constant root goes on in decimals, unless it will stand `beside` a symbol."""
    root = square_root(value, sign)
    return tidy(root) if root.is_constant and beside.is_constant else root


def hypotenuse(a: Number, b: Number, sign: Callable[[Number], int]) -> Number:
    return tidy_root(a * a + b * b, sign)
