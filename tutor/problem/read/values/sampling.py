"""Picks values for the symbols: one set to draw with, and a few widely spread ones to check with."""

from collections import Counter
from collections.abc import Sequence
from itertools import combinations, islice, pairwise
from math import pi
from random import Random

from tutor.algebra import Number, Signs
from tutor.algebra.evaluation import Sample, Valuation
from tutor.algebra.terms import ALONG, INFINITY
from tutor.problem.model.structure import Vector
from tutor.problem.read.values.ordering import Ordering
from tutor.problem.read.values.values import UsedValue

_DRAWINGS_TRIED, _DRAWING_DECADES = 60, 0.4
_CHECKS, _LENGTH_DECADES, _LOAD_DECADES = 3, 1.0, 2.0
_DISTINCT = 1.3  # the least ratio at which two lengths look different
# Sizes in terms of the load and the span, for a structure that deflects by about a thousandth of its span.
_USUAL = {"EI": 10, "EA": 1e4, "GA": 3e3, "E": 1e6, "I": 1e-5, "A": 1e-2, "kx": 200, "ky": 200, "kr": 40}
_USUAL |= {"flexibility": 1e-4, "alpha": 1e-5, "depth": 0.05, "settlement": 5e-4, "misfit": 1e-4, "distributed": 2}
_USUAL |= {"temperature": 10, "top": 10, "bottom": 15, "moment": 0.2}
_LOADS = ("force", "distributed", "moment")
_UNEQUAL = (1, 0.63, 1.41)  # so that two independent loads are not drawn as a symmetric case


def signs_of(
    ordering: Ordering, points: Sequence[Vector], readings: Sequence[UsedValue], curve: Vector | None
) -> Signs:
    """Once every length has been read. `curve` is the span and depth of an arch or cable."""
    region = ordering.region
    ordering.note_lengths(coordinate for point in points for coordinate in (*point, point.z))
    lengths = ordering.lengths | ordering.angles
    free = (lengths | region.constrained) - region.typical.keys()
    # A structure whose every length is a multiple of one symbol has the same shape in all the samples.
    powers = {monomial for point in points for value in point for monomial in (*value.terms, *value.below)}
    tried = 1 if not free or (len(powers) == 1 and len(free) == 1 and not curve) else _DRAWINGS_TRIED

    def merit(sample: Sample) -> float:
        at = Valuation(sample)
        askew = sum(abs(sample[angle] - pi / 5) for angle in ordering.angles) / 2
        sides = [sample[name] for name in lengths - ordering.angles]
        return _proportion(points, at) - _steepness(curve, at) - _likeness(sides) - askew

    candidates = list(islice(region.samples(lengths, _DRAWING_DECADES), tried))
    drawing = dict(max(candidates, key=merit) if tried > 1 else candidates[0])
    at = Valuation(drawing)
    size = max(_extent([float(at(point[axis])) for point in points]) for axis in (0, 1))
    typical = {name: float(value) for name, value in region.typical.items()}
    others = _plausible_values(readings, drawing, size, typical)
    unbounded = frozenset(others.keys() - typical.keys())
    random, samples = Random(0), []
    for sample in islice(region.samples(lengths, _LENGTH_DECADES), _CHECKS if free or unbounded else 0):
        spread = {
            name: others[name] * 10 ** random.uniform(-_LOAD_DECADES, _LOAD_DECADES) for name in sorted(unbounded)
        }
        samples.append({**sample, **others, **spread})
    return Signs(tuple(samples) or (drawing | others,), drawing | others, unbounded, region=region)


def _extent(values: Sequence[float]) -> float:
    return max(values) - min(values)


def _proportion(points: Sequence[Vector], at: Valuation) -> float:
    """Larger where no gap between stations is cramped, and the whole is wider than it is tall.

    Equal gaps score low, lest a general case look special.
    """
    stations = [sorted({round(float(at(point[axis])), 9) for point in points}) for axis in (0, 1)]
    gaps = [b - a for line in stations for a, b in pairwise(line)]
    share = min(gaps, default=0) / (max(_extent(stations[0]), 1.4 * _extent(stations[1])) or 1)
    tallness = min(_extent(stations[1]) / (_extent(stations[0]) or 1), 2)
    return -abs(share - 0.7 / max(len(stations[0]) - 1, len(stations[1]) - 1, 1)) - 0.3 * max(tallness - 0.75, 0)


def _likeness(lengths: Sequence[float]) -> float:
    """Two lengths that are drawn almost equal would put an off-centre load in the middle."""
    return 0.12 * sum(a < _DISTINCT * b and b < _DISTINCT * a for a, b in combinations(lengths, 2))


def _steepness(curve: Vector | None, at: Valuation) -> float:
    """How far an arch or cable is from the depth that textbooks draw."""
    return abs(abs(float(at(curve.y) / at(curve.x))) - 0.25) * 2 if curve else 0.0


def _size(value: Number, sample: Sample) -> float:
    try:
        return abs(value.at(sample))
    except ZeroDivisionError:
        return 0.0


def _plausible_values(
    readings: Sequence[UsedValue],
    lengths: Sample,
    size: float,
    typical: Sample,
) -> dict[str, float]:
    """Values for loads and rigidities at which each has an effect that a diagram can show."""
    loads = [r for r in readings if r.key in _LOADS and r.number and r.number.is_constant]
    force = abs(float(loads[0].number)) / size ** loads[0].dimension.length if loads else 1.0
    values, seen = {ALONG: size / 3, INFINITY: 1e30, **typical, **lengths}, Counter[str]()
    for value, dimension, key, *_ in readings:
        fresh = sorted(value.symbols - values.keys())
        values.update(dict.fromkeys(fresh, 1.0))
        if not _size(value, values):  # as of a − b, whose symbols must then differ
            values.update({name: 0.61**index for index, name in enumerate(fresh)})
        if fresh and (actual := _size(value, values)):
            values[fresh[0]] = force**dimension.force * size**dimension.length * _USUAL.get(key, 1) / actual
            values[fresh[0]] *= _UNEQUAL[seen[key] % len(_UNEQUAL)] if key in _LOADS else 1
            seen[key] += 1
    return {name: value for name, value in values.items() if name not in (*lengths, ALONG, INFINITY)}
