"""Writes a value in the lengths of its sloping members: L_AB³ rather than a²√(a² + h²) + h²√(a² + h²)."""

from collections import defaultdict
from collections.abc import Sequence

from tutor.algebra import Number, product, total
from tutor.algebra.terms import Monomial, Terms
from tutor.log.formula import Line, Name

_MOST_TERMS = 150


class Slants:
    def __init__(self, lengths: Sequence[Line]) -> None:
        """Each length is a constant times one root."""
        self.names: dict[str, Name] = {}
        self._roots: dict[str, Number] = {}
        self._squares: list[tuple[Number, Number]] = []
        for index, line in enumerate(lengths):
            assert isinstance(line.symbol, Name)
            (root,), symbol = line.number.generators, f"slant {index}"
            self.names[symbol] = line.symbol
            self._roots[root] = Number.symbol(symbol) * Number.symbol(root) / line.number
            self._squares.append((line.number**2, Number.symbol(symbol) ** 2))
        self._sides = {name for square, _ in self._squares for name in square.symbols}

    def named(self, value: Number) -> Number:
        if not self._sides or value.rounded or not value.symbols & self._sides or len(value.terms) > _MOST_TERMS:
            return value
        return self._in_names(value.terms) / product(self._in_names(dict(f)) ** n for f, n in value.below.items())

    def _in_names(self, terms: Terms) -> Number:
        """The terms that differ only in the sides of the slopes are taken together, to find the squares in them."""
        groups: dict[Monomial, Terms] = defaultdict(dict)
        for monomial, coefficient in terms.items():
            groups[tuple(pair for pair in monomial if pair[0] not in self._sides)][monomial] = coefficient
        return total(self._squares_named(Number.of_terms(group).substituted(self._roots)) for group in groups.values())

    def _squares_named(self, value: Number) -> Number:
        for square, name in self._squares:
            while not (rest := value / square).below:
                value = rest * name
        return value
