"""A sheet measured in points, on which labels are placed clear of every line and of each other."""

from cmath import phase, rect
from collections.abc import Iterator, Sequence
from heapq import merge
from itertools import chain, count, pairwise, takewhile
from math import pi
from operator import itemgetter

from msgspec import Struct

from tutor.figures.geometry import Bounds, Box, beside, bounds, encloses, unit
from tutor.figures.grid import Grid
from tutor.notation.metrics import measure

_SIZE = 8.0
_EM = _SIZE * 1.07  # the 8-point fonts are cut wider than the 10-point ones
_CLEARANCE = 1.6
_NEAR_GAPS = (2.3, 4.2, 7.0, 10.0)
_LONGEST_LEADER = 60
_DIRECTIONS = [rect(1, step * pi / 8) for step in range(16)]
_SMALL_SHAPE = 16.0  # points: a pin or an arrowhead, which is filed whole


class Stroke(Struct, frozen=True):
    """`pen` is one that each back end defines. Strokes are drawn in the order of their layers."""

    pen: str
    points: tuple[complex, ...]
    closed: bool
    layer: int
    radius: float = 0.0  # of a circle about the one point


class Text(Struct, frozen=True):
    tex: str
    ink: str
    box: Box


class Spot(Struct, frozen=True):
    """Somewhere a label would like to be: beside `anchor`, toward `direction`, and reading `along`."""

    anchor: complex
    direction: complex
    cost: float = 0.0
    swing: float | None = 8.0  # what it costs to turn a radian away from the direction, if it may
    along: complex = 1
    avoid: Sequence[Sequence[complex]] = ()  # areas in which it would seem to belong to something else
    rivals: Sequence[complex] = ()  # points that it must be no nearer to than it is to its anchor


