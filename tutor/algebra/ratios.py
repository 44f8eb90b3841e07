"""Sums and products of ratios of FLINT's polynomials."""

from tutor.algebra.cancelling import without_hidden_factors
from tutor.algebra.ring import Poly, Ring
from tutor.algebra.rounding import magnitudes, without_noise
from tutor.errors import Refusal

Ratio = tuple[Poly, Poly | None]  # the bottom is None if it is 1

_MOST_TERMS_OVER_A_SUM, _MOST_TERMS = 700, 20_000


def check_size(top: Poly, bottom: Poly | None) -> None:
    """Refuses a ratio that has grown too long to work with."""
    below = 1 if bottom is None else len(bottom)
    if max(len(top), below) > (_MOST_TERMS_OVER_A_SUM if below > 1 else _MOST_TERMS):
        raise Refusal(
            "The expressions grow too large to print: there are too many independent symbols.",
            "Give some of them values under `given`, or write them as multiples of one another.",
        )


def in_lowest_terms(ring: Ring, top: Poly, bottom: Poly, rounded: bool) -> Ratio:
    """The ratio with its common factors cancelled."""
    if not (top := ring.reduced(top)):
        return top, None
    common = top.gcd(bottom)
    if not common.is_one():
        top, bottom = top / common, bottom / common
    return without_hidden_factors(ring, top, bottom, rounded)


def added(ring: Ring, a: Ratio, b: Ratio, rounded: bool) -> Ratio:
    """Over the least common denominator."""
    (first, bottom), (second, other) = a, b
    if bottom is None and other is not None:
        first, bottom = ring.reduced(first * other), other
    elif bottom is not None and other is None:
        second = ring.reduced(second * bottom)
    elif bottom is not None and bottom != other:
        common = bottom.gcd(other)
        first, second = ring.reduced(first * (other / common)), ring.reduced(second * (bottom / common))
        bottom *= other / common
    return without_noise(first + second, magnitudes(first) + magnitudes(second)) if rounded else first + second, bottom


def multiplied(ring: Ring, a: Ratio, b: Ratio, rounded: bool) -> Ratio:
    """The product of two ratios."""
    (first, bottom), (second, other) = a, b
    top = first * second
    if rounded and len(first) > 1 and len(second) > 1:
        top = without_noise(top, magnitudes(first) * magnitudes(second))
    if bottom is None and other is None:
        return ring.reduced(top), None
    bottom = other if bottom is None else bottom if other is None else bottom * other
    if ring.squares:
        # Before the squares of roots are replaced, while the factors can still be seen.
        common = top.gcd(bottom)
        top, bottom = top / common, bottom / common
    return top, bottom
