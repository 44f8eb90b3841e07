"""Square roots, sines, logarithms and their like, each in one form so that equal values cancel."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from math import isqrt, prod

from flint import arb, fmpz

from tutor.algebra.factoring import factored
from tutor.algebra.number import HALF, ONE, PI, ZERO, Number, of_fraction, of_polynomial, total
from tutor.algebra.rounding import NOISE, precisely
from tutor.algebra.terms import ALONG, Function, Root, Terms, is_constant, symbols_in

SignOf = Callable[[Number], int]
_PRIMES_TRIED, _LARGEST_LOGGED_PRIME, _MOST_MULTIPLES = 300, 13, 6


def _positive(_: Number) -> int:
    return 1


@lru_cache(maxsize=4096)
def _primes(whole: int) -> tuple[tuple[int, int], ...]:
    """With their powers. A huge cofactor counts as a prime, or as the square of one."""
    found = ((int(prime), int(power)) for prime, power in fmpz(whole).factor(trial_limit=_PRIMES_TRIED))
    return tuple((isqrt(p), 2 * power) if isqrt(p) ** 2 == p else (p, power) for p, power in found)


def _root_of_fraction(value: Fraction) -> Number:
    result = Number.of(Fraction(1, value.denominator))
    for prime, power in _primes(value.numerator * value.denominator):
        result *= prime ** (power // 2)
        if power % 2:
            result *= Number.symbol(Root.of({(): prime}))
    return result


def _in_decimals(name: str, value: Number) -> Number:
    """One of FLINT's functions of a constant. A sine that is only noise is zero."""
    argument = value.in_decimals().top
    result = precisely(getattr(arb, name), argument)
    return (
        ZERO
        if name in ("sin", "cos", "log") and abs(result) < NOISE * min(abs(argument), 1)
        else of_fraction(result, True)
    )


def _factors(value: Number, sign: SignOf) -> tuple[Number, list[tuple[Number, int]]]:
    """The size of a value as a constant times powers of positive generators and sums.

    `sign` may give 0 for a factor that it cannot judge. One such factor gets the sign that makes the value positive.
    """
    parts = factored(value)
    if any(is_constant(generator) for generator, _ in parts.monomial):
        parts = factored(value.in_decimals())
    factors = [(Number.symbol(generator), power) for generator, power in parts.monomial]
    signs = [sign(Number.symbol(g)) if isinstance(g, Function) else 1 for g, _ in parts.monomial]
    for terms, power in parts.brackets:
        factors.append((Number.of_terms(terms), power))
        signs.append(sign(factors[-1][0]))
    odd = [index for index, (_, power) in enumerate(factors) if power % 2]
    if doubtful := [index for index in odd if not signs[index]]:
        signs[doubtful[0]] = prod(signs[index] or 1 for index in odd) * (1 if parts.coefficient > 0 else -1)
    factors = [(factor * (way or 1), power) for (factor, power), way in zip(factors, signs, strict=True)]
    size = Number.of(parts.coefficient)
    return size if parts.coefficient > 0 else -size, factors


