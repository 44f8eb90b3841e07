"""A value term by term, as it is read and printed, and the generators that its terms are made of.

A generator is a symbol, π, a square root, or a function such as sin θ. A monomial may have negative powers, so that
wL³/EI is one term.
"""

from collections.abc import Collection, Iterable
from fractions import Fraction
from math import gcd, lcm
from typing import Any, TypeGuard

Monomial = tuple[tuple[str, int], ...]
# An int or a Fraction in an exact sum, a Decimal in a rounded one. The two never mix.
Coefficient = Any
Terms = dict[Monomial, Coefficient]
# A sum in hashable form. As a denominator it has no common monomial and leads with 1.
Factor = tuple[tuple[Monomial, Coefficient], ...]

# Marks a symbol that the working brings in, so that it cannot clash with one of the user's.
STAND_IN = "#"
# The x of a load or rigidity that varies along its member. The x of a moving load has one mark, and this has two.
ALONG = "x" + 2 * STAND_IN
# The rigidity or stiffness of what is rigid. It is printed, but never computed with.
INFINITY = "oo" + STAND_IN


class Root(str):
    """The square root of a prime, or of an irreducible sum with symbols in it."""

    square: Terms
    numeric: bool

    @staticmethod
    def of(square: Terms) -> "Root":
        numeric = set(square) == {()}
        root = Root(f"√{square[()]}" if numeric else f"√{sorted(square.items())}")
        root.square, root.numeric = square, numeric
        return root


class Function(str):
    """sin θ, log 2 or the like. `argument` is a Number."""

    name: str
    argument: Any

    @staticmethod
    def of(name: str, argument: Any) -> "Function":
        function = Function(f"{name}[{argument.key}]")
        function.name, function.argument = name, argument
        return function


def is_surd(generator: str) -> bool:
    """True of the root of a plain number, such as √2."""
    return isinstance(generator, Root) and generator.numeric


def is_symbolic_root(generator: str) -> TypeGuard[Root]:
    """True of a root that has a symbol under it."""
    return isinstance(generator, Root) and not generator.numeric


def is_sine(generator: str) -> TypeGuard[Function]:
    """True of a sine that is kept by name."""
    return isinstance(generator, Function) and generator.name == "sin"


def is_constant(generator: str) -> bool:
    """True if no symbol is in it."""
    return not symbols_in(generator)


def symbols_in(generator: str) -> set[str]:
    """Those in a variable of the algebra, which may be a root or a function."""
    if isinstance(generator, Root):
        return {symbol for inner in generators(generator.square) for symbol in symbols_in(inner)}
    if isinstance(generator, Function):
        return set(generator.argument.symbols)
    return set() if generator == "pi" else {generator}


def square_of(generator: str) -> Terms | None:
    """What replaces the square of a root, or of a sine. That gives each sum one form, so that zero is recognised."""
    if isinstance(generator, Root):
        return generator.square
    if is_sine(generator):
        return {(): 1, ((Function.of("cos", generator.argument), 2),): -1}
    return None


def generators(terms: Iterable[Monomial]) -> set[str]:
    """The variables that the terms have: symbols, π, roots and functions."""
    return {generator for monomial in terms for generator, _ in monomial}


def _depth(generator: str) -> int:
    """How many roots stand one inside another."""
    square = square_of(generator)
    return 0 if square is None else 1 + max(map(_depth, generators(square)), default=0)


def ordered(names: Iterable[str]) -> list[str]:
    """Generators from most to least significant, such that squaring a root never raises a term's rank."""
    return sorted(names, key=lambda g: (is_surd(g), -_depth(g), g))


def exponents(monomial: Monomial, order: list[str]) -> tuple[int, ...]:
    """The power of each variable, in the order given."""
    powers = dict(monomial)
    return tuple(powers.get(generator, 0) for generator in order)


def leading(terms: Terms) -> Monomial:
    """The term that is written first."""
    order = ordered(generators(terms))
    return max(terms, key=lambda monomial: exponents(monomial, order))


def inverse(monomial: Monomial) -> Monomial:
    """One over a product of powers."""
    return tuple((generator, -power) for generator, power in monomial)


def common_monomial(terms: Iterable[Monomial]) -> Monomial:
    """The lowest power of each generator."""
    rows = [dict(monomial) for monomial in terms]
    lowest = ((g, min(row.get(g, 0) for row in rows)) for g in sorted({g for row in rows for g in row}))
    return tuple((generator, power) for generator, power in lowest if power)


def content(values: Collection[Coefficient]) -> Fraction:
    """The greatest fraction of which every exact coefficient is a whole multiple."""
    return Fraction(gcd(*(c.numerator for c in values)), lcm(*(c.denominator for c in values)))
