"""Functions of the distance along a member that are not polynomials: under a sine load, or along a taper."""

from collections.abc import Callable
from math import cos, pi

from tutor.algebra.functions import put_in
from tutor.algebra.intervals import as_function
from tutor.algebra.number import ZERO, Number, Operand
from tutor.algebra.polynomial import Polynomial, polynomial_in
from tutor.algebra.rough import interpolated
from tutor.algebra.signs import Signs
from tutor.algebra.terms import ALONG, symbols_in

DISTANCE = Number.symbol(ALONG)
_ANY_DEGREE, _DRAWN_POINTS = 99, 9


class Expression(Polynomial, frozen=True):
    """It stands wherever a polynomial may, but has no coefficients. Build one with `function_of_x`."""

    value: Number = ZERO
    signs: Signs | None = None

    def __bool__(self) -> bool:
        return True

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.value == other(DISTANCE)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self.value)

    @property
    def degree(self) -> int:
        return _ANY_DEGREE

    @property
    def size(self) -> int:
        return self.value.size

    @property
    def generators(self) -> set[str]:
        return set(self.value.generators)

    def sign(self, factor: Number) -> int:
        """Of a factor under a root or in a logarithm. One with x in it takes the sign that the whole needs."""
        assert self.signs is not None
        return self.signs.of(factor) or 0 if ALONG in factor.symbols else self.signs.sure(factor)

    def _with(self, value: Number) -> Polynomial:
        assert self.signs is not None
        return function_of_x(value, self.signs)

    def __call__(self, x: Number) -> Number:
        return self.value if x is DISTANCE else put_in(self.value, {ALONG: x}, self.sign)

    def __add__(self, other: Polynomial) -> Polynomial:
        return self._with(self.value + other(DISTANCE))

    def __radd__(self, other: Polynomial) -> Polynomial:
        return self + other

    def __neg__(self) -> Polynomial:
        return self._with(-self.value)

    def __mul__(self, other: Polynomial | Operand) -> Polynomial:
        return self._with(self.value * (other(DISTANCE) if isinstance(other, Polynomial) else other))

    def __rmul__(self, other: Polynomial) -> Polynomial:
        return self * other

    def of_line(self, offset: Number, slope: Operand) -> Polynomial:
        return self if not offset and slope == 1 else self._with(self(offset + DISTANCE * slope))

    def mapped(self, change: Callable[[Number], Number]) -> Polynomial:
        return self._with(change(self.value))

    def drawn(self, number: Callable[[Number], float]) -> list[float]:
        raise TypeError("an expression has coefficients only between two distances")

    def drawn_between(self, low: float, high: float, number: Callable[[Number], float]) -> list[float]:
        """Through Chebyshev's points, which avoid the ends, where a taper may have no rigidity."""
        shares = [(1 - cos(pi * (i + 0.5) / _DRAWN_POINTS)) / 2 for i in range(_DRAWN_POINTS)]
        places = [low + (high - low) * share for share in shares]
        return interpolated(places, list(map(self.drawn_function(number), places)))

    def drawn_function(self, number: Callable[[Number], float]) -> Callable[[float], float]:
        return as_function(self.value, {name: number(Number.symbol(name)) for name in self.value.symbols - {ALONG}})

    def derivative(self) -> Polynomial:
        from tutor.algebra.calculus import derivative

        return self._with(derivative(self.value, self.sign))

    def antiderivative(self) -> Polynomial:
        """Some antiderivative, which need not be zero at x = 0. Raises NoClosedForm if SymPy finds none."""
        from tutor.algebra.calculus import antiderivative

        return self._with(antiderivative(self.value, self.sign))

    def integral(self, start: Number, end: Number) -> Number:
        from tutor.algebra.calculus import definite_integral

        return definite_integral(self.value, self.sign, start, end)[0]


def function_of_x(value: Number, signs: Signs) -> Polynomial:
    """A value that has the distance along a member in it: as a plain polynomial if it is one."""
    composite = any(generator != ALONG and ALONG in symbols_in(generator) for generator in value.generators)
    if composite or ALONG in value.denominator.symbols:
        return Expression((), value, signs)
    return polynomial_in(value, DISTANCE)
