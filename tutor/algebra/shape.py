"""A Number taken apart for reading: a fraction, a monomial, and bracketed sums with whole coefficients."""

from tutor.algebra import terms as sums
from tutor.algebra.number import ONE, Number
from tutor.algebra.terms import content, is_constant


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
