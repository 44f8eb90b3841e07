"""Square roots and the trigonometry of known angles."""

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
    from sympy import Float, cos

    angle = Float(str(radians.in_decimals().terms[()]), DECIMALS.prec)
    return Number.of(Decimal(str(cos(angle))))


def sine(radians: Number) -> Number:
    return cosine(PI * HALF - radians)
