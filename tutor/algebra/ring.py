"""FLINT's polynomials in a set of generators, among which roots and sines have known squares."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

from tutor.algebra.rounding import as_decimal, rational
from tutor.algebra.terms import Coefficient, Monomial, Terms, generators, is_constant, ordered, square_of

# FLINT's `fmpq_mpoly`, or where it is a plain fraction its `fmpq`. The two mix in arithmetic.
Poly = Any


class Ring:
    """Get one from `ring_of`."""

    def __init__(self, names: Iterable[str]) -> None:
        self.generators = tuple(ordered(names))
        self.index = {generator: i for i, generator in enumerate(self.generators)}
        self.context = fmpq_mpoly_ctx.get(("g", len(self.generators)), "lex")
        self.variables: tuple[Poly, ...] = self.context.gens()
        self.one: Poly = self.context.constant(1)
        self.constants = frozenset(filter(is_constant, self.generators))
        squares = {i: square_of(generator) for i, generator in enumerate(self.generators)}
        self.squares = {i: self.polynomial(square) for i, square in squares.items() if square}

    @cached_property
    def _relations(self) -> dict[int, Poly]:
        return {i: self.variables[i] ** 2 - square for i, square in self.squares.items()}

    def reduced(self, polynomial: Poly) -> Poly:
        """With the square of each root replaced."""
        degrees = polynomial.degrees() if self.squares else ()
        for i, relation in self._relations.items():
            if degrees[i] > 1:
                polynomial %= relation
                degrees = polynomial.degrees()
        return polynomial

    def roots_in(self, polynomial: Poly) -> list[int]:
        """By their indices. Sines count as roots."""
        degrees = polynomial.degrees() if self.squares else ()
        return [i for i in self.squares if degrees[i] > 0]

    def conjugate(self, polynomial: Poly, root: int) -> Poly:
        """With the sign of one root turned."""
        return 2 * polynomial.subs({root: 0}) - polynomial

    def used(self, polynomial: Poly) -> set[str]:
        return {g for g, degree in zip(self.generators, polynomial.degrees(), strict=True) if degree > 0}

    def taken_from(self, other: "Ring", polynomial: Poly) -> Poly:
        """A polynomial of a smaller ring."""
        return polynomial.compose(*_variables_for(other, self), ctx=self.context)

    def polynomial(self, terms: Terms) -> Poly:
        """From terms with no negative powers."""
        rows = {}
        for monomial, coefficient in terms.items():
            powers = [0] * len(self.generators)
            for generator, power in monomial:
                powers[self.index[generator]] = power
            rows[tuple(powers)] = rational(coefficient)
        return self.context.from_dict(rows)

    def monomial(self, powers: Iterable[int]) -> Monomial:
        return tuple(sorted((g, int(power)) for g, power in zip(self.generators, powers, strict=True) if power))

    def terms(self, polynomial: Poly, rounded: bool, divisor: Poly | None = None) -> Terms:
        """Of a polynomial, or of its quotient by a monomial."""
        rows = polynomial.terms()
        if divisor is not None:
            below = divisor.monomial(0)
            rows = (([a - b for a, b in zip(powers, below, strict=True)], c) for powers, c in rows)
        return {self.monomial(powers): coefficient_of(c, rounded) for powers, c in rows}


def coefficient_of(value: fmpq, rounded: bool) -> Coefficient:
    """One of FLINT's fractions as Python's."""
    if rounded:
        decimal: Decimal = as_decimal(value)
        return decimal
    return int(value.p) if value.q == 1 else Fraction(int(value.p), int(value.q))


@lru_cache(maxsize=4096)
def ring_of(names: frozenset[str]) -> Ring:
    """It also has whatever stands under their roots."""
    inner = {generator for name in names for generator in generators(square_of(name) or {})}
    return Ring(names) if inner <= names else ring_of(names | inner)


@lru_cache(maxsize=16384)
def joined(first: Ring, second: Ring) -> Ring:
    """The ring that has the variables of both."""
    return ring_of(frozenset(first.generators + second.generators))


@lru_cache(maxsize=16384)
def _variables_for(smaller: Ring, larger: Ring) -> list[Poly]:
    return [larger.variables[larger.index[generator]] for generator in smaller.generators]


def factors_of(polynomial: Poly) -> list[tuple[Poly, int]]:
    """The irreducible factors, each leading with 1. Roots count as symbols, so a split that needs √3·√3 is missed."""
    return [(factor / factor.leading_coefficient(), int(power)) for factor, power in polynomial.factor()[1]]
