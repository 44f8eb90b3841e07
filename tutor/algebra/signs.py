"""The sign of a symbolic value, and numbers for drawing it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cmp_to_key
from operator import itemgetter

from msgspec import Struct, field

from tutor.algebra.number import Number
from tutor.algebra.terms import Coefficient, Monomial, Root, Terms, common_monomial, inverse, multiply

Sample = Mapping[str, float]


def _shared_sign(coefficients: Iterable[Coefficient]) -> int | None:
    signs = {1 if c > 0 else -1 for c in coefficients}
    return signs.pop() if len(signs) == 1 else None


def evident_sign(value: Number) -> int | None:
    """The sign that follows from every symbol being positive, if one does."""
    if not value:
        return 0
    if len(value.terms) > 1 or value.below:
        value = value.in_decimals()
    sign = _shared_sign(value.terms.values())
    if all(power % 2 == 0 or _shared_sign(c for _, c in factor) for factor, power in value.below.items()):
        return sign
    return None


def sampled_sign(value: Number, samples: Iterable[Sample]) -> int | None:
    """The sign, where it is evident or the same in every sample."""
    if (sign := evident_sign(value)) is not None:
        return sign
    # Factors that are plainly positive are left out, and with them the symbols that only they have.
    below = {factor: 1 for factor, power in value.below.items() if power % 2 and not _shared_sign(c for _, c in factor)}
    common = tuple(pair for pair in common_monomial(value.terms) if not isinstance(pair[0], Root))
    value = Number(multiply(value.terms, {inverse(common): 1}), below, value.rounded)
    point_of, tried, seen = itemgetter(*value.symbols), set(), set()
    for sample in samples:
        if (point := point_of(sample)) in tried:
            continue
        tried.add(point)
        try:
            number = value.at(sample)
        except ZeroDivisionError:
            return None
        seen.add((number > 0) - (number < 0))
        if len(seen) > 1:
            return None
    return seen.pop() or None if seen else None


class Signs(Struct, frozen=True):
    """`samples` spread the symbols over all that the file allows; `drawing` is one well-proportioned set."""

    samples: tuple[Sample, ...]
    drawing: Sample
    unbounded: frozenset[str] = frozenset()  # loads and rigidities, which may take any positive value
    definitions: Mapping[str, Number] = field(default_factory=dict)  # symbols that stand for other values

    def true(self, value: Number) -> Number:
        return value.substituted(self.definitions) if self.definitions else value

    def of(self, value: Number) -> int | None:
        """1, 0 or −1 if the sign is the same for all the values that the symbols may take."""
        value = self.true(value)
        if (sign := evident_sign(value)) is not None:
            return sign
        # Any one load may outweigh the others, so each must give the same sign by itself.
        shares: dict[Monomial, Terms] = defaultdict(dict)
        for monomial, coefficient in value.terms.items():
            shares[tuple(pair for pair in monomial if pair[0] in self.unbounded)][monomial] = coefficient
        found = {sampled_sign(Number(share, value.below, value.rounded), self.samples) for share in shares.values()}
        return found.pop() if len(found) == 1 else None

    def drawn(self, value: Number) -> float:
        if len(value.terms) == 1 and not (value.below or self.definitions):
            return value.at(self.drawing)
        if value.is_constant:
            return float(value)
        defined = {name: self.drawn(self.definitions[name]) for name in value.generators & self.definitions.keys()}
        return value.at({**self.drawing, **defined} if defined else self.drawing)

    @property
    def drawn_values(self) -> Sample:
        return {**self.drawing, **{name: self.drawn(value) for name, value in self.definitions.items()}}

    def drawn_sign(self, value: Number) -> int:
        return 0 if not value else 1 if self.drawn(value) > 0 else -1

    def compare(self, a: Number, b: Number) -> int:
        """The order of two distances along a member, which the reader has made sure is clear."""
        return self.drawn_sign(a - b)

    def in_order(self, values: Iterable[Number]) -> list[Number]:
        """The distinct distances, from least to greatest."""
        ranked = sorted(values, key=cmp_to_key(self.compare))
        return [value for i, value in enumerate(ranked) if not i or value != ranked[i - 1]]
