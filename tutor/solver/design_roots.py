"""Every value of one symbol that meets a condition: from a formula, or by solving at one value after another."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction
from math import pi

from tutor.algebra import ONE, PI, Number, Polynomial, Signs
from tutor.algebra.factoring import factored
from tutor.algebra.functions import put_in, square_root
from tutor.algebra.polynomial import polynomial_in
from tutor.algebra.roots import real_roots, solved_between
from tutor.algebra.scanning import zeros_of
from tutor.algebra.terms import Root, symbols_in
from tutor.errors import Refusal
from tutor.log.formula import Node, Ratio, root
from tutor.problem.model.quantities import Condition
from tutor.problem.read.text.entries import brief

Solved = tuple[Number, Node | None]  # a root, and its working if there is a formula

_DECADES, _STEPS_IN_A_DECADE = 14, 30
_EVEN_STEPS = 48


class NoFormula(Exception):
    """There may be roots that cannot be written in the other symbols."""


def positive_roots(excess: Number, name: str, signs: Signs, *, is_angle: bool) -> list[Solved]:
    """Where an expression in the unknown is zero. An angle is in degrees."""
    top, unknown = Number.of_terms(excess.terms).numerator, Number.symbol(name)
    if any(generator != name and name in symbols_in(generator) for generator in top.generators):
        return [(size, None) for size in _scanned(_without_other_factors(top, name), name, is_angle)]
    shares = [(power, c) for power, c in enumerate(polynomial_in(top, unknown).coefficients) if c]
    if len(shares) == 2 and (power := shares[1][0] - shares[0][0]) <= 2:
        constant, multiple = shares[0][1], shares[1][1]
        if signs.of(value := -constant / multiple) in (0, -1):
            return []
        ratio = Ratio(*(part * signs.drawn_sign(part) for part in (constant, multiple)))
        return [(value, ratio) if power == 1 else (square_root(value, signs.sure), root(ratio))]
    factors = [Number.of_terms(terms) for terms, _ in factored(top).brackets]
    roots = (size for factor in factors if name in factor.symbols for size in _roots(factor, name, signs))
    return [(size, None) for size in roots if signs.of(size) not in (0, -1)]


def _without_other_factors(value: Number, name: str) -> Number:
    parts = factored(value)
    factors = [*(Number.symbol(g) ** n for g, n in parts.monomial), *(Number.of_terms(t) for t, _ in parts.brackets)]
    kept = ONE
    for factor in factors:
        kept *= factor if name in factor.symbols else ONE
    return kept


def _roots(factor: Number, name: str, signs: Signs) -> list[Number]:
    """Of a polynomial that has no factors."""
    curve = polynomial_in(factor, Number.symbol(name))
    if {signs.of(c) for c in curve.coefficients if c} in ({1}, {-1}):
        return []
    monic = (curve * curve.coefficients[-1].reciprocal()).coefficients
    if curve.degree == 1:
        return [-monic[0]]
    if curve.degree == 2:
        middle = -monic[1] / 2
        if signs.sure(discriminant := middle * middle - monic[0]) < 0:
            return []
        half_gap = square_root(discriminant, signs.sure)
        return [middle - half_gap, middle + half_gap] if half_gap else [middle]
    # As a multiple of one other length, the unknown may be a plain number.
    for scale in (ONE, *map(Number.symbol, sorted(factor.symbols - {name}))):
        scaled = [c / scale ** (curve.degree - power) for power, c in enumerate(monic)]
        if all(c.is_constant for c in scaled):
            return [size * scale for size in real_roots(Polynomial.of(*scaled))]
    raise NoFormula


def _scanned(value: Number, name: str, is_angle: bool) -> Iterator[Number]:
    """The unknown stands under a root or in a function."""
    if value.symbols != {name}:
        raise NoFormula
    unit, exact_unit = (pi / 180, PI / 180) if is_angle else (1.0, ONE)
    squares = [Number.of_terms(g.square) for g in value.generators if isinstance(g, Root)]

    def at(size: float) -> float | None:
        return value.at({name: size * unit}) if all(s.at({name: size * unit}) > 0 for s in squares) else None

    steps = range(-_DECADES * _STEPS_IN_A_DECADE, _DECADES * _STEPS_IN_A_DECADE)
    places = (
        [0.01 + step * 0.4999 for step in range(181)]
        if is_angle
        else [1.0001 * 10 ** (s / _STEPS_IN_A_DECADE) for s in steps]
    )
    for size in zeros_of(at, places):
        low, high = size * (1 - 1e-7), size * (1 + 1e-7)
        if is_angle or (at(low) or 0) * (at(high) or 0) >= 0:
            yield as_number(size)
        else:
            yield solved_between(lambda trial: put_in(value, {name: trial * exact_unit}), low, high)


def as_number(size: float) -> Number:
    """A modest fraction, if the value is all but one."""
    fraction = Fraction(size).limit_denominator(100)
    return Number.of(fraction if abs(fraction - size) < 1e-10 * size else Decimal(f"{size:.12g}"))


class Trials:
    """Solves the whole problem at one value after another. `excess` is None where the problem is refused."""

    def __init__(self, excess: Callable[[Number], Number | None], is_allowed: Callable[[Number], bool]) -> None:
        self._excess, self._is_allowed = excess, is_allowed
        self._tried: dict[Fraction, Number | None] = {}

    def at(self, size: float) -> Number | None:
        exact = Fraction(f"{size:.12g}")
        if exact not in self._tried:
            self._tried[exact] = self._excess(Number.of(exact))
        return self._tried[exact]

    def roots(self, start: float, *, is_angle: bool) -> list[Number]:
        """Evenly over a range that has an upper end, and over powers of ten for one that has none."""

        def miss(size: float) -> float | None:
            found = self.at(size)
            return float(found) if found is not None and found.is_constant else None

        start = float(f"{start:.1g}")
        powers = [start * 2 ** (step / 2) for step in range(-44, 45) if abs(step) <= 12 or step % 4 == 0]
        powers = [float(f"{size:.3g}") for size in powers if not is_angle or size < 90]
        allowed = [size for size in powers if self._is_allowed(Number.of(Fraction(repr(size))))]
        if allowed and (is_angle or allowed[-1] != powers[-1]):
            end = 90.0 if is_angle else powers[powers.index(allowed[-1]) + 1]
            powers = sorted({*powers[:8], *(end * step / _EVEN_STEPS for step in range(1, _EVEN_STEPS + 1))})
        return list(dict.fromkeys(self._tidied(size) for size in zeros_of(miss, powers)))

    def _tidied(self, size: float) -> Number:
        """Where the value only touches its target, the search finds the place to half as many figures."""
        short = float(f"{size:.4g}")
        return as_number(short if abs(short - size) < 1e-5 * size and self.at(short) == 0 else size)

    def near(self, size: Number) -> list[tuple[Number, Number]]:
        """A few trials that close in on a root, each with its excess."""
        found = float(size)
        places = dict.fromkeys(float(f"{found * share:.{figures}g}") for share, figures in _SHOWN)
        rows = ((Number.of(Fraction(f"{place:.12g}")), self.at(place)) for place in places)
        return [(place, miss) for place, miss in rows if miss is not None]


_SHOWN = ((0.9, 2), (1.1, 2), (1, 3), (1, 4))


def no_solution(condition: Condition, symbolic: bool, line: int) -> Refusal:
    """The refusal of a design that no value meets."""
    name, text = condition.unknown.name, condition.request.text
    remedy = "Check the value and its sign: `dy` is negative downward, and a compression is negative."
    if symbolic:
        return Refusal(
            f"No formula gives a positive {name} that makes {text} what is asked.",
            f"{remedy} Or give the other symbols values.",
            line,
        )
    return Refusal(
        f"No positive {name} makes {text} equal to {brief(condition.written.value)} {condition.written.unit}".strip()
        + ".",
        remedy,
        line,
    )
