"""Puts numbers in for generators, to 64 figures, so that terms which nearly cancel lose nothing that matters."""

from collections.abc import Mapping
from functools import lru_cache
from math import prod
from typing import Any, Protocol

from flint import arb, fmpq

from tutor.algebra.products import SymbolProduct
from tutor.algebra.ring import Poly, Ring
from tutor.algebra.rounding import precisely, rational
from tutor.algebra.terms import Function, Root

Sample = Mapping[str, float]


class Ratio(Protocol):
    ring: Ring | None
    bottom: Poly | None
    factor: Any
    product: SymbolProduct | None

    @property
    def top(self) -> Poly: ...

    @property
    def generators(self) -> frozenset[str]: ...


class Valuation:
    """Gives a value's number for one sample of the symbols. Other symbols may have `definitions` in terms of those."""

    def __init__(self, sample: Sample, definitions: Mapping[str, Ratio] | None = None) -> None:
        self._sample, self._definitions = sample, {} if definitions is None else definitions
        self._known: dict[str, fmpq] = {}
        self._products: dict[SymbolProduct, Any] = {}
        self._arguments: dict[tuple[Ring, frozenset[str]], list[fmpq]] = {}

    def __call__(self, value: Ratio) -> Any:
        """FLINT's `fmpq`."""
        if value.ring is None:
            return value.top
        if value.product in self._products:
            return value.factor * self._products[value.product]
        if value.product is not None and self._definitions.keys().isdisjoint(value.generators):
            self._products[value.product] = prod(self.generator(g) ** n for g, n in value.product.powers)
            return value.factor * self._products[value.product]
        key = value.ring, value.generators
        if (arguments := self._arguments.get(key)) is None:
            arguments = [self.generator(g) if g in value.generators else fmpq() for g in value.ring.generators]
            if self._definitions.keys().isdisjoint(value.generators):
                self._arguments[key] = arguments
        return value.top(*arguments) if value.bottom is None else value.top(*arguments) / value.bottom(*arguments)

    def generator(self, generator: str) -> fmpq:
        """A definition is looked up afresh, since the working may change it."""
        if generator in self._definitions:
            defined: fmpq = self(self._definitions[generator])
            return defined
        if generator not in self._known:
            self._known[generator] = self._worked_out(generator)
        return self._known[generator]

    def _worked_out(self, generator: str) -> fmpq:
        if isinstance(generator, Root):
            square = fmpq()
            for monomial, coefficient in generator.square.items():
                term = rational(coefficient)
                for inner, power in monomial:
                    term *= self.generator(inner) ** power
                square += term
            return precisely(arb.sqrt, abs(square))
        if isinstance(generator, Function):
            argument = self(generator.argument)
            return precisely(getattr(arb, generator.name), abs(argument) if generator.name == "log" else argument)
        if generator == "pi":
            return precisely(arb.pi)
        return rational(self._sample[generator])


@lru_cache(maxsize=1024)
def constant_value(generator: str) -> fmpq:
    """Of π, a surd or a logarithm."""
    return Valuation({}).generator(generator)
