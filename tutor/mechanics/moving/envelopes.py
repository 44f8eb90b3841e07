"""The least and greatest force at any section of a beam as a load crosses, in floats, for the envelopes."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import pairwise, zip_longest
from operator import getitem

from tutor.algebra import ZERO
from tutor.algebra.piecewise import Piecewise
from tutor.algebra.rough import Curve, combined, integrated, shifted, turning_points, value_at, zeros
from tutor.mechanics.core.state import State
from tutor.mechanics.moving.influence import passed_by_unit_load
from tutor.mechanics.moving.placing import sweeps
from tutor.problem.model.structure import Component, Member, Section
from tutor.problem.model.travel import Band, Stage, Train

_Piece = tuple[float, float, Curve]


class RoughEnvelope:
    def __init__(
        self,
        beam: Member,
        component: Component,
        at_start: Sequence[Piecewise],
        fixed: State,
        stage: Stage | None,
        load: Train | Band,
    ) -> None:
        """`at_start` are the lines of the force at the beam's first joint and, for a moment, of the shear there."""
        signs = fixed.loading.signs
        drawn = signs.drawn
        self._bends, self._share = component == "M", drawn(passed_by_unit_load(beam, component))
        self._origin, self._way = (drawn(stage.distance(ZERO)), stage.way) if stage else (0.0, 0)
        self._length = drawn(beam.length)
        stations = [at for line in at_start for at in line.stations] + ([stage.start, stage.end] if stage else [])
        self._pieces = [
            (drawn(a), drawn(b), [p.curve.drawn(drawn) for line in at_start if (p := line.piece_at(a))])
            for a, b in pairwise(signs.in_order(stations))
        ]
        self._fixed = [
            (drawn(at), fixed.forces(Section(beam, at, True)).of(component).drawn(drawn))
            for at in signs.in_order([ZERO, *fixed.loading.stations(beam)])
            if at != beam.length
        ]
        self._spread = isinstance(load, Band)
        pattern = load.lane if isinstance(load, Train) else None if load.length else load
        self._intensity = drawn(pattern.intensity) if pattern else 0.0  # of what covers the worst lengths
        self._trains = [
            [(drawn(wheel.load), drawn(wheel.distance)) for wheel in sweep.wheels]
            for sweep in sweeps(load, at_start[0])
            if isinstance(load, Train) or load.length
        ]

    def fixed_at(self, z: float, after: bool) -> float:
        nudged = z + self._length * (1e-9 if after or not z else -1e-9)
        return value_at(next(curve for start, curve in reversed(self._fixed) if start < nudged), z)

    def at(self, z: float, after: bool) -> tuple[float, float]:
        line = list(self._line(z))
        effects = [0.0, *(effect for train in self._trains for effect in self._effects(line, train))]
        least, greatest = min(effects), max(effects)
        if self._intensity:
            areas = [
                value_at(integrated(curve, a), b) * self._intensity
                for start, end, curve in line
                for a, b in pairwise([start, *zeros(curve, start, end), end])
            ]
            least += sum(min(area, 0) for area in areas)
            greatest += sum(max(area, 0) for area in areas)
        return least + self.fixed_at(z, after), greatest + self.fixed_at(z, after)

    def _line(self, z: float) -> Iterator[_Piece]:
        section = self._origin + z * self._way
        own = [(z + self._origin * self._way) * self._share, -self._way * self._share] if self._bends else [self._share]
        for start, end, curves in self._pieces:
            curve = combined(zip((1, z), curves, strict=False))
            for a, b in pairwise([start, *([section] if start + 1e-9 < section < end - 1e-9 else []), end]):
                passed = 0 < ((a + b) / 2 - self._origin) * self._way < z
                yield a, b, combined([(1, curve), (passed, own)])

    def _effects(self, line: list[_Piece], train: Sequence[tuple[float, float]]) -> Iterator[float]:
        """At the ends of each stretch of the load's travel, and at any peak within it."""
        stations, curves, beyond = [line[0][0], *(end for _, end, _ in line)], [], 0.0
        for start, end, curve in line:
            curves.append(integrated(curve, start, beyond) if self._spread else curve)
            beyond = value_at(curves[-1], end) if self._spread else 0
        padded = [[], *curves, [beyond]]
        # What each wheel does on each piece of the line, in terms of the train's position.
        shares = [[[size * c for c in shifted(curve, offset)] for curve in padded] for size, offset in train]
        for low, high in pairwise(sorted({at - offset for at in stations for _, offset in train})):
            if high - low > 1e-9 * stations[-1]:
                pieces = [bisect(stations, (low + high) / 2 + offset) for _, offset in train]
                effect = list(map(sum, zip_longest(*map(getitem, shares, pieces), fillvalue=0.0)))
                yield from (value_at(effect, x) for x in (low, high, *turning_points(effect, low, high)))
