"""Irreducible factors, from SymPy's polynomial rings. SymPy is imported only when a sum may have some."""

from fractions import Fraction
from functools import lru_cache
from math import isqrt

from tutor.algebra.terms import Coefficient, Monomial, Terms, exponents, generators, leading, ordered

# A sum in hashable form. As a denominator it has no common monomial and leads with 1.
Factor = tuple[tuple[Monomial, Coefficient], ...]

_MOST_TERMS = 60
_LARGEST_TRIAL_PRIME = 2000


def frozen(terms: Terms) -> Factor:
    return tuple(sorted(terms.items()))


def _plainly_irreducible(terms: Terms) -> bool:
    """True of x·m + p, where m is a monomial and x is not in p."""
    for generator in generators(terms):
        powers = [power for monomial in terms for g, power in monomial if g == generator]
        if powers == [1]:
            return True
    return False


def _irreducible_quadratic(terms: Terms) -> bool:
    """A quadratic such as L² + 16h² or π² + 4 is irreducible unless its discriminant is a square."""
    order = ordered(generators(terms))
    rows = {exponents(monomial, order): Fraction(c) for monomial, c in terms.items()}
    powers = [(2, 0), (1, 1), (0, 2)] if len(order) == 2 else [(2,), (1,), (0,)]
    if not rows.keys() <= set(powers):
        return False
    a, b, c = (rows.get(row, Fraction(0)) for row in powers)
    discriminant = b * b - 4 * a * c
    whole = discriminant.numerator * discriminant.denominator
    return whole < 0 or isqrt(whole) ** 2 != whole


@lru_cache(maxsize=4096)
def irreducible_factors(factor: Factor) -> tuple[tuple[Factor, int], ...]:
    """Split an exact denominator. Roots count as symbols here, so a split that needs √3·√3 = 3 is missed."""
    terms = dict(factor)
    if len(terms) > _MOST_TERMS or _plainly_irreducible(terms) or _irreducible_quadratic(terms):
        return ((factor, 1),)
    from sympy import QQ
    from sympy.polys.rings import PolyRing

    order = ordered(generators(terms))
    ring = PolyRing([f"g{i}" for i in range(len(order))], QQ)
    polynomial = ring.from_dict({exponents(m, order): QQ(c.numerator, c.denominator) for m, c in terms.items()})
    factors = []
    for part, power in polynomial.factor_list()[1]:
        parts = {
            tuple(sorted((g, e) for g, e in zip(order, row, strict=True) if e)): Fraction(
                int(c.numerator), int(c.denominator)
            )
            for row, c in part.items()
        }
        head = parts[leading(parts)]
        factors.append((frozen({m: c / head for m, c in parts.items()}), power))
    return tuple(factors)


@lru_cache(maxsize=4096)
def split_square(whole: int) -> tuple[int, tuple[int, ...]]:
    """√whole as an integer times the roots of distinct primes. A huge cofactor counts as a prime."""
    outside, inside = 1, []
    for prime in range(2, _LARGEST_TRIAL_PRIME):
        if prime * prime > whole:
            break
        while whole % (prime * prime) == 0:
            whole //= prime * prime
            outside *= prime
        if whole % prime == 0:
            whole //= prime
            inside.append(prime)
    if isqrt(whole) ** 2 == whole:
        return outside * isqrt(whole), tuple(inside)
    return outside, (*inside, whole)
