"""The axis of an arch: where its points are, how it slopes, and integrals along it.

An expression along the axis is a Number in the symbols X, Y, SIN and COS. θ is the slope, which is positive left of
the crown.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from math import asin, atan, cos, sin

from tutor.algebra import ZERO, Number, Polynomial, Signs, total
from tutor.algebra.functions import angle_of, tidy_root
from tutor.algebra.polynomial import by_powers, polynomial_in, with_values
from tutor.algebra.rough import value_at
from tutor.algebra.terms import STAND_IN
from tutor.errors import Refusal
from tutor.mechanics.curves.arcs import root_integrals
from tutor.problem.model.curves import Arch

X, Y, THETA, SIN, COS = (Number.symbol(name + STAND_IN) for name in ("x", "y", "theta", "sin(theta)", "cos(theta)"))


def _needs_values(what: str) -> Refusal:
    return Refusal(
        f"{what} has no simple form in these symbols.",
        "Write the lengths as multiples of one symbol, or give them values.",
    )


class ArchAxis(ABC):
    def __init__(self, arch: Arch, signs: Signs) -> None:
        self.arch, self.signs = arch, signs

    def root(self, value: Number) -> Number:
        return tidy_root(value, self.signs.sure, self.arch.span)

    @abstractmethod
    def height(self, x: Number) -> Number: ...

    @abstractmethod
    def direction(self, x: Number) -> tuple[Number, Number]:
        """sin θ and cos θ."""

    @abstractmethod
    def rough(self, x: float) -> tuple[float, float]:
        """The height and θ, for drawing."""

    @abstractmethod
    def in_one_variable(self, expression: Number) -> Number: ...

    @abstractmethod
    def integral(self, expression: Number, start: Number, end: Number, *, along_the_arc: bool) -> Number:
        """By ds, or else by dx."""

    def at(self, expression: Number, x: Number) -> Number:
        values = {X: x, Y: self.height(x)}
        if expression.generators & (SIN * COS).generators:
            values |= dict(zip((SIN, COS), self.direction(x), strict=True))
        return with_values(expression, values)

    def drawn(self, expression: Number) -> Callable[[float], float]:
        terms = [(powers, self.signs.drawn(c)) for powers, c in by_powers(expression, X, Y, SIN, COS).items()]

        def value(x: float) -> float:
            y, theta = self.rough(x)
            return sum(c * x**i * y**j * sin(theta) ** m * cos(theta) ** n for (i, j, m, n), c in terms)

        return value


class Parabola(ArchAxis):
    @cached_property
    def curve(self) -> Polynomial:
        rise, crown = self.arch.rise, self.arch.crown
        return Polynomial.of(0, rise * 2 / crown, -rise / (crown * crown))

    @cached_property
    def _rough(self) -> list[float]:
        return self.curve.drawn(self.signs.drawn)

    def height(self, x: Number) -> Number:
        return self.arch.level if x == self.arch.span else self.curve(x)

    def slope(self, x: Number) -> Number:
        return self.curve.derivative()(x)

    def direction(self, x: Number) -> tuple[Number, Number]:
        slope = self.slope(x)
        secant = self.root(1 + slope * slope)
        return slope / secant, 1 / secant

    def rough(self, x: float) -> tuple[float, float]:
        return value_at(self._rough, x), atan(self._rough[1] + 2 * self._rough[2] * x)

    def in_one_variable(self, expression: Number) -> Number:
        return with_values(expression, {Y: self.curve(X)})

    def integral(self, expression: Number, start: Number, end: Number, *, along_the_arc: bool) -> Number:
        """Unless it is a polynomial, it is worked in the slope u, with cos θ = 1/√(1 + u²)."""
        in_x = with_values(self.in_one_variable(expression), {SIN: self.slope(X) * COS}) / (COS if along_the_arc else 1)
        result, curvature = ZERO, self.curve.coefficients[2] * 2
        for (power,), part in by_powers(in_x, COS).items():
            polynomial = polynomial_in(part, X)
            if not power:
                result += polynomial.integral(start, end)
                continue
            if not (self.slope(start).is_constant and self.slope(end).is_constant):
                raise _needs_values("The length along the parabola")
            in_u = polynomial.of_line(self.arch.crown, 1 / curvature).coefficients
            first, last = (root_integrals(self.slope(x), len(in_u), -power) for x in (start, end))
            result += total(c * (b - a) for c, a, b in zip(in_u, first, last, strict=True)) / curvature
        return result


class Circle(ArchAxis):
    @cached_property
    def radius(self) -> Number:
        rise, crown = self.arch.rise, self.arch.crown
        return (crown * crown + rise * rise) / (rise * 2)

    @cached_property
    def _rough(self) -> tuple[float, ...]:
        return tuple(map(self.signs.drawn, (self.arch.crown, self.arch.rise, self.radius)))

    def height(self, x: Number) -> Number:
        if not x or x == self.arch.span:
            return self.arch.level if x else ZERO
        run = x - self.arch.crown
        return self.arch.rise - self.radius + (self.root(self.radius**2 - run * run) if run else self.radius)

    def direction(self, x: Number) -> tuple[Number, Number]:
        return (self.arch.crown - x) / self.radius, (self.height(x) - self.arch.rise) / self.radius + 1

    def angle(self, x: Number) -> Number:
        rise, run = self.direction(x)
        if not rise.is_constant:
            raise _needs_values("The angle of the circular arch")
        return angle_of(rise, run)

    def rough(self, x: float) -> tuple[float, float]:
        crown, rise, radius = self._rough
        theta = asin(max(-1.0, min(1.0, (crown - x) / radius)))
        return rise - radius * (1 - cos(theta)), theta

    def in_one_variable(self, expression: Number) -> Number:
        arch, radius = self.arch, self.radius
        return with_values(expression, {X: arch.crown - radius * SIN, Y: arch.rise - radius + radius * COS})

    def integral(self, expression: Number, start: Number, end: Number, *, along_the_arc: bool) -> Number:
        integrand = self.in_one_variable(expression) * self.radius * (1 if along_the_arc else COS)
        ends = [(self.angle(x), *self.direction(x)) for x in (start, end)]
        parts = by_powers(integrand, SIN, COS).items()
        return total(c * (_of_powers(m, n, *ends[0]) - _of_powers(m, n, *ends[1])) for (m, n), c in parts)


def _of_powers(m: int, n: int, angle: Number, s: Number, c: Number) -> Number:
    """∫ sinᵐθ cosⁿθ dθ, by the reduction formulas."""
    if n > 1:
        return (s ** (m + 1) * c ** (n - 1) + _of_powers(m, n - 2, angle, s, c) * (n - 1)) / (m + n)
    if n == 1:
        return s ** (m + 1) / (m + 1)
    if m < 2:
        return -c if m else angle
    return (_of_powers(m - 2, 0, angle, s, c) * (m - 1) - s ** (m - 1) * c) / m


def axis_of(arch: Arch, signs: Signs) -> Parabola | Circle:
    """The curve that an arch follows."""
    return Parabola(arch, signs) if arch.shape == "parabolic" else Circle(arch, signs)


def rough_points(axis: ArchAxis, start: float, end: float, steps: int) -> list[tuple[float, complex]]:
    """Distances and points at even steps: of angle on a circle, whose ends may be upright."""
    shares = [step / steps for step in range(steps + 1)]
    places = [start + (end - start) * share for share in shares]
    if isinstance(axis, Circle):
        crown, radius = axis.signs.drawn(axis.arch.crown), axis.signs.drawn(axis.radius)
        first, last = axis.rough(start)[1], axis.rough(end)[1]
        places[1:-1] = [crown - radius * sin(first + (last - first) * share) for share in shares[1:-1]]
    return [(x, complex(x, axis.rough(x)[0])) for x in places]
