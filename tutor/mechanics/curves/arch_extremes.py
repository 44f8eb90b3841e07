"""Where the moment, the normal force or the shear of an arch may be greatest or least."""

from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from math import sin
from typing import NamedTuple

from tutor.algebra import ONE, ZERO, Number, Polynomial
from tutor.algebra.polynomial import by_powers, polynomial_in, with_values
from tutor.algebra.roots import sign_changes
from tutor.algebra.rough import crossing
from tutor.algebra.signs import unclear
from tutor.mechanics.curves.arch_axis import COS, SIN, ArchAxis, Circle, Parabola, X, Y, rough_points
from tutor.mechanics.curves.statics import CurveState

_SCAN_STEPS = 48


class Candidate(NamedTuple):
    at: Number
    value: Number
    start: Number  # of its portion
    stationary: bool


def candidates(axis: ArchAxis, state: CurveState, component: str) -> list[Candidate]:
    """The ends of each portion, and the places within it where the force stops growing."""
    found = []
    for start, end in pairwise(state.loads.stations):
        forces = state.running(start, end)
        expression = forces.of(component)
        if component == "M" and isinstance(axis, Parabola):
            turns = sign_changes(
                polynomial_in(axis.in_one_variable(expression), X).derivative(), start, end, axis.signs
            )
        elif isinstance(axis, Parabola) and not _has_one_shape(axis, expression, start, end):
            turns = sign_changes(_rate_along(axis, expression), start, end, axis.signs)
        else:
            turns = _turns(axis, expression, forces.shear if component == "M" else None, start, end)
        if turns is None:
            raise unclear(f"Where {component} is greatest")
        found += [Candidate(x, axis.at(expression, x), start, x in turns) for x in (start, *turns, end)]
    return found


def _rate_along(axis: Parabola, force: Number) -> Polynomial:
    """N or V is f·cos θ, with f a polynomial. Its derivative has the sign of f'(1 + s²) − f·s·s', where s = tan θ."""
    s = axis.curve.derivative()
    f = polynomial_in(axis.in_one_variable(with_values(force, {SIN: s(X), COS: ONE})), X)
    return f.derivative() * (s * s + Polynomial.of(1)) - f * s * s.derivative()


def _has_one_shape(axis: ArchAxis, expression: Number, start: Number, end: Number) -> bool:
    """True if the symbols only scale the arch and the force, and so cannot move its peaks."""
    span, typical = axis.arch.span, axis.signs.region.typical
    sizes = [size * span ** (i + j) for (i, j, *_), size in by_powers(expression, X, Y, SIN, COS).items()]
    ratios = [*(size / sizes[0] for size in sizes), *(length / span for length in (*axis.arch.lengths, start, end))]
    return all(ratio.symbols <= typical.keys() for ratio in ratios)


def _rough_turns(axis: ArchAxis, expression: Number, slope: Number | None, start: Number, end: Number) -> list[float]:
    """As shares of the span."""
    drawn = axis.signs.drawn
    span, value = drawn(axis.arch.span), axis.drawn(slope or expression)

    def rate(x: float) -> float:
        return value(x) if slope else value(x + span * 1e-6) - value(x - span * 1e-6)

    places = [x for x, _ in rough_points(axis, drawn(start) + span * 1e-5, drawn(end) - span * 1e-5, _SCAN_STEPS - 1)]
    rates = [rate(x) for x in places]
    noise = 1e-12 * max(abs(value(x)) for x in places) + 1e-13 * max(
        abs(drawn(c)) for c in by_powers(slope or expression, X, Y, SIN, COS).values() or [ZERO]
    )
    kept = [(x, r) for x, r in zip(places, rates, strict=True) if abs(r) > noise]
    return [crossing(rate, a, b) / span for (a, first), (b, last) in pairwise(kept) if first * last < 0]


def _turns(axis: ArchAxis, expression: Number, slope: Number | None, start: Number, end: Number) -> list[Number] | None:
    """Found in floats, which leaves the peak's value good to twice their figures. None if the symbols move them."""
    if not expression:
        return []
    if not _has_one_shape(axis, expression, start, end):
        return None
    return [_exact(axis, share, slope) for share in _rough_turns(axis, expression, slope, start, end)]


def _exact(axis: ArchAxis, share: float, slope: Number | None) -> Number:
    """A peak of the moment on a circle is often at an angle whose sine is the root of a simple fraction."""
    if isinstance(axis, Circle) and slope:
        sine = sin(axis.rough(share * axis.signs.drawn(axis.arch.span))[1])
        square = Fraction(sine * sine).limit_denominator(1000)
        if abs(sine * sine - square) < 1e-11:
            x = axis.arch.crown - axis.radius * axis.root(Number.of(square)) * (1 if sine > 0 else -1)
            if not axis.at(slope, x):
                return x
    return axis.arch.span * Number.of(Decimal(share))