def square_root(value: Number, sign: SignOf = _positive) -> Number:
    """The positive root of a value that is not negative. `sign` settles |L − a| and the like."""
    if not value:
        return ZERO
    if (fraction := value.fraction) is not None:
        return _root_of_fraction(fraction)
    if value.is_constant:
        return _in_decimals("sqrt", value)
    size, factors = _factors(value, sign)
    result = square_root(size)
    for factor, power in factors:
        result *= factor ** (power // 2)
        if power % 2:
            result *= Number.symbol(Root.of(_exact(factor.terms)))
    return result


def _exact(terms: Terms) -> Terms:
    return {monomial: Fraction(c) for monomial, c in sorted(terms.items())}


def cosine(radians: Number) -> Number:
    """Exact for the angles that have a closed form, and otherwise kept by name."""
    return _sine_and_cosine(radians)[1]


def sine(radians: Number) -> Number:
    """Exact for the angles that have a closed form, and otherwise kept by name."""
    return _sine_and_cosine(radians)[0]


def _sine_and_cosine(radians: Number) -> tuple[Number, Number]:
    """The angle is taken apart, by the formulas for a sum, into a constant and single symbolic terms."""
    sin, cos = ZERO, ONE
    for part in _simple_angles(radians):
        if part.is_constant:
            s, c = _constant_cosine(PI * HALF - part), _constant_cosine(part)
        else:
            way = _first_sign(part)
            s, c = Number.symbol(Function.of("sin", part * way)) * way, Number.symbol(Function.of("cos", part * way))
        sin, cos = sin * c + cos * s, cos * c - sin * s
    return sin, cos


def _simple_angles(radians: Number) -> list[Number]:
    """Their sum is the angle. 2θ is θ twice."""
    parts = []
    for (power,), share in radians.by_powers([ALONG]).items():
        if power:
            parts.append(share * Number.symbol(ALONG) ** power)
        elif share.below and share.ring:
            whole = of_polynomial(share.ring, share.top // share.bottom, None, share.rounded)
            parts += [whole, share - whole]
        else:
            terms = [Number.of_terms({monomial: c}) for monomial, c in share.terms.items()]
            parts.append(total(term for term in terms if term.is_constant))
            parts += [angle for term in terms if not term.is_constant for angle in _repeated(term)]
    return [part for part in parts if part]


def _repeated(term: Number) -> list[Number]:
    (times,) = term.terms.values()
    whole = isinstance(times, int) and abs(times) <= _MOST_MULTIPLES
    return [term / abs(times)] * abs(times) if whole else [term]


def _constant_cosine(radians: Number) -> Number:
    """Exact at multiples of 30° and 45°, else in decimals."""
    degrees = (radians * 180 / PI).fraction
    if degrees is not None:
        folded = abs((degrees + 180) % 360 - 180)
        acute, sign = (180 - folded, -1) if folded > 90 else (folded, 1)
        quarters = {0: 4, 30: 3, 45: 2, 60: 1, 90: 0}
        if acute.denominator == 1 and int(acute) in quarters:
            return square_root(Number.of(Fraction(quarters[int(acute)], 4))) * sign
    return _in_decimals("cos", radians)


def logarithm(value: Number, sign: SignOf = _positive) -> Number:
    """Of a value's size, as a sum over its factors. That of a fraction is exact if its primes are small."""
    if not value:
        raise ZeroDivisionError("the logarithm of zero")
    if not value.is_constant:
        size, factors = _factors(value, sign)
        logs = (Number.symbol(Function.of("log", factor)) * power for factor, power in factors)
        return logarithm(size) + total(logs)
    if (fraction := value.fraction) is not None:
        primes = [*_primes(abs(fraction.numerator)), *((p, -power) for p, power in _primes(fraction.denominator))]
        if all(prime <= _LARGEST_LOGGED_PRIME for prime, _ in primes):
            return total(Number.symbol(Function.of("log", Number.of(prime))) * power for prime, power in primes)
    return _in_decimals("log", value if float(value) > 0 else -value)


def exponential(value: Number) -> Number:
    """As a product over its terms."""
    if not value or value.is_constant:
        return _in_decimals("exp", value) if value else ONE
    result = ONE
    for part in _simple_angles(value):
        way = _first_sign(part)
        result *= exponential(part) if part.is_constant else Number.symbol(Function.of("exp", part * way)) ** way
    return result


def _first_sign(value: Number) -> int:
    return 1 if factored(value, split=False).coefficient > 0 else -1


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


def applied(name: str, argument: Number, sign: SignOf = _positive) -> Number:
    """A function by its name: sin, cos, exp, log, atan, asin or asinh."""
    if name in ("sin", "cos"):
        return sine(argument) if name == "sin" else cosine(argument)
    if name in ("exp", "log"):
        return exponential(argument) if name == "exp" else logarithm(argument, sign)
    if not argument.is_constant:
        way = _first_sign(argument)
        return Number.symbol(Function.of(name, argument * way)) * way
    if name == "asinh":
        return hyperbolic_angle(argument)
    return angle_of(argument, ONE if name == "atan" else square_root(1 - argument * argument))


def put_in(value: Number, values: Mapping[str, Number], sign: SignOf = _positive) -> Number:
    """With some symbols replaced wherever they stand: under roots and in functions too."""
    changed = dict(values)
    for generator in value.generators:
        if symbols_in(generator).isdisjoint(values):
            continue
        if isinstance(generator, Root):
            changed[generator] = square_root(put_in(Number.of_terms(generator.square), values, sign), sign)
        elif isinstance(generator, Function):
            changed[generator] = applied(generator.name, put_in(generator.argument, values, sign), sign)
    return value.substituted(changed)


def tidy(value: Number) -> Number:
    """A value with a surd or π in it goes on in decimals, so that further roots can be taken beside it."""
    return value.in_decimals() if any(map(is_constant, value.generators)) else value


def tidy_root(value: Number, sign: SignOf, beside: Number = ONE) -> Number:
    """A constant root goes on in decimals, unless it will stand `beside` a symbol."""
    root = square_root(value, sign)
    return tidy(root) if root.is_constant and beside.is_constant else root


def hypotenuse(a: Number, b: Number, sign: SignOf) -> Number:
    """√(a² + b²), simplified."""
    return tidy_root(a * a + b * b, sign)