class Canvas:
    def __init__(self) -> None:
        self.strokes: list[Stroke] = []
        self.texts: list[Text] = []
        self.crowded = 0  # labels that found no room beside their anchors, and symbols that touch
        self._lines: Grid[Sequence[complex]] = Grid()
        self._boxes: Grid[Box] = Grid()
        self._waiting: list[tuple[int, str, str, Sequence[Spot], bool]] = []

    def draw(self, pen: str, points: Sequence[complex], *, closed: bool = False, layer: int = 3) -> None:
        self.strokes.append(Stroke(pen, tuple(points), closed, layer))
        self.keep_clear([*points, points[0]] if closed else points)

    def circle(self, pen: str, centre: complex, radius: float, layer: int = 5) -> None:
        self.strokes.append(Stroke(pen, (centre,), True, layer, radius))
        self.keep_clear([centre + rect(radius * 1.08, step * pi / 4) for step in range(9)])

    def keep_clear(self, points: Sequence[complex]) -> None:
        if len(points) > 2 and (reach := bounds(points)).width + reach.height < _SMALL_SHAPE:
            self._lines.add(points, *reach)
            return
        for start, end in pairwise(points):
            self._lines.add_along((start, end), start, end)

    def label(self, tex: str, ink: str, spots: Sequence[Spot], priority: int = 5, *, optional: bool = False) -> None:
        """Ask for a label. It is placed by `place_labels`, once the lines are all there.

        An `optional` one is left out if there is no room beside its anchor.
        """
        self._waiting.append((priority, tex, ink, spots, optional))

    def has_room(self, tex: str, centre: complex) -> bool:
        """True if a label there would touch nothing that is drawn so far."""
        return not self._is_crossed(Box(centre, half_size(tex)))

    def put(self, tex: str, ink: str, centre: complex) -> None:
        """A label whose place is known."""
        box = Box(centre, half_size(tex))
        self.texts.append(Text(tex, ink, box))
        self._boxes.add(box, *box.reach())

    def place_labels(self) -> None:
        waiting, self._waiting = sorted(self._waiting, key=lambda request: request[0]), []
        for _, tex, ink, spots, optional in waiting:
            half = half_size(tex)
            box = self._near(half, spots)
            if box is None and optional:
                continue
            box = box or self._on_a_leader(half, spots)
            self.texts.append(Text(tex, ink, box))
            self._boxes.add(box, *box.reach())

    def _is_crossed(self, box: Box) -> bool:
        return any(box.is_crossed(*line) for run in self._lines.within(*box.reach()) for line in pairwise(run))

    def _is_free(self, box: Box) -> bool:
        wide = box.grown(_CLEARANCE)
        if self._is_crossed(wide):
            return False
        roomy = wide.grown(1)
        return not any(map(roomy.overlaps, self._boxes.within(*roomy.reach())))

    def _near(self, half: complex, spots: Sequence[Spot]) -> Box | None:
        options = _options(spots[0]) if len(spots) == 1 else merge(*map(_options, spots), key=itemgetter(0))
        for _, spot, direction, gap in options:
            box = beside(spot.anchor, direction, gap, half, spot.along)
            if self._is_free(box) and not _is_ambiguous(box, spot):
                return box
        return None

    def _on_a_leader(self, half: complex, spots: Sequence[Spot]) -> Box:
        """Further and further out, with a thin line back to the anchor, unless other labels fence the anchor in."""
        self.crowded += 1
        spot = spots[0]
        directions = sorted(_DIRECTIONS, key=lambda direction: abs(phase(direction / spot.direction)))
        if all(each.swing is None and each.direction == spot.direction for each in spots):
            # It belongs to one face, as a temperature does.
            directions = [direction for direction in directions if (direction / spot.direction).real > 0.3]
        places = (
            (beside(spot.anchor, d, gap, half), d, gap) for gap in count(_NEAR_GAPS[-1] + 3, 5) for d in directions
        )
        free = (place for place in places if self._is_free(place[0]))
        nearest = next(free)
        for box, direction, gap in takewhile(
            lambda place: place[2] < nearest[2] + _LONGEST_LEADER, chain([nearest], free)
        ):
            tip = spot.anchor + direction * (gap - 2)
            near = self._boxes.within(*bounds((spot.anchor, tip), 1.5))
            if not any(other.grown(1).is_crossed(spot.anchor, tip) for other in near):
                self.draw("leader", [spot.anchor, tip])
                return box
        return nearest[0]

    @property
    def extent(self) -> Bounds:
        corners = [corner for text in self.texts for corner in text.box.corners]
        for stroke in self.strokes:
            corners += Box(stroke.points[0], stroke.radius * (1 + 1j)).corners if stroke.radius else stroke.points
        return bounds(corners, 1)


def half_size(tex: str) -> complex:
    """Half the width and half the height of a label."""
    size = measure(tex, False)
    return complex(size.width * _EM, max(size.height + size.depth, 0.5) * _SIZE) / 2


def _is_ambiguous(box: Box, spot: Spot) -> bool:
    own = box.distance_to(spot.anchor) if spot.rivals else 0.0
    nearer = any(box.distance_to(rival) < own - 0.01 for rival in spot.rivals)
    return nearer or any(encloses(area, box.centre) for area in spot.avoid)


def _options(spot: Spot) -> Iterator[tuple[float, Spot, complex, float]]:
    """Directions and gaps, cheapest first. Most labels take the first, so the rest are found only on demand."""
    straight = unit(spot.direction)
    yield spot.cost + _NEAR_GAPS[0], spot, straight, _NEAR_GAPS[0]
    if spot.swing is None:
        yield spot.cost + _NEAR_GAPS[1], spot, straight, _NEAR_GAPS[1]
        return
    turns = [(spot.cost + spot.swing * abs(phase(way / straight)), way) for way in _DIRECTIONS]
    yield from sorted(((cost + gap, spot, way, gap) for cost, way in turns for gap in _NEAR_GAPS), key=itemgetter(0))
