"""Keeps a ratio of polynomials in lowest terms where a gcd is not enough: among roots, and after rounding.

The squares of roots are replaced in a numerator but not in a denominator, whose factors can then still be found.
"""

from flint.utils.flint_exceptions import DomainError

from tutor.algebra.ring import Poly, Ring, factors_of
from tutor.algebra.rounding import NOISE
from tutor.algebra.terms import is_surd

# Each root that is cleared from a sum doubles its length.
MOST_ROOTS_CLEARED = 3
_MOST_WORK = 200_000  # in products of two terms. Past it a hidden factor is left in, which changes no value.


def exact_quotient(dividend: Poly, divisor: Poly) -> Poly | None:
    """None if the division leaves a remainder."""
    try:
        return dividend / divisor
    except DomainError:
        return None


def without_hidden_factors(ring: Ring, top: Poly, bottom: Poly, rounded: bool) -> tuple[Poly, Poly]:
    """The gcd misses that √a + √b divides a + √a√b, and any factor that rounding has blurred."""
    if len(bottom) == 1 or not (rounded or ring.roots_in(bottom)):
        return top, bottom
    for factor, power in factors_of(bottom):
        for _ in range(power if len(factor) > 1 else 0):
            quotient = _rough_quotient(top, factor) if rounded else _quotient_among_roots(ring, top, factor)
            if quotient is None:
                break
            top, bottom = quotient, bottom / factor
    common = top.gcd(bottom)
    return top / common, bottom / common


def _rough_quotient(dividend: Poly, divisor: Poly) -> Poly | None:
    quotient, remainder = divmod(dividend, divisor)
    noise = NOISE * min(map(abs, dividend.coeffs()))
    if any(abs(c) > noise for c in remainder.coeffs()):
        return None
    return dividend.context().from_dict({powers: c for powers, c in quotient.terms() if abs(c) > noise})


def _quotient_among_roots(ring: Ring, dividend: Poly, divisor: Poly) -> Poly | None:
    """Both are multiplied by conjugates until the divisor has no root."""
    if not 0 < len(ring.roots_in(divisor)) <= MOST_ROOTS_CLEARED:
        return None
    while roots := ring.roots_in(divisor):
        if len(dividend) * len(divisor) > _MOST_WORK:
            return None
        conjugate = ring.conjugate(divisor, roots[0])
        dividend, divisor = ring.reduced(dividend * conjugate), ring.reduced(divisor * conjugate)
    return exact_quotient(dividend, divisor) if divisor else None


def inverted(ring: Ring, polynomial: Poly) -> tuple[Poly, Poly] | None:
    """1/polynomial, with no root as a factor of its denominator, and no surd in that denominator's first coefficient.

    None if there are too many surds to clear.
    """
    top, bottom = ring.one, ring.one
    while root := _root_that_divides(ring, polynomial):
        index, polynomial = root
        top, bottom = top * ring.variables[index], bottom * ring.squares[index]
    while surds := ring.roots_in(coefficient := _first_coefficient(ring, polynomial)):
        if sum(is_surd(ring.generators[i]) for i in ring.roots_in(polynomial)) > MOST_ROOTS_CLEARED:
            return None
        conjugate = ring.conjugate(coefficient, surds[0])
        top, polynomial = top * conjugate, ring.reduced(polynomial * conjugate)
    bottom *= polynomial
    scale = bottom.leading_coefficient()
    return ring.reduced(top) / scale, bottom / scale


def _root_that_divides(ring: Ring, polynomial: Poly) -> tuple[int, Poly] | None:
    """As √(a + b) divides a + b + √a·√(a + b): the root's index, and the quotient."""
    for index in ring.roots_in(polynomial):
        root = ring.variables[index]
        quotient = exact_quotient(polynomial, root)
        if quotient is None and not is_surd(ring.generators[index]):
            quotient = exact_quotient(ring.reduced(polynomial * root), ring.squares[index])
        if quotient is not None:
            return index, quotient
    return None


def _first_coefficient(ring: Ring, polynomial: Poly) -> Poly:
    """The sum of surds that multiplies the leading product of symbols. Surds come last among the generators."""
    symbols = sum(not is_surd(generator) for generator in ring.generators)
    first = polynomial.monomial(0)[:symbols]
    rows = {(0,) * symbols + powers[symbols:]: c for powers, c in polynomial.terms() if powers[:symbols] == first}
    return ring.context.from_dict(rows)
