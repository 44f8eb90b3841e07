"""Sums of monomials, the numerators and denominators of a Number.

A monomial may have negative powers, so wL³/EI needs no denominator and no gcd. A square root is a
generator whose square is replaced at once, which makes every sum canonical: zero is the empty sum.
"""

from collections.abc import Collection, Iterable
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache
from math import gcd, lcm
from typing import Any, TypeGuard

from tutor.algebra.swelling import spend, swollen

Monomial = tuple[tuple[str, int], ...]
# An int or a Fraction in an exact sum, a Decimal in a rounded one. The two never mix.
Coefficient = Any
Terms = dict[Monomial, Coefficient]

# Guard digits let a difference that should vanish be told from a small one.
DECIMALS = Context(prec=64)
_NOISE_DIGITS = 36
_MOST_TERMS = 700
_PI = Decimal("3.141592653589793238462643383279502884197169399375105820974944592307816")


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


def is_surd(generator: str) -> bool:
    return isinstance(generator, Root) and generator.numeric


def is_symbolic_root(generator: str) -> TypeGuard[Root]:
    return isinstance(generator, Root) and not generator.numeric


def is_constant(generator: str) -> bool:
    return generator == "pi" or is_surd(generator)


def generators(terms: Iterable[Monomial]) -> set[str]:
    return {generator for monomial in terms for generator, _ in monomial}


@lru_cache(maxsize=1 << 16)
def _multiply_monomials(left: Monomial, right: Monomial) -> tuple[Monomial, tuple[Root, ...]]:
    """The product, less the roots that have been squared, and those roots."""
    powers = dict(left)
    for generator, power in right:
        powers[generator] = powers.get(generator, 0) + power
    squared = tuple(g for g, power in powers.items() if power == 2 and isinstance(g, Root))
    return tuple(sorted((g, power) for g, power in powers.items() if power and g not in squared)), squared


def accumulate(total: Terms, monomial: Monomial, coefficient: Coefficient) -> None:
    before = total.get(monomial)
    if before is None:
        total[monomial] = coefficient
        return
    if isinstance(before, Decimal):
        after = DECIMALS.add(before, coefficient)
        vanishes = not after or after.adjusted() < before.adjusted() - _NOISE_DIGITS
    else:
        after = before + coefficient
        vanishes = not after
    if vanishes:
        del total[monomial]
    else:
        total[monomial] = after


def add(left: Terms, right: Terms) -> Terms:
    total = dict(left)
    for monomial, coefficient in right.items():
        accumulate(total, monomial, coefficient)
    return total


def negate(terms: Terms) -> Terms:
    return {m: c.copy_negate() if isinstance(c, Decimal) else -c for m, c in terms.items()}


def multiply(left: Terms, right: Terms) -> Terms:
    if len(left) == 1 == len(right):
        ((m, a),), ((n, b),) = left.items(), right.items()
        monomial, squared = _multiply_monomials(m, n) if m and n else (m or n, ())
        if not squared:
            return {monomial: DECIMALS.multiply(a, b) if type(a) is Decimal else a * b}
    spend(len(left) * len(right))
    product: Terms = {}
    for m, a in left.items():
        rounded = isinstance(a, Decimal)
        for n, b in right.items():
            coefficient = DECIMALS.multiply(a, b) if rounded else a * b
            monomial, squared = _multiply_monomials(m, n) if m and n else (m or n, ())
            if not squared:
                accumulate(product, monomial, coefficient)
                continue
            part = {monomial: coefficient}
            for root in squared:
                part = multiply(part, to_decimals(root.square) if rounded else root.square)
            for monomial, coefficient in part.items():
                accumulate(product, monomial, coefficient)
    return product


def reciprocal(coefficient: Coefficient) -> Coefficient:
    if isinstance(coefficient, Decimal):
        return DECIMALS.divide(1, coefficient)
    return coefficient if coefficient in (1, -1) else 1 / Fraction(coefficient)


def inverse(monomial: Monomial) -> Monomial:
    return tuple((generator, -power) for generator, power in monomial)


def to_decimals(terms: Terms) -> Terms:
    """An exact sum with its fractions, surds and π multiplied out."""
    total: Terms = {}
    for monomial, coefficient in terms.items():
        value = DECIMALS.divide(coefficient.numerator, coefficient.denominator)
        for generator, power in monomial:
            if isinstance(generator, Root) and generator.numeric:
                value = DECIMALS.multiply(value, DECIMALS.sqrt(generator.square[()]))
            elif generator == "pi":
                value = DECIMALS.multiply(value, DECIMALS.power(_PI, power))
        accumulate(total, tuple(pair for pair in monomial if not is_constant(pair[0])), value)
    return total


def ordered(names: set[str]) -> list[str]:
    """Generators from most to least significant, such that squaring a root never raises a term's rank."""
    return sorted(names, key=lambda g: (is_surd(g), not isinstance(g, Root), g))


def exponents(monomial: Monomial, order: list[str]) -> tuple[int, ...]:
    powers = dict(monomial)
    return tuple(powers.get(generator, 0) for generator in order)


def leading(terms: Terms) -> Monomial:
    order = ordered(generators(terms))
    return max(terms, key=lambda monomial: exponents(monomial, order))


def common_monomial(terms: Iterable[Monomial]) -> Monomial:
    """The lowest power of each generator."""
    rows = [dict(monomial) for monomial in terms]
    lowest = ((g, min(row.get(g, 0) for row in rows)) for g in sorted({g for row in rows for g in row}))
    return tuple((generator, power) for generator, power in lowest if power)


def divide(dividend: Terms, divisor: Terms) -> Terms | None:
    """The quotient, if there is no remainder. The divisor has no common monomial and leads with 1."""
    if len(dividend) > _MOST_TERMS:
        raise swollen()
    present = generators(dividend)
    if len(dividend) < 2 or any(g not in present and not is_surd(g) for g in generators(divisor)):
        return None
    order = ordered(present | generators(divisor))
    ranks: dict[Monomial, tuple[int, ...]] = {}

    def rank(monomial: Monomial) -> tuple[int, ...]:
        if monomial not in ranks:
            ranks[monomial] = exponents(monomial, order)
        return ranks[monomial]

    head = max(divisor, key=rank)
    tail = negate({m: c for m, c in divisor.items() if m != head})
    floor = exponents(tuple(p for p in common_monomial(dividend) if not isinstance(p[0], Root)), order)
    rest, quotient = dict(dividend), {}
    while rest:
        top = max(rest, key=rank)
        if any(a - b < least for a, b, least in zip(rank(top), rank(head), floor, strict=True)):
            return None
        step = _multiply_monomials(top, inverse(head))[0]
        quotient[step] = rest.pop(top)
        for monomial, coefficient in multiply({step: quotient[step]}, tail).items():
            accumulate(rest, monomial, coefficient)
    return quotient


def content(values: Collection[Coefficient]) -> Fraction:
    """The greatest fraction of which every exact coefficient is a whole multiple."""
    return Fraction(gcd(*(c.numerator for c in values)), lcm(*(c.denominator for c in values)))
