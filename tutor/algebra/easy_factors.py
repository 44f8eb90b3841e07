"""The splits that can be seen at a glance, and the proofs that there is none. They spare most problems SymPy's import.

A sum here is exact, has no common monomial and no roots, and leads with 1.
"""

from collections import defaultdict
from fractions import Fraction
from math import gcd, isqrt, prod

from tutor.algebra.terms import Terms, content, generators

_LARGEST_END = 10**6
# A sum of this degree or less that splits has a linear factor.
_CUBIC = 3


def coefficients(terms: Terms, variable: str) -> dict[int, Terms]:
    """What multiplies each power of the variable."""
    found: dict[int, Terms] = defaultdict(dict)
    for monomial, coefficient in terms.items():
        found[dict(monomial).get(variable, 0)][tuple(p for p in monomial if p[0] != variable)] = coefficient
    return found


def simplest_variable(terms: Terms) -> str:
    def rank(variable: str) -> tuple[int, int, str]:
        shares = coefficients(terms, variable)
        return max(shares), min(map(len, shares.values())), variable

    return min(generators(terms), key=rank)


def likely_factors(terms: Terms, variable: str) -> list[Terms] | None:
    """Sums x − r and x − r·y that may divide one whose coefficients in x share no factor. None if it is irreducible.

    The other variables are given values. That keeps any split, as long as the degree does not fall.
    """
    shares = coefficients(terms, variable)
    degree = max(shares)
    if degree == 1:
        return None
    values = {name: 2 * i + 1 for i, name in enumerate(sorted(generators(terms) - {variable}))}
    row = [
        sum((c * prod(values[g] ** power for g, power in m) for m, c in shares.get(i, {}).items()), Fraction(0))
        for i in range(degree + 1)
    ]
    roots = _rational_roots(row)
    if roots == [] and degree <= _CUBIC:
        return None
    seconds = [(((name, 1),), value) for name, value in values.items()]
    return [{((variable, 1),): 1, m: -root / value} for root in roots or () for m, value in (*seconds, ((), 1))]


def _rational_roots(row: list[Fraction]) -> list[Fraction] | None:
    """The roots of the polynomial with these coefficients, or None if its ends are zero or too large to search."""
    common = content(row) or 1
    whole = [int(c / common) for c in row]
    if not all(0 < abs(end) <= _LARGEST_END for end in (whole[0], whole[-1])):
        return None
    denominators = _divisors(whole[-1])
    return [
        Fraction(p, q)
        for size in _divisors(whole[0])
        for q in denominators
        for p in (size, -size)
        if gcd(p, q) == 1 and not sum(c * p**i * q ** (len(whole) - 1 - i) for i, c in enumerate(whole))
    ]


def _divisors(whole: int) -> list[int]:
    small = [d for d in range(1, isqrt(abs(whole)) + 1) if whole % d == 0]
    return sorted({*small, *(abs(whole) // d for d in small)})
