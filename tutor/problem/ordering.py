"""Decides the order of symbolic lengths from what the file implies, and picks values to draw with.

Each symbol is spread over many seeded samples. A fact of the file, such as a load being on its member,
strikes samples out. An order is clear if every sample that is left agrees on it.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, pairwise
from random import Random

from tutor.algebra import Number, Signs
from tutor.algebra.signs import Sample, sampled_sign
from tutor.errors import Refusal
from tutor.problem.structure import Vector
from tutor.problem.values import Reading

_SAMPLES = 1000
_KEPT_SAMPLES = 200
_DECADES = 2.0
_DISTINCT = 1.3  # the least ratio at which two lengths look different
# Sizes in terms of the load and the span, for a structure that deflects by about a thousandth of its span.
_USUAL = {"EI": 10, "EA": 1e4, "GA": 3e3, "E": 1e6, "I": 1e-5, "A": 1e-2, "kx": 200, "ky": 200, "kr": 40}
_USUAL |= {"flexibility": 1e-4, "alpha": 1e-5, "depth": 0.05, "settlement": 5e-4, "misfit": 1e-4, "distributed": 2}
_USUAL |= {"temperature": 10, "top": 10, "bottom": 15, "moment": 0.2}
_LOADS = ("force", "distributed", "moment")
_UNEQUAL = (1, 0.63, 1.41)  # so that two independent loads are not drawn as a symmetric case


class Ordering:
    def __init__(self, typical: Mapping[str, float]) -> None:
        self._typical = typical
        self._samples: list[dict[str, float]] = []
        self._lengths: set[str] = set()
        self._scale = 1.0

    def set_scale(self, coordinates: Iterable[Number]) -> None:
        """Centre the spread on the lengths that have values."""
        known = [abs(c.at(self._typical)) for c in coordinates if c.symbols <= self._typical.keys()]
        self._scale = max(known, default=0) or max(self._typical.values(), default=1.0)

    def _spread(self, value: Number) -> list[dict[str, float]]:
        for name in sorted(value.symbols - self._lengths):
            self._lengths.add(name)
            self._samples = self._samples or [{} for _ in range(_SAMPLES)]
            random = Random(name)
            for sample in self._samples:
                decades = random.choice((0.7, _DECADES, 2 * _DECADES))
                sample[name] = self._typical.get(name) or self._scale * 10 ** random.uniform(-decades, decades)
        return self._samples

    def sign(self, value: Number) -> int | None:
        return sampled_sign(value, self._spread(value))

    def compare(self, a: Number, b: Number) -> int:
        if (sign := self.sign(a - b)) is None:
            raise _unclear_order(a, b, (a - b).symbols <= self._typical.keys())
        return sign

    def require_not_negative(self, value: Number) -> bool:
        """Take it as a fact from here on. False if it cannot be one."""
        if (sign := self.sign(value)) is not None:
            return sign >= 0
        allowed = [sample for sample in self._spread(value) if value.at(sample) >= 0]
        self._samples = allowed or self._samples
        return bool(allowed)

    def any_values(self, values: Iterable[Number]) -> Sample:
        for value in values:
            self._spread(value)
        return self._samples[0] if self._samples else {}

    def signs(
        self,
        points: Sequence[Vector],
        readings: Sequence[Reading],
        curve: Vector | None = None,
    ) -> Signs:
        """Settle the samples, once every length has been read. `curve` is the span and depth of an arch or cable."""
        self.any_values(coordinate for point in points for coordinate in (*point, point.z))
        samples = self._samples[:_KEPT_SAMPLES] or [{}]
        if self._lengths <= self._typical.keys():
            samples = samples[:1]
        # A structure whose every length is a multiple of one symbol has the same shape in all the samples.
        powers = {tuple(monomial) for point in points for value in point for monomial in (*value.terms, *value.below)}
        tried = samples[:1] if len(powers) == 1 and not curve else samples
        drawing = dict(
            max(tried, key=lambda sample: _proportion(points, sample) - _steepness(curve, sample) - _likeness(sample))
        )
        size = max(_extent([point[axis].at(drawing) for point in points]) for axis in (0, 1))
        others = _plausible_values(readings, drawing, size, self._typical)
        unbounded = frozenset(others.keys() - self._typical.keys())
        random = Random(0)
        spread = [
            {**sample, **{n: v * 10 ** (random.uniform(-3, 3) * (n in unbounded)) for n, v in others.items()}}
            for sample in (samples if len(samples) > 1 or not unbounded else samples * 20)
        ]
        return Signs(tuple(spread), drawing | others, unbounded)


def _unclear_order(a: Number, b: Number, all_typical: bool) -> Refusal:
    names = sorted((a - b).symbols)
    if all_typical:
        return Refusal(f"The `typical` values make {a} and {b} equal.", "Choose values that tell them apart.")
    blanks = ", ".join(f"{name}: ..." for name in names)
    return Refusal(
        f"It is not clear which is greater, {a} or {b}.",
        f"Add `typical` values that tell them apart: `typical: {{{blanks}}}`.",
    )


def _extent(values: Sequence[float]) -> float:
    return max(values) - min(values)


def _proportion(points: Sequence[Vector], sample: Sample) -> float:
    """Larger where no gap between stations is cramped, and the whole is wider than it is tall.

    Equal gaps score low, lest a general case look special.
    """
    stations = [sorted({round(point[axis].at(sample), 9) for point in points}) for axis in (0, 1)]
    gaps = [b - a for line in stations for a, b in pairwise(line)]
    share = min(gaps, default=0) / (max(_extent(stations[0]), 1.4 * _extent(stations[1])) or 1)
    tallness = min(_extent(stations[1]) / (_extent(stations[0]) or 1), 2)
    return -abs(share - 0.7 / max(len(stations[0]) - 1, len(stations[1]) - 1, 1)) - 0.3 * max(tallness - 0.75, 0)


def _likeness(sample: Sample) -> float:
    """Two lengths that are drawn almost equal would put an off-centre load in the middle."""
    return 0.12 * sum(a < _DISTINCT * b and b < _DISTINCT * a for a, b in combinations(sample.values(), 2))


def _steepness(curve: Vector | None, sample: Sample) -> float:
    """How far an arch or cable is from the depth that textbooks draw."""
    return abs(abs(curve.y.at(sample) / curve.x.at(sample)) - 0.25) * 2 if curve else 0.0


def _size(value: Number, sample: Sample) -> float:
    try:
        return abs(value.at(sample))
    except ZeroDivisionError:
        return 0.0


def _plausible_values(
    readings: Sequence[Reading],
    lengths: Sample,
    size: float,
    typical: Sample,
) -> dict[str, float]:
    """Values for loads and rigidities at which each has an effect that a diagram can show."""
    loads = [r for r in readings if r.key in _LOADS and r.number and r.number.is_constant]
    force = abs(float(loads[0].number)) / size ** loads[0].dimension.length if loads else 1.0
    values, seen = {**typical, **lengths}, Counter[str]()
    for value, dimension, key, *_ in readings:
        fresh = sorted(value.symbols - values.keys())
        values.update(dict.fromkeys(fresh, 1.0))
        if not _size(value, values):  # as of a − b, whose symbols must then differ
            values.update({name: 0.61**index for index, name in enumerate(fresh)})
        if fresh and (actual := _size(value, values)):
            values[fresh[0]] = force**dimension.force * size**dimension.length * _USUAL.get(key, 1) / actual
            values[fresh[0]] *= _UNEQUAL[seen[key] % len(_UNEQUAL)] if key in _LOADS else 1
            seen[key] += 1
    return {name: value for name, value in values.items() if name not in lengths}
