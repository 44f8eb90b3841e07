"""A value as a product: a fraction, a monomial, and brackets."""

from collections.abc import Mapping
from typing import Any, Protocol

from msgspec import Struct

from tutor.algebra import terms as sums
from tutor.algebra.ring import coefficient_of, factors_of, ring_of
from tutor.algebra.terms import Coefficient, Monomial, Terms, content


class Quotient(Protocol):
    """What is read of a `Number`, which needs this module to print itself."""

    @property
    def terms(self) -> Terms: ...

    @property
    def below(self) -> Mapping[Any, int]: ...

    @property
    def rounded(self) -> bool: ...


class Factored(Struct, frozen=True):
    coefficient: Coefficient
    monomial: Monomial
    brackets: tuple[tuple[Terms, int], ...]  # a negative power is in the denominator


def factored(value: Quotient, *, split: bool = True) -> Factored:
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


def _numerator(value: Quotient, common: Monomial, split: bool) -> tuple[Coefficient, list[tuple[Terms, int]]]:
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
