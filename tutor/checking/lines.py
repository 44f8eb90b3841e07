"""Checks influence lines by putting a unit load on the model, and moving loads by stepping them along the lines."""

from bisect import bisect
from collections.abc import Iterator, Mapping, Sequence
from decimal import localcontext
from itertools import accumulate, pairwise
from math import isclose

from msgspec import Struct

from tutor.algebra import Number
from tutor.algebra.piecewise import Piecewise
from tutor.algebra.rough import value_at
from tutor.checking.assembly import PRECISION
from tutor.checking.claims import TOLERANCE, measured, require, samples_of, usual_size
from tutor.checking.load_case import LoadCase
from tutor.checking.model import Model
from tutor.checking.values import Values
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import Displacement, Response
from tutor.problem.model.structure import Component
from tutor.problem.model.travel import Band, Stage, Train, Travel

_SHARES, _MOST_PLACES = (0.29, 0.77), 60
_STEPS = 400
_COARSE = 0.02  # how far short of a peak, as a share of the largest effect, stepping may fall


class LineClaim(Struct, frozen=True):
    """`extremes` has the moving load's own greatest (1) or least (−1) effect. A deflection is positive downward."""

    quantity: Response
    line: Piecewise
    extremes: Mapping[int, Number]


class _Line:
    def __init__(self, line: Piecewise, values: Values) -> None:
        self.stations = [values(station) for station in line.stations]
        self._curves = [piece.curve.of_line(piece.start, 1).drawn(values) for piece in line.pieces]
        self._ends = [values(line.at(line.stations[0], -1)), values(line.at(line.stations[-1], 1))]

    def __call__(self, distance: float) -> float:
        index = bisect(self.stations, distance) - 1
        return value_at(self._curves[index], distance - self.stations[index]) if 0 <= index < len(self._curves) else 0.0

    def on_or_between_the_ends(self, distance: float) -> float:
        return (
            self._ends[0] if not distance else self._ends[1] if isclose(distance, self.stations[-1]) else self(distance)
        )

    @property
    def jumps_at_an_end(self) -> bool:
        """As the shear beside a free end does, so that a wheel on the very end counts for more than one just inside."""
        inside = value_at(self._curves[0], 0.0), value_at(self._curves[-1], self.stations[-1] - self.stations[-2])
        return any(abs(a - b) > 1e-9 for a, b in zip(self._ends, inside, strict=True))


def check_lines(
    problem: Problem, counted: Sequence[Component], definitions: Mapping[str, Number], claims: Sequence[LineClaim]
) -> None:
    """Compares influence lines and worst positions with the second solver's."""
    travel = problem.travel
    assert travel is not None
    for sample in samples_of(problem.signs, every=False) if claims else ():
        with localcontext(PRECISION):
            model = Model(problem.structure, counted, Values(sample, definitions))
            lines = [_Line(claim.line, model.values) for claim in claims]
            for distance in _places(lines):
                case = _under_a_unit_load(model, travel.path, distance)
                for claim, line in zip(claims, lines, strict=True):
                    quantity = claim.quantity
                    downward = isinstance(quantity, Displacement) and quantity.axis == "y"
                    found = -measured(case, quantity) if downward else measured(case, quantity)
                    agrees = abs(line(distance) - found) <= TOLERANCE * usual_size(case, quantity)
                    require(agrees, "an influence line", line(distance), found)
            for claim, line in zip(claims, lines, strict=True):
                for sign, value in claim.extremes.items():
                    _check_extreme(line, travel, model.values, sign, model.values(value))


def _places(lines: Sequence[_Line]) -> list[float]:
    stations = sorted({station for line in lines for station in line.stations})
    pieces = [(a, b) for a, b in pairwise(stations) if b - a > 1e-9 * stations[-1]]
    places = [a + (b - a) * share for a, b in pieces for share in _SHARES]
    return places[:: 1 + (len(places) - 1) // _MOST_PLACES]


def _under_a_unit_load(model: Model, path: Sequence[Stage], distance: float) -> LoadCase:
    case, values = LoadCase(model), model.values
    stage = next(stage for stage in path if distance < values(stage.end))
    gone, length = distance - values(stage.start), values(stage.end - stage.start)
    if stage.beam:
        case.add_on_member(stage.beam, values(stage.near) + gone * stage.way, (0, -1, 0))
    else:
        case.add_at_joint(stage.joints[0], (0, gone / length - 1, 0))
        case.add_at_joint(stage.joints[1], (0, -gone / length, 0))
    return case


def _check_extreme(line: _Line, travel: Travel, values: Values, sign: int, claimed: float) -> None:
    """No position may beat the claim, and some position must come near it."""
    load, length = travel.moving, line.stations[-1]
    band = load.lane if isinstance(load, Train) else load
    effects = [0.0, *_train_effects(line, load, values)] if isinstance(load, Train) else [0.0]
    found, largest = max(sign * effect for effect in effects), max(map(abs, effects))
    slack = TOLERANCE * (largest + abs(claimed))
    if band:
        spread, whole = _band_effect(line, band, values, sign, length)
        found, largest, slack = found + spread, largest + whole, slack + 1e-3 * whole
    reached = found >= sign * claimed - _COARSE * largest - slack or line.jumps_at_an_end
    require(found <= sign * claimed + slack + 1e-12 and reached, "the worst position of a load", claimed, sign * found)


def _train_effects(line: _Line, train: Train, values: Values) -> Iterator[float]:
    length = line.stations[-1]
    for way in (1, -1) if train.reversible else (1,):
        sizes = [values(size) for size in train.loads[::way]]
        offsets = list(accumulate(map(values, train.spacing[::way]), initial=0.0))
        marks = [a + (b - a) * step / 24 for a, b in pairwise(line.stations) for step in range(24)] + [length]
        for position in {
            mark - offset + nudge * length for mark in marks for offset in offsets for nudge in (-1e-10, 1e-10)
        }:
            yield sum(size * line(position + offset) for size, offset in zip(sizes, offsets, strict=True))
        for first in offsets:
            places = [offset - first for offset in offsets]
            if any(isclose(place, length) for place in places):  # a wheel on each end at once
                yield sum(size * line.on_or_between_the_ends(at) for size, at in zip(sizes, places, strict=True))


def _band_effect(line: _Line, band: Band, values: Values, sign: int, length: float) -> tuple[float, float]:
    """The greatest effect times `sign`, and the effect of every area counted as positive. By the midpoint rule."""
    edges = [a + (b - a) * step / _STEPS for a, b in pairwise(line.stations) for step in range(_STEPS)] + [length]
    intensity = sign * values(band.intensity)
    areas = [intensity * line((a + b) / 2) * (b - a) for a, b in pairwise(edges)]
    whole = sum(map(abs, areas))
    if band.length is None:
        return sum(area for area in areas if area > 0), whole
    running, covered = list(accumulate(areas, initial=0.0)), values(band.length)

    def up_to(distance: float) -> float:
        index = min(max(bisect(edges, distance) - 1, 0), len(areas) - 1)
        share = (distance - edges[index]) / (edges[index + 1] - edges[index])
        return running[index] + areas[index] * min(max(share, 0), 1)

    effects = (up_to(head) - up_to(head - covered) for edge in edges[::4] for head in (edge, edge + covered))
    return max(0.0, *effects), whole
