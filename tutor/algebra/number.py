"""The one kind of value that the solver computes with: a ratio of sums in symbols and square roots."""

from collections.abc import Iterable, Mapping
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache
from math import pi
from typing import Any

from tutor.algebra import terms as sums
from tutor.algebra.factoring import Factor, frozen, irreducible_factors
from tutor.algebra.hidden_factors import FEW_TERMS, hidden_root, quotient_by_conjugate, root_of_a_sum_in
from tutor.algebra.terms import Coefficient, Root, Terms, is_symbolic_root

Denominator = dict[Factor, int]

# Rationalising a denominator doubles its size with each surd.
_MOST_SURDS = 3
# Rounded denominators are compared as keys, so the last guard digits are dropped.
_KEY = Context(prec=52)


class Number:
    """An immutable value in canonical form. It is exact unless `rounded`, and then good to 30 digits.

    The denominator is kept as a product of factors, so that sums cancel by trial division with no gcd.
    """

    __slots__ = ("below", "rounded", "terms")

    def __init__(self, terms: Terms, below: Denominator | None = None, rounded: bool = False) -> None:
        self.terms = terms
        self.below: Denominator = below if below and terms else {}
        self.rounded = rounded and bool(terms)

    @staticmethod
    def of(value: "Number | int | Fraction | Decimal") -> "Number":
        if isinstance(value, Number):
            return value
        if isinstance(value, Decimal):
            return Number({(): value} if value else {}, rounded=True)
        return Number({(): value.numerator if value.denominator == 1 else value} if value else {})

    @staticmethod
    def symbol(name: str) -> "Number":
        return Number({((name, 1),): 1})

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Number):
            return self == Number.of(other) if isinstance(other, int | Fraction) else NotImplemented
        if self.below or other.below or self.rounded or other.rounded:
            return not self - other
        return self.terms == other.terms

    def __hash__(self) -> int:
        # Equal values may differ in form (exact or rounded), so only what they must share is hashed.
        return hash(f"{float(self):.6g}") if self.is_constant else 0

    def __neg__(self) -> "Number":
        return Number(sums.negate(self.terms), self.below, self.rounded) if self.terms else self

    def __add__(self, other: "Operand") -> "Number":
        b = other if type(other) is Number else Number.of(other)
        if not (self.terms and b.terms):
            return self if self.terms else b
        a, b = (self, b) if self.rounded == b.rounded else (self.in_decimals(), b.in_decimals())
        if not (a.below or b.below):
            return Number(sums.add(a.terms, b.terms), None, a.rounded)
        if a.below == b.below:
            return _cancelled(sums.add(a.terms, b.terms), a.below, a.rounded)
        below = {f: max(a.below.get(f, 0), b.below.get(f, 0)) for f in a.below | b.below}
        return _cancelled(sums.add(a._over(below), b._over(below)), below, a.rounded)

    __radd__ = __add__

    def __sub__(self, other: "Operand") -> "Number":
        return self + -other

    def __rsub__(self, other: "Operand") -> "Number":
        return -self + other

    def __mul__(self, other: "Operand") -> "Number":
        if type(other) is int and other in (1, -1):
            return self if other == 1 else -self
        b = other if type(other) is Number else Number.of(other)
        if not (self.terms and b.terms):
            return ZERO
        if self is ONE or b is ONE:
            return b if self is ONE else self
        a, b = (self, b) if self.rounded == b.rounded else (self.in_decimals(), b.in_decimals())
        if not a.below and not b.below:
            return Number(sums.multiply(a.terms, b.terms), None, a.rounded)
        left, right = _cancelled(a.terms, b.below, a.rounded), _cancelled(b.terms, a.below, a.rounded)
        below = {f: left.below.get(f, 0) + right.below.get(f, 0) for f in left.below | right.below}
        product = sums.multiply(left.terms, right.terms)
        # Squared roots can make a factor that neither side had.
        if any(isinstance(g, Root) for g in sums.generators(left.terms) & sums.generators(right.terms)):
            return _cancelled(product, below, a.rounded)
        return Number(product, below, a.rounded)

    __rmul__ = __mul__

    def __truediv__(self, other: "Operand") -> "Number":
        return self * (_reciprocal_of_whole(other) if type(other) is int else Number.of(other).reciprocal())

    def __rtruediv__(self, other: "Operand") -> "Number":
        return self.reciprocal() * other

    def __pow__(self, power: int) -> "Number":
        base = self if power >= 0 else self.reciprocal()
        return product([base] * abs(power))

    def _over(self, below: Denominator) -> Terms:
        """The numerator that this value has over a multiple of its own denominator."""
        terms = self.terms
        for factor, power in below.items():
            for _ in range(power - self.below.get(factor, 0)):
                terms = sums.multiply(terms, dict(factor))
        return terms

    def reciprocal(self) -> "Number":
        if not self.terms:
            raise ZeroDivisionError("division by a value that is zero")
        result = _reciprocal_of_sum(self.terms, self.rounded)
        for factor, power in self.below.items():
            result = result * Number(dict(factor), None, self.rounded) ** power
        return result

    def in_decimals(self) -> "Number":
        if self.rounded:
            return self
        result = Number(sums.to_decimals(self.terms), None, True)
        for factor, power in self.below.items():
            result = result * _reciprocal_of_sum(sums.to_decimals(dict(factor)), True) ** power
        return result

    @property
    def generators(self) -> set[str]:
        above = sums.generators(self.terms)
        return above.union(*(sums.generators(dict(f)) for f in self.below)) if self.below else above

    @property
    def symbols(self) -> set[str]:
        found: set[str] = set()
        for generator in self.generators:
            if isinstance(generator, Root):
                found |= Number(generator.square).symbols
            elif generator != "pi":
                found.add(generator)
        return found

    @property
    def is_constant(self) -> bool:
        if not self.below and (not self.terms or (len(self.terms) == 1 and () in self.terms)):
            return True
        return all(map(sums.is_constant, self.generators))

    @property
    def fraction(self) -> Fraction | None:
        """The value, if it is an exact rational number."""
        if self.rounded or self.below or any(self.terms):
            return None
        return Fraction(self.terms.get((), 0))

    @property
    def size(self) -> int:
        """How many terms it takes to write, counting a coefficient with surds as one."""
        if len(self.terms) < 2 and not self.below:
            return len(self.terms)
        parts: list[Iterable[sums.Monomial]] = [self.terms, *map(dict, self.below)]
        return sum(len({tuple(p for p in m if not sums.is_constant(p[0])) for m in part}) for part in parts)

    def at(self, values: Mapping[str, float]) -> float:
        value = _evaluate(self.terms.items(), values)
        for factor, power in self.below.items():
            value /= _evaluate(factor, values) ** power
        return value

    def __float__(self) -> float:
        if len(self.terms) == 1 and () in self.terms and not self.below:
            return float(self.terms[()])
        # Large multiples of surds can cancel beyond what a float holds.
        return (self.in_decimals() if len(self.terms) > 1 else self).at({})

    def substituted(self, values: Mapping[str, "Number"]) -> "Number":
        """This value with some symbols, none of them under a root, replaced."""
        if not self.generators & values.keys():
            return self

        def replace(terms: Iterable[tuple[sums.Monomial, Coefficient]]) -> Number:
            return total(
                product(values[g] ** power for g, power in monomial if g in values)
                * Number({tuple(p for p in monomial if p[0] not in values): coefficient}, None, self.rounded)
                for monomial, coefficient in terms
            )

        return replace(self.terms.items()) / product(replace(f) ** power for f, power in self.below.items())

    def __str__(self) -> str:
        from tutor.algebra.export import python_text

        return python_text(self)

    __repr__ = __str__

    def _sympy_(self) -> Any:
        from tutor.algebra.export import to_sympy

        return to_sympy(self)


