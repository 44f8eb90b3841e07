"""A product of powers of plain symbols, such as wL⁴/EI. Most values are a fraction times one of a few of these."""

from functools import cache, cached_property

from tutor.algebra.ring import Poly, ring_of
from tutor.algebra.terms import Monomial


class SymbolProduct:
    """Get one from `product_of`, so that equal products are the same object."""

    def __init__(self, powers: Monomial) -> None:
        self.powers, self.generators = powers, frozenset(name for name, _ in powers)
        self.ring = ring_of(self.generators) if powers else None
        self.top: Poly = None
        self.bottom: Poly | None = None
        if self.ring:
            self.top = self.ring.polynomial({tuple((name, power) for name, power in powers if power > 0): 1})
            below = tuple((name, -power) for name, power in powers if power < 0)
            self.bottom = self.ring.polynomial({below: 1}) if below else None
        self.times = _Products(self)

    @cached_property
    def reciprocal(self) -> "SymbolProduct":
        return product_of(tuple((name, -power) for name, power in self.powers))


class _Products(dict[SymbolProduct, SymbolProduct]):
    """Of one product with each other that it has met."""

    def __init__(self, first: SymbolProduct) -> None:
        self.first = first

    def __missing__(self, second: SymbolProduct) -> SymbolProduct:
        powers = dict(self.first.powers)
        for name, power in second.powers:
            powers[name] = powers.get(name, 0) + power
        self[second] = product_of(tuple(sorted(pair for pair in powers.items() if pair[1])))
        return self[second]


@cache
def product_of(powers: Monomial) -> SymbolProduct:
    """A product of symbols, each to its power."""
    return SymbolProduct(powers)


def is_plain(generator: str) -> bool:
    """Not π, a root or a function."""
    return type(generator) is str and generator != "pi"


NO_SYMBOLS = product_of(())
