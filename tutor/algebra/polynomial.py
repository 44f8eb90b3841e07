"""Polynomials in the distance along a member."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from itertools import zip_longest

from msgspec import Struct

from tutor.algebra.number import ZERO, Number, Operand
from tutor.algebra.rough import value_at


class Polynomial(Struct, frozen=True):
    """Coefficients from the constant upward, with no zero at the end. Build one with `of`."""

    coefficients: tuple[Number, ...] = ()

    @staticmethod
    def of(*coefficients: Operand) -> "Polynomial":
        return _trimmed([c if type(c) is Number else Number.of(c) for c in coefficients])

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    @property
    def size(self) -> int:
        return sum(c.size for c in self.coefficients)

    def __call__(self, x: Number) -> Number:
        if x is ZERO or len(self.coefficients) < 2:
            return self.coefficients[0] if self.coefficients else ZERO
        value = self.coefficients[-1]
        for coefficient in self.coefficients[-2::-1]:
            value = value * x + coefficient
        return value

    def __add__(self, other: "Polynomial") -> "Polynomial":
        if not self.coefficients or not other.coefficients:
            return self if self.coefficients else other
        return _trimmed([a + b for a, b in zip_longest(self.coefficients, other.coefficients, fillvalue=ZERO)])

    def __neg__(self) -> "Polynomial":
        return Polynomial(tuple([-c for c in self.coefficients]))

    def __sub__(self, other: "Polynomial") -> "Polynomial":
        return self + -other

    def __mul__(self, other: "Polynomial | Operand") -> "Polynomial":
        if not isinstance(other, Polynomial):
            return _trimmed([c * other for c in self.coefficients])
        product = [ZERO] * (len(self.coefficients) + len(other.coefficients) - 1)
        for i, a in enumerate(self.coefficients):
            for j, b in enumerate(other.coefficients if a is not ZERO else ()):
                product[i + j] += a * b
        return _trimmed(product)

    def of_line(self, offset: Number, slope: Operand) -> "Polynomial":
        """The polynomial p(offset + slope·x)."""
        shifted = list(self.coefficients)
        for lowest in range(len(shifted) - 1) if offset else ():
            for power in reversed(range(lowest, len(shifted) - 1)):
                shifted[power] += shifted[power + 1] * offset
        for lowest in range(1, len(shifted)):
            shifted[lowest:] = [c * slope for c in shifted[lowest:]]
        return _trimmed(shifted)

    def drawn(self, number: Callable[[Number], float]) -> list[float]:
        return [number(c) for c in self.coefficients]

    def drawn_between(self, low: float, high: float, number: Callable[[Number], float]) -> list[float]:
        """Coefficients in floats that hold at least between two distances."""
        return self.drawn(number)

    def drawn_function(self, number: Callable[[Number], float]) -> Callable[[float], float]:
        return partial(value_at, self.drawn(number))

    def mapped(self, change: Callable[[Number], Number]) -> "Polynomial":
        """With a change that leaves x alone, such as filling in other symbols."""
        return Polynomial.of(*map(change, self.coefficients))

    @property
    def generators(self) -> set[str]:
        return {generator for c in self.coefficients for generator in c.generators}

    def derivative(self) -> "Polynomial":
        return Polynomial.of(*(c * power for power, c in enumerate(self.coefficients) if power))

    def antiderivative(self) -> "Polynomial":
        return _trimmed([ZERO, *[c / power if power > 1 else c for power, c in enumerate(self.coefficients, 1)]])

    def integral_from(self, start: Number) -> "Polynomial":
        """Up to x."""
        primitive = self.antiderivative()
        return primitive - Polynomial.of(primitive(start))

    def integral(self, start: Number, end: Number) -> Number:
        primitive = self.antiderivative()
        return primitive(end) - primitive(start)


def _trimmed(coefficients: list[Number]) -> Polynomial:
    while coefficients and coefficients[-1] is ZERO:
        coefficients.pop()
    return Polynomial(tuple(coefficients))


def polynomial_sum(parts: Iterable[Polynomial]) -> Polynomial:
    """The sum, which is zero if there are no parts."""
    return sum(parts, Polynomial())


def by_powers(value: Number, *variables: Number) -> dict[tuple[int, ...], Number]:
    """The coefficient of each product of powers of these symbols, which are in no sum of the denominator."""
    return value.by_powers([next(iter(variable.generators)) for variable in variables])


def polynomial_in(value: Number, variable: Number) -> Polynomial:
    """The value, arranged by powers of one of its symbols."""
    shares = by_powers(value, variable)
    return Polynomial.of(*(shares.get((power,), ZERO) for power in range(max(shares, default=(0,))[0] + 1)))


def with_values(value: Number, values: Mapping[Number, Number]) -> Number:
    """The value with others put in for some of its symbols."""
    return value.substituted({name: new for variable, new in values.items() for name in variable.generators})
