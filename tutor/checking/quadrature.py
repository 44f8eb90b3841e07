"""Gauss's rules of integration."""

from collections.abc import Callable, Sequence
from functools import cache
from math import cos, isclose, pi

Rule = Sequence[tuple[float, float]]  # places from 0 to 1, with their weights

_POINTS_IN_A_PANEL, _MOST_PANELS = 10, 64


@cache
def gauss(points: int) -> Rule:
    """Exact for a polynomial of degree 2·points − 1."""
    rule = []
    for index in range(points):
        x, slope = cos(pi * (index + 0.75) / (points + 0.5)), 1.0
        for _ in range(8):
            before, legendre = 1.0, x
            for order in range(2, points + 1):
                before, legendre = legendre, ((2 * order - 1) * x * legendre - (order - 1) * before) / order
            slope = points * (x * legendre - before) / (x * x - 1)
            x -= legendre / slope
        rule.append(((1 - x) / 2, 1 / ((1 - x * x) * slope * slope)))
    return rule


@cache
def graded(panels: int) -> Rule:
    """Its places crowd towards both ends, where a root or a taper is least smooth."""
    even = [((panel + t) / panels, w / panels) for panel in range(panels) for t, w in gauss(_POINTS_IN_A_PANEL)]
    return [(t * t * (3 - 2 * t), w * 6 * t * (1 - t)) for t, w in even]


def integral(function: Callable[[float], float], start: float, end: float, rule: Rule) -> float:
    length = end - start
    return length * sum(weight * function(start + length * t) for t, weight in rule)


def fine_enough(function: Callable[[float], float], start: float, end: float) -> Rule:
    """The graded rule that integrates a function, which keeps its sign, to ten figures."""
    panels = 2
    while panels < _MOST_PANELS:
        coarse, fine = (integral(function, start, end, graded(count)) for count in (panels, 2 * panels))
        if isclose(coarse, fine, rel_tol=1e-10):
            break
        panels *= 2
    return graded(panels)