Operand = Number | int | Fraction
ZERO = Number({})
ONE = Number.of(1)
HALF = Number.of(Fraction(1, 2))
PI = Number.symbol("pi")


def total(values: Iterable[Number]) -> Number:
    return sum(values, ZERO)


def product(values: Iterable[Number]) -> Number:
    result = ONE
    for value in values:
        result = value if result is ONE else result * value
    return result


@lru_cache(maxsize=64)
def _reciprocal_of_whole(whole: int) -> Number:
    return Number.of(whole).reciprocal()


def _cancelled(terms: Terms, below: Denominator, rounded: bool) -> Number:
    left = {}
    for factor, power in below.items():
        while power and (quotient := _quotient(terms, dict(factor), rounded)) is not None:
            terms, power = quotient, power - 1
        if power:
            left[factor] = power
    return Number(terms, left, rounded)


def _quotient(terms: Terms, factor: Terms, rounded: bool) -> Terms | None:
    """Where the plain division fails, a root may hide the factor: a + √a√b is √a(√a + √b)."""
    if (quotient := sums.divide(terms, factor)) is not None or rounded:
        return quotient
    if any(is_symbolic_root(g) for monomial in factor for g, _ in monomial):
        root = hidden_root(terms, sums.common_monomial(terms))
        if root and (quotient := sums.divide(sums.multiply(terms, {((root, 1),): 1}), factor)):
            return sums.multiply(quotient, Number.symbol(root).reciprocal().terms)
        if len(factor) == 2 and len(terms) <= FEW_TERMS:
            return quotient_by_conjugate(terms, factor)
    return None


