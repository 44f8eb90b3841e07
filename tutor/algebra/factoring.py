"""Irreducible factors of sums and of whole numbers. SymPy is imported only for a sum whose factors are not easy."""

from collections import Counter
from fractions import Fraction
from functools import lru_cache
from math import isqrt

from tutor.algebra.easy_factors import coefficients, likely_factors, simplest_variable
from tutor.algebra.terms import (
    Coefficient,
    Monomial,
    Terms,
    common_monomial,
    divide,
    exponents,
    generators,
    inverse,
    leading,
    multiply,
    ordered,
    reciprocal,
)

# A sum in hashable form. As a denominator it has no common monomial and leads with 1.
Factor = tuple[tuple[Monomial, Coefficient], ...]

_MOST_TERMS = 60
_LARGEST_TRIAL_PRIME = 2000


def frozen(terms: Terms) -> Factor:
    return tuple(sorted(terms.items()))


def _monic(terms: Terms) -> Terms:
    return multiply(terms, {inverse(common_monomial(terms)): reciprocal(terms[leading(terms)])})


def _renamed(terms: Terms, names: dict[str, str]) -> Terms:
    return {tuple(sorted((names[g], power) for g, power in monomial)): c for monomial, c in terms.items()}


@lru_cache(maxsize=4096)
def irreducible_factors(factor: Factor) -> tuple[tuple[Factor, int], ...]:
    """Split an exact denominator. Roots count as symbols here, so a split that needs √3·√3 = 3 is missed."""
    terms = dict(factor)
    if len(terms) > _MOST_TERMS:
        return ((factor, 1),)
    plain = {generator: f"g{i:03}" for i, generator in enumerate(ordered(generators(terms)))}
    original = {name: generator for generator, name in plain.items()}
    powers = Counter(frozen(_renamed(part, original)) for part in _split(_renamed(terms, plain)))
    return tuple(sorted(powers.items(), key=lambda pair: (len(pair[0]), pair[1], pair[0])))


def _split(terms: Terms) -> list[Terms]:
    """The irreducible factors, each as often as it occurs."""
    if len(terms) == 1:
        return []
    variable = simplest_variable(terms)
    # A factor without the variable divides each of its coefficients.
    for part in _split(_monic(min(coefficients(terms, variable).values(), key=len))):
        if rest := divide(terms, part):
            return [part, *_split(rest)]
    candidates = likely_factors(terms, variable)
    if candidates is None:
        return [terms]
    for part in map(_monic, candidates):
        if rest := divide(terms, part):
            return [part, *_split(rest)]
    return _split_by_sympy(terms)


def _split_by_sympy(terms: Terms) -> list[Terms]:
    from sympy import QQ
    from sympy.polys.rings import PolyRing

    order = sorted(generators(terms))
    ring = PolyRing(order, QQ)
    polynomial = ring.from_dict({exponents(m, order): QQ(c.numerator, c.denominator) for m, c in terms.items()})
    factors = []
    for part, power in polynomial.factor_list()[1]:
        found: Terms = {
            tuple((g, e) for g, e in zip(order, row, strict=True) if e): Fraction(int(c.numerator), int(c.denominator))
            for row, c in part.items()
        }
        factors += [_monic(found)] * power
    return factors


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
