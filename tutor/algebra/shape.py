"""A Number taken apart for reading: a fraction, a monomial, and bracketed sums with whole coefficients."""

from msgspec import Struct

from tutor.algebra import ONE
from tutor.algebra import terms as sums
from tutor.algebra.factoring import frozen, irreducible_factors
from tutor.algebra.number import Number
from tutor.algebra.terms import Coefficient, Monomial, Terms, content, is_constant


class Factored(Struct, frozen=True):
    coefficient: Coefficient
    monomial: Monomial
    brackets: tuple[tuple[Terms, int], ...]  # a negative power is in the denominator


def factored(value: Number, *, split: bool = True) -> Factored:
    """A non-zero value as a product. Without `split` the numerator stays one bracket."""
    monomial = sums.common_monomial(value.terms)
    rest = sums.multiply(value.terms, {sums.inverse(monomial): 1})
    coefficient = rest[sums.leading(rest)]
    monic = frozen(sums.multiply(rest, {(): sums.reciprocal(coefficient)}))
    above = [] if len(rest) == 1 else irreducible_factors(monic) if split and not value.rounded else [(monic, 1)]
    brackets = []
    for factor, power in [*above, *((factor, -power) for factor, power in sorted(value.below.items()))]:
        terms = dict(factor)
        if not value.rounded:
            scale = content(terms.values())
            terms = {m: int(c / scale) for m, c in terms.items()}
            coefficient *= scale**power
        brackets.append((terms, power))
    return Factored(coefficient, monomial, tuple(brackets))


def common_factor(values: list[Number]) -> Number:
    """The fraction and the symbols that every term of the values has."""
    values = [value for value in values if value]
    if not values:
        return Number.of(1)
    monomials = [monomial for value in values for monomial in value.terms]
    above = [(g, power) for g, power in sums.common_monomial(monomials) if power > 0]
    below = [(g, -power) for g, power in sums.common_monomial(map(sums.inverse, monomials)) if power > 0]
    symbols = Number({tuple(sorted(pair for pair in above + below if not isinstance(pair[0], sums.Root))): 1})
    if any(value.rounded or value.below or any(map(sums.is_constant, value.generators)) for value in values):
        return symbols
    return symbols * content([c for value in values for c in value.terms.values()])


def multiple_of(value: Number) -> tuple[Number, Number] | None:
    """As a constant times a product of symbols, such as 3/8 times wL."""
    if value.is_constant:
        return value, ONE
    symbols = Number({tuple(pair for pair in next(iter(value.terms)) if not is_constant(pair[0])): 1})
    return (value / symbols, symbols) if (value / symbols).is_constant else None