def _reciprocal_of_sum(terms: Terms, rounded: bool) -> Number:
    common = sums.common_monomial(terms) if len(terms) > 1 else next(iter(terms))
    if root := next((g for g, _ in common if isinstance(g, Root)), None):
        rest = {tuple(p for p in m if p[0] != root): c for m, c in terms.items()}
        return Number.symbol(root) / Number(root.square) * _reciprocal_of_sum(rest, rounded)
    if len(terms) == 1:
        return Number({sums.inverse(common): sums.reciprocal(terms[common])}, None, rounded)

    if root := hidden_root(terms, common):
        return Number.symbol(root) * _reciprocal_of_sum(
            sums.multiply(terms, {((root, 1),): 1 if not rounded else Decimal(1)}), rounded
        )
    if not rounded and (split := root_of_a_sum_in(terms)):
        return Number.symbol(split[0]).reciprocal() * _reciprocal_of_sum(split[1], False)
    head = sums.leading(terms)
    if surd := next((g for g, _ in head if sums.is_surd(g)), None):
        if sum(map(sums.is_surd, sums.generators(terms))) > _MOST_SURDS:
            return Number(terms).in_decimals().reciprocal()
        conjugate = _conjugate_of_coefficient(terms, head, surd)
        return Number(conjugate) * _reciprocal_of_sum(sums.multiply(terms, conjugate), False)

    scale = {sums.inverse(common): sums.reciprocal(terms[head])}
    monic = sums.multiply(terms, scale)
    if rounded:
        return Number(scale, {frozen({m: _KEY.plus(c) for m, c in monic.items()}): 1}, True)
    return Number(scale, dict(irreducible_factors(frozen(monic))))


def _conjugate_of_coefficient(terms: Terms, head: sums.Monomial, surd: str) -> Terms:
    """The surds that multiply the symbols of `head`, with the sign of one surd turned."""

    def symbols(monomial: sums.Monomial) -> sums.Monomial:
        return tuple(pair for pair in monomial if not sums.is_surd(pair[0]))

    return {
        tuple(pair for pair in m if sums.is_surd(pair[0])): -c if (surd, 1) in m else c
        for m, c in terms.items()
        if symbols(m) == symbols(head)
    }


def _evaluate(terms: Iterable[tuple[sums.Monomial, Coefficient]], values: Mapping[str, float]) -> float:
    result = 0.0
    for monomial, coefficient in terms:
        size = 1.0
        for generator, power in monomial:
            if isinstance(generator, Root):
                size *= (abs(_evaluate(generator.square.items(), values)) ** 0.5) ** power
            else:
                size *= (pi if generator == "pi" else values[generator]) ** power
        result += float(coefficient) * size
    return result
