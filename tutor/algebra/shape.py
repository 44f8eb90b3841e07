"""A Number taken apart for reading: a fraction, a monomial, and bracketed sums with whole coefficients."""

from msgspec import Struct

from tutor.algebra import terms as sums
from tutor.algebra.number import ONE, Number
from tutor.algebra.ring import coefficient_of, factors_of, ring_of
from tutor.algebra.terms import Coefficient, Monomial, Terms, content, is_constant


class Factored(Struct, frozen=True):
    coefficient: Coefficient
    monomial: Monomial
    brackets: tuple[tuple[Terms, int], ...]  # a negative power is in the denominator


def factored(value: Number, *, split: bool = True) -> Factored:
    """A non-zero value as a product. Without `split` the numerator stays one bracket."""
    monomial = sums.common_monomial(value.terms)
    above: list[tuple[Terms, int]]
    if len(value.terms) == 1:
        coefficient, above = value.terms[monomial], []
    else:
        coefficient, above = _numerator(value, monomial, split and not value.rounded)
    brackets = []
    for terms, power in [*above, *((dict(factor), -power) for factor, power in value.below.items())]:
        if not value.rounded:
            scale = content(terms.values())
            terms = {m: int(c / scale) for m, c in terms.items()}
            coefficient *= scale**power
        brackets.append((terms, power))
    return Factored(coefficient, monomial, tuple(brackets))


def _numerator(value: Number, common: Monomial, split: bool) -> tuple[Coefficient, list[tuple[Terms, int]]]:
    """What is left of it without the common monomial: its first coefficient, and sums that lead with 1."""
    names, lowest = sums.generators(value.terms), dict(common)
    ring = ring_of(frozenset(names))
    rest = ring.polynomial(
        {tuple((g, dict(m).get(g, 0) - lowest.get(g, 0)) for g in names): c for m, c in value.terms.items()}
    )
    first = rest.leading_coefficient()
    parts = factors_of(rest) if split else [(rest / first, 1)]
    found = [(ring.terms(part, value.rounded), power) for part, power in parts]
    found.sort(key=lambda pair: (len(pair[0]), pair[1], sorted(pair[0].items())))
    return coefficient_of(first, value.rounded), found


def common_factor(values: list[Number]) -> Number:
    """The fraction and the symbols that every term of the values has."""
    values = [value for value in values if value]
    if not values:
        return ONE
    monomials = [monomial for value in values for monomial in value.terms]
    above = [(g, power) for g, power in sums.common_monomial(monomials) if power > 0]
    below = [(g, -power) for g, power in sums.common_monomial(map(sums.inverse, monomials)) if power > 0]
    symbols = Number.of_terms({tuple(sorted(pair for pair in above + below if not isinstance(pair[0], sums.Root))): 1})
    if any(value.rounded or value.below or any(map(sums.is_constant, value.generators)) for value in values):
        return symbols
    return symbols * content([c for value in values for c in value.terms.values()])


def multiple_of(value: Number) -> tuple[Number, Number] | None:
    """As a constant times a product of symbols, such as 3/8 times wL."""
    if value.is_constant:
        return value, ONE
    symbols = Number.of_terms({tuple(pair for pair in next(iter(value.terms)) if not is_constant(pair[0])): 1})
    return (value / symbols, symbols) if (value / symbols).is_constant else None
