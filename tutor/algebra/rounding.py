"""Values that are not exact. They are fractions good to 64 figures, whose last figures are noise."""

from collections.abc import Callable
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any

from flint import arb, ctx, fmpq

DECIMALS = Context(prec=64)
# A difference this small beside what was subtracted is zero.
NOISE = fmpq(1, 10**36)
BITS, _MOST_BITS = 230, 1000


def rational(value: int | float | Fraction | Decimal) -> fmpq:
    """The same value, as one of FLINT's fractions."""
    return fmpq(*value.as_integer_ratio())


def as_decimal(value: fmpq) -> Decimal:
    """A fraction, to the working number of figures."""
    return DECIMALS.divide(int(value.p), int(value.q))


def shortened(value: fmpq) -> fmpq:
    """The same to 64 figures, if its numerator or denominator has grown long."""
    return value if value.height_bits() < _MOST_BITS else precisely(lambda x: x, value)


def precisely(function: Callable[..., Any], *arguments: fmpq) -> fmpq:
    """A function of FLINT's real numbers, such as `arb.sin`."""
    with ctx.workprec(BITS):
        result = function(*map(arb, arguments))
        if not result.is_finite():
            raise ZeroDivisionError("a function has no value there")
        return midpoint(result)


def midpoint(ball: arb) -> fmpq:
    """The exact centre of an interval."""
    mantissa, exponent = ball.mid().man_exp()
    return fmpq(mantissa) * fmpq(2) ** exponent


def magnitudes(polynomial: Any) -> Any:
    """With every coefficient made positive."""
    if isinstance(polynomial, fmpq):
        return abs(polynomial)
    return polynomial.context().from_dict({powers: abs(c) for powers, c in polynomial.terms()})


def without_noise(result: Any, sizes: Any) -> Any:
    """A sum less the terms that have cancelled. `sizes` is what it would be if nothing had been subtracted."""
    return result.context().from_dict({powers: c for powers, c in result.terms() if abs(c) > NOISE * sizes[powers]})
