"""Curves and lines in floats, for drawing and for narrowing a search. Coefficients run from the constant upward."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

Curve = list[float]


def value_at(curve: Sequence[float], x: float) -> float:
    """Of a polynomial, given by its coefficients."""
    result = 0.0
    for coefficient in reversed(curve):
        result = result * x + coefficient
    return result


def shifted(curve: Sequence[float], by: float) -> Curve:
    """The polynomial p(x + by)."""
    result = list(curve)
    for low in range(len(result) - 1):
        for power in range(len(result) - 2, low - 1, -1):
            result[power] += by * result[power + 1]
    return result


def combined(parts: Iterable[tuple[float, Sequence[float]]]) -> Curve:
    """The sum of multiples of curves."""
    result: Curve = []
    for factor, curve in parts:
        result += [0.0] * (len(curve) - len(result))
        for power, coefficient in enumerate(curve):
            result[power] += factor * coefficient
    return result


def interpolated(places: Sequence[float], values: Sequence[float]) -> Curve:
    """The polynomial through some points, by Newton's differences."""
    differences = list(values)
    for order in range(1, len(places)):
        for i in reversed(range(order, len(places))):
            differences[i] = (differences[i] - differences[i - 1]) / (places[i] - places[i - order])
    curve: Curve = []
    for place, difference in zip(reversed(places), reversed(differences), strict=True):
        curve = combined([(1, [difference, *curve]), (-place, curve)])
    return curve


def integrated(curve: Sequence[float], start: float, initial: float = 0.0) -> Curve:
    """The antiderivative that is `initial` at `start`."""
    raised = [0.0, *(c / (power + 1) for power, c in enumerate(curve))]
    return [initial - value_at(raised, start), *raised[1:]]


def turning_points(curve: Sequence[float], low: float, high: float) -> list[float]:
    """Where the slope is zero, between `low` and `high`."""
    return zeros([c * power for power, c in enumerate(curve)][1:], low, high)


def zeros(curve: Sequence[float], low: float, high: float) -> list[float]:
    """Where the sign changes between the ends."""
    if not any(curve[1:]):
        return []
    if not any(curve[2:]):
        return [x] if low < (x := -curve[0] / curve[1]) < high else []
    stations = [low, *turning_points(curve, low, high), high]
    return [
        crossing(lambda x: value_at(curve, x), a, b)
        for a, b in pairwise(stations)
        if value_at(curve, a) * value_at(curve, b) < 0
    ]


def summit(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a function that rises and then falls is greatest, by halving."""
    for _ in range(20):
        middle, nudge = (low + high) / 2, (high - low) / 1000
        low, high = (middle, high) if function(middle - nudge) < function(middle + nudge) else (low, middle)
    return (low + high) / 2


def leaps(function: Callable[[float], float], places: Sequence[float]) -> list[float]:
    """Where a function jumps by over a fiftieth of its size, with at most one jump between two places."""
    values = [function(x) for x in places]
    least, found = max(map(abs, values), default=0) / 50, []
    for (low, first), (high, last) in pairwise(zip(places, values, strict=True)):
        for _ in range(30):
            if abs(last - first) <= least:
                break
            value = function(middle := (low + high) / 2)
            if abs(value - first) > abs(last - value):
                high, last = middle, value
            else:
                low, first = middle, value
        else:
            found.append(low)
    return found


def crossing(function: Callable[[float], float], low: float, high: float) -> float:
    """A zero between two values of opposite sign, by the Illinois form of false position."""
    first, last, tolerance = function(low), function(high), abs(high - low) * 1e-14
    for _ in range(100):
        x = high - last * (high - low) / (last - first)
        if not (value := function(x)) or abs(x - high) <= tolerance:
            return x
        low, first = (high, last) if (value < 0) != (last < 0) else (low, first / 2)
        high, last = x, value
    return high


def lines_cross(one: tuple[complex, complex], other: tuple[complex, complex]) -> bool:
    """True if two straight segments cross each other."""

    def straddles(line: tuple[complex, complex], ends: tuple[complex, complex]) -> bool:
        first, second = (((end - line[0]) / (line[1] - line[0])).imag for end in ends)
        return first * second < -1e-12

    return straddles(one, other) and straddles(other, one)
