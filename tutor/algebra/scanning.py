"""Every zero of a function that is known only by its values, and that may have none at some places."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from tutor.algebra.rough import crossing

Function = Callable[[float], float | None]

_GOLDEN = 0.381966
_EDGE_HALVINGS, _DIP_STEPS = 14, 36
_ZERO = 1e-9  # as a share of the values on each side


def zeros_of(function: Function, places: Sequence[float]) -> list[float]:
    """Between rising places: where it changes sign without a jump, and where it dips to zero or past it and returns."""
    samples = [(x, function(x)) for x in places]
    for (a, first), (b, last) in pairwise(list(samples)):
        if (first is None) != (last is None):
            samples += _towards_the_edge(function, *((b, a) if first is None else (a, b)))
    known = sorted({(x, y) for x, y in samples if y is not None})
    for before, here, after in list(zip(known, known[1:], known[2:], strict=False)):
        same_side = before[1] * here[1] > 0 < after[1] * here[1]
        if same_side and abs(here[1]) < (1 - _ZERO) * min(abs(before[1]), abs(after[1])):
            known.append(_dip(function, before[0], here, after[0], abs(before[1]) + abs(after[1])))
    found = [x for x, y in known if not y]
    for (a, first), (b, last) in pairwise(sorted(known)):
        if first * last < 0:
            root = crossing(lambda x: function(x) or 0.0, a, b)
            if (miss := function(root)) is not None and abs(miss) <= _ZERO * 1e3 * (abs(first) + abs(last)):
                found.append(root)
    return sorted(set(found))


def _towards_the_edge(function: Function, inside: float, outside: float) -> Iterator[tuple[float, float | None]]:
    for _ in range(_EDGE_HALVINGS):
        middle = (inside + outside) / 2
        if (value := function(middle)) is None:
            outside = middle
        else:
            inside = middle
            yield middle, value


def _dip(function: Function, low: float, best: tuple[float, float], high: float, size: float) -> tuple[float, float]:
    """The point nearest to zero, or the first beyond it, by golden sections. One that touches has the value 0."""
    for _ in range(_DIP_STEPS):
        x, y = best
        trial = x + _GOLDEN * ((high if high - x > x - low else low) - x)
        if (value := function(trial)) is None:
            break
        if value * y < 0:
            return trial, value
        if abs(value) < abs(y):
            low, high, best = (x, high, (trial, value)) if trial > x else (low, x, (trial, value))
        else:
            low, high = (low, trial) if trial > x else (trial, high)
    return (best[0], 0.0) if abs(best[1]) < _ZERO * 1e-3 * size else best
