"""The one kind of value that the solver computes with: a ratio of FLINT's polynomials in symbols and roots."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from flint import fmpq

from tutor.algebra.cancelling import inverted
from tutor.algebra.evaluation import Sample, Valuation, constant_value
from tutor.algebra.export import python_text, to_sympy
from tutor.algebra.products import NO_SYMBOLS, SymbolProduct, is_plain, product_of
from tutor.algebra.ratios import Ratio, added, check_size, in_lowest_terms, multiplied
from tutor.algebra.reading import key_of, shares_by_powers, taken_apart
from tutor.algebra.ring import Poly, Ring, coefficient_of, joined, ring_of
from tutor.algebra.rounding import NOISE, rational, shortened
from tutor.algebra.terms import INFINITY, Factor, Monomial, Terms, generators, is_constant, symbols_in

_NONE: frozenset[str] = frozenset()


class Number:
    """An immutable value in lowest terms. It is exact unless `rounded`, and then good to 30 figures.

    With no `ring`, `top` is a plain fraction. `bottom` leads with 1, and is None if it is just 1.
    An exact value of one term in plain symbols is also kept as `factor` times `product`, which is quicker.
    """

    __slots__ = ("_generators", "_hash", "_moved", "_read", "_top", "bottom", "factor", "product", "ring", "rounded")

    def __init__(
        self,
        top: Poly,
        ring: Ring | None = None,
        bottom: Poly | None = None,
        rounded: bool = False,
        factor: Any = None,
        product: SymbolProduct | None = None,
    ) -> None:
        self._top, self.ring, self.bottom = top, ring, bottom
        self.rounded, self.factor, self.product = rounded, factor, product
        self._generators: frozenset[str] | None = None
        self._hash: int | None = None
        self._moved: tuple[Ring, Poly, Poly | None] | None = None
        self._read: tuple[Terms, dict[Factor, int]] | None = None

    @property
    def top(self) -> Poly:
        if self._top is None and self.product is not None:
            self._top = self.factor if self.ring is None else self.product.top * self.factor
        return self._top

    @staticmethod
    def of(value: "Number | int | Fraction | Decimal") -> "Number":
        if isinstance(value, Number):
            return value
        if type(value) is int:
            return ONE if value == 1 else of_fraction(fmpq(value))
        return of_fraction(rational(value), isinstance(value, Decimal))

    @staticmethod
    def symbol(name: str) -> "Number":
        ring = ring_of(frozenset((name,)))
        return of_polynomial(ring, ring.variables[ring.index[name]])

    @staticmethod
    def of_terms(terms: Terms) -> "Number":
        rounded = any(isinstance(c, Decimal) for c in terms.values())
        if not (names := generators(terms)):
            return of_fraction(rational(terms.get((), 0)), rounded)
        ring = ring_of(frozenset(names))
        below = {g: -least for g in names if (least := min(dict(m).get(g, 0) for m in terms)) < 0}
        raised = {tuple((g, dict(m).get(g, 0) + below.get(g, 0)) for g in names): c for m, c in terms.items()}
        top = of_polynomial(ring, ring.reduced(ring.polynomial(raised)), None, rounded)
        return top / of_polynomial(ring, ring.reduced(ring.polynomial({tuple(below.items()): 1}))) if below else top

    def __bool__(self) -> bool:
        return self is not ZERO

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Number):
            if type(other) is int and self.product is not None:
                return self.product is NO_SYMBOLS and self.factor == other
            return self == Number.of(other) if isinstance(other, int | Fraction) else NotImplemented
        if self.product is not None and other.product is not None:
            return self.product is other.product and self.factor == other.factor
        if self.bottom is None and other.bottom is None and not (self.rounded or other.rounded):
            if self.ring is other.ring:
                return bool(self.top == other.top)
            if self.ring is None or other.ring is None:
                return False
        is_the_same = self.ring is other.ring and self.top == other.top and self.bottom == other.bottom
        return is_the_same or not self - other

    def __hash__(self) -> int:
        # Equal values may differ in form (exact or rounded), so only their leading coefficient is hashed.
        if self._hash is None:
            if self.bottom is not None and len(self.bottom) > 1:
                return 0
            top = self.in_decimals().top if self.product is None else self.factor
            self._hash = hash(f"{float(top if isinstance(top, fmpq) else top.leading_coefficient()):.6g}")
        return self._hash

    def __neg__(self) -> "Number":
        if self.product is None:
            return Number(-self.top, self.ring, self.bottom, self.rounded)
        return self if self is ZERO else _multiple(-self.factor, self.product)

    def __add__(self, other: "Operand") -> "Number":
        b = other if type(other) is Number else Number.of(other)
        if self is ZERO or b is ZERO:
            return b if self is ZERO else self
        if self.product is b.product and self.product is not None:
            return _multiple(factor, self.product) if (factor := self.factor + b.factor) else ZERO
        if self.rounded or b.rounded:
            return _sum(self.in_decimals(), b.in_decimals(), True)
        return _sum(self, b, False)

    __radd__ = __add__

    def __sub__(self, other: "Operand") -> "Number":
        if other is ZERO or other is self:
            return self if other is ZERO else ZERO
        if type(other) is Number and self.product is other.product and self.product is not None:
            return _multiple(factor, self.product) if (factor := self.factor - other.factor) else ZERO
        return self + -other

    def __rsub__(self, other: "Operand") -> "Number":
        return -self + other

    def __mul__(self, other: "Operand") -> "Number":
        if self is ZERO or other is ZERO:
            return ZERO
        if type(other) is not Number:
            if type(other) is int and other in (1, -1):
                return self if other == 1 else -self
            return self * Number.of(other)
        if self is ONE or other is ONE:
            return other if self is ONE else self
        if self.product is not None and other.product is not None:
            return _multiple(self.factor * other.factor, self.product.times[other.product])
        if self.rounded or other.rounded:
            return _product(self.in_decimals(), other.in_decimals(), True)
        if other.ring is None:
            return Number(self.top * other.top, self.ring, self.bottom)
        if self.ring is None:
            return Number(other.top * self.top, other.ring, other.bottom)
        return _product(self, other, False)

    __rmul__ = __mul__

    def __truediv__(self, other: "Operand") -> "Number":
        if type(other) is int and self.product is not None and self is not ZERO:
            return _multiple(self.factor / other, self.product)
        return self * Number.of(other).reciprocal()

    def __rtruediv__(self, other: "Operand") -> "Number":
        return self.reciprocal() * other

    def __pow__(self, power: int) -> "Number":
        return product([self if power >= 0 else self.reciprocal()] * abs(power))

    def reciprocal(self) -> "Number":
        ring = self.ring
        if self.product is not None:
            return _multiple(1 / self.factor, self.product.reciprocal)
        if ring is None:
            return Number(1 / self.top, rounded=self.rounded)
        if not ring.roots_in(self.top):
            scale = self.top.leading_coefficient()
            above = ring.one if self.bottom is None else ring.reduced(self.bottom)
            return of_polynomial(ring, above / scale, self.top / scale, self.rounded)
        if (inverse := inverted(ring, self.top)) is None:
            return self.in_decimals().reciprocal()
        top, bottom = inverse
        return _of_ratio(ring, (top if self.bottom is None else top * self.bottom, bottom), self.rounded)

    def parts_in(self, ring: Ring) -> tuple[Poly, Poly | None]:
        """The top and bottom, in a ring that has all of this one's generators."""
        if self.ring is ring:
            return self.top, self.bottom
        if self.ring is None:
            return ring.one * self.top, None
        moved = self._moved
        if moved is None or moved[0] is not ring:
            bottom = None if self.bottom is None else ring.taken_from(self.ring, self.bottom)
            self._moved = moved = ring, ring.taken_from(self.ring, self.top), bottom
        return moved[1], moved[2]

    def in_decimals(self) -> "Number":
        """With its fractions, surds and π multiplied out."""
        ring = self.ring
        if self.rounded or self is ZERO:
            return self
        if ring is None or ring.constants.isdisjoint(self.generators):
            return Number(self.top, ring, self.bottom, True)
        values = {ring.index[generator]: constant_value(generator) for generator in ring.constants}
        top, bottom = self.top.subs(values), (ring.one if self.bottom is None else self.bottom).subs(values)
        scale = bottom.leading_coefficient()
        return _of_ratio(ring, (top / scale, bottom / scale), True)

    @property
    def generators(self) -> frozenset[str]:
        if self.product is not None:
            return self.product.generators
        if self.ring is None:
            return _NONE
        if self._generators is None:
            below = () if self.bottom is None else self.ring.used(self.bottom)
            self._generators = frozenset(self.ring.used(self.top).union(below))
        return self._generators

    @property
    def symbols(self) -> set[str]:
        return {symbol for generator in self.generators for symbol in symbols_in(generator)}

    @property
    def is_constant(self) -> bool:
        return self.ring is None or (bool(self.ring.constants) and self.generators <= self.ring.constants)

    @property
    def fraction(self) -> Fraction | None:
        """The value, if it is an exact rational number."""
        return None if self.rounded or self.ring is not None else Fraction(int(self.top.p), int(self.top.q))

    @property
    def is_one_term(self) -> bool:
        if self.product is not None or self.ring is None:
            return True
        return len(self.top) == 1 and (self.bottom is None or len(self.bottom) == 1)

    @property
    def length(self) -> int:
        """How many terms its numerator has."""
        return 1 if self.product is not None or self.ring is None else len(self.top)

    @property
    def size(self) -> int:
        """How many terms it takes to write, counting a coefficient with surds as one."""
        if self.is_one_term:
            return int(self is not ZERO)
        parts: list[Iterable[Monomial]] = [self.terms, *map(dict, self.below)]
        return sum(len({tuple(p for p in m if not is_constant(p[0])) for m in part}) for part in parts)

    @property
    def key(self) -> str:
        """The same for values of the same form, whatever ring they are in."""
        return key_of(self.terms, self.below, self.rounded)

    @property
    def terms(self) -> Terms:
        """The numerator, over any single symbols of the denominator."""
        return (self._read or self._take_apart())[0]

    @property
    def below(self) -> dict[Factor, int]:
        """The sums in the denominator, each with its power."""
        return (self._read or self._take_apart())[1]

    def _take_apart(self) -> tuple[Terms, dict[Factor, int]]:
        if self.product is not None:
            self._read = {self.product.powers: coefficient_of(self.factor, False)} if self else {}, {}
        elif self.ring is None:
            self._read = {(): coefficient_of(self.top, self.rounded)}, {}
        else:
            self._read = taken_apart(self.ring, self.top, self.bottom, self.rounded)
        return self._read

    def at(self, values: Sample) -> float:
        return float(Valuation(values)(self))

    def __float__(self) -> float:
        return float(self.top if self.ring is None else _CONSTANTS(self))

    def by_powers(self, names: list[str]) -> "dict[tuple[int, ...], Number]":
        """The coefficient of each product of powers of these generators, which are in no sum of the denominator."""
        ring = self.ring
        if ring is None or self.generators.isdisjoint(names):
            return {(0,) * len(names): self} if self else {}
        shares, bottom = shares_by_powers(ring, self.top, ring.one if self.bottom is None else self.bottom, names)
        return {taken: _of_ratio(ring, (top, bottom), self.rounded) for taken, top in shares.items()}

    @property
    def numerator(self) -> "Number":
        return self if self.ring is None else of_polynomial(self.ring, self.top, None, self.rounded)

    @property
    def denominator(self) -> "Number":
        if self.ring is None or self.bottom is None:
            return ONE
        return of_polynomial(self.ring, self.ring.reduced(self.bottom), None, self.rounded)

    def substituted(self, values: Mapping[str, "Number"]) -> "Number":
        """This value with some generators replaced. What stands under a root or in a function is left as it is."""
        names = sorted(generator for generator in self.generators if generator in values)
        if not names:
            return self
        if self.bottom is not None and len(self.bottom) > 1:
            return self.numerator.substituted(values) / self.denominator.substituted(values)
        return total(
            share * product(values[name] ** power for name, power in zip(names, powers, strict=True))
            for powers, share in self.by_powers(names).items()
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return _of_sums, (self.terms, self.below)

    def __str__(self) -> str:
        return python_text(self)

    __repr__ = __str__

    def _sympy_(self) -> Any:
        return to_sympy(self)


Operand = Number | int | Fraction
_CONSTANTS = Valuation({})


def total(values: Iterable[Number]) -> Number:
    """The sum, which is zero if there are no values."""
    result = ZERO
    for value in values:
        result = value if result is ZERO else result + value
    return result


def product(values: Iterable[Number]) -> Number:
    """The product, which is one if there are no values."""
    result = ONE
    for value in values:
        result = value if result is ONE else result * value
    return result


def of_fraction(value: fmpq, rounded: bool = False) -> Number:
    """A plain number. A `rounded` one is kept to a fixed number of figures."""
    return ZERO if not value else Number(shortened(value), rounded=True) if rounded else _multiple(value, NO_SYMBOLS)


def _multiple(factor: fmpq, product: SymbolProduct) -> Number:
    return Number(None, product.ring, product.bottom, False, factor, product)


def of_polynomial(ring: Ring, top: Poly, bottom: Poly | None = None, rounded: bool = False) -> Number:
    """From a top and bottom that are in lowest terms already."""
    if not top:
        return ZERO
    if bottom is None or bottom.is_one():
        bottom = None
        if top.is_constant():
            return of_fraction(top.leading_coefficient(), rounded)
    check_size(top, bottom)
    if rounded and len(top) == 1:
        top = top.term_content() * shortened(top.leading_coefficient())
    elif len(top) == 1 and (bottom is None or len(bottom) == 1):
        ((powers, factor),) = ring.terms(top, False, bottom).items()
        if all(is_plain(generator) for generator, _ in powers):
            return _multiple(rational(factor), product_of(powers))
    return Number(top, ring, bottom, rounded)


def _of_sums(terms: Terms, below: dict[Factor, int]) -> Number:
    return Number.of_terms(terms) / product(Number.of_terms(dict(factor)) ** n for factor, n in below.items())


def _of_ratio(ring: Ring, ratio: Ratio, rounded: bool) -> Number:
    top, bottom = ratio if ratio[1] is None else in_lowest_terms(ring, *ratio, rounded)
    return of_polynomial(ring, top, bottom, rounded)


def _shared_ring(a: Number, b: Number) -> Ring | None:
    if a.ring is None or b.ring is None or a.ring is b.ring:
        return a.ring or b.ring
    return joined(a.ring, b.ring)


def _sum(a: Number, b: Number, rounded: bool) -> Number:
    ring = _shared_ring(a, b)
    if ring is None:
        top = a.top + b.top
        return ZERO if abs(top) < NOISE * abs(a.top) else of_fraction(top, rounded)
    return _of_ratio(ring, added(ring, a.parts_in(ring), b.parts_in(ring), rounded), rounded)


def _product(a: Number, b: Number, rounded: bool) -> Number:
    ring = _shared_ring(a, b)
    if ring is None:
        return of_fraction(a.top * b.top, rounded)
    return _of_ratio(ring, multiplied(ring, a.parts_in(ring), b.parts_in(ring), rounded), rounded)


ZERO, ONE, HALF = (_multiple(value, NO_SYMBOLS) for value in (fmpq(), fmpq(1), fmpq(1, 2)))
PI, RIGID = Number.symbol("pi"), Number.symbol(INFINITY)
