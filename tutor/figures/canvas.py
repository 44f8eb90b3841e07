"""A sheet measured in points, on which labels are placed clear of every line and of each other."""

from cmath import phase, rect
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import floor, pi
from typing import NamedTuple

from tutor.notation.metrics import measure

LABEL_SIZE = 8.0
_EM = LABEL_SIZE * 1.07  # the 8-point fonts are cut wider than the 10-point ones
_CLEARANCE = 1.3
_CELL = 16.0
_NEAR_GAPS = (2.0, 4.0, 7.0, 10.0)
_DIRECTIONS = [rect(1, step * pi / 8) for step in range(16)]


class Rectangle(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def grown(self, margin: float) -> "Rectangle":
        return Rectangle(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def overlaps(self, other: "Rectangle") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )

    def is_crossed(self, start: complex, end: complex) -> bool:
        enter, leave = 0.0, 1.0
        for origin, step, low, high in (
            (start.real, end.real - start.real, self.left, self.right),
            (start.imag, end.imag - start.imag, self.bottom, self.top),
        ):
            if abs(step) < 1e-9:
                if not low <= origin <= high:
                    return False
                continue
            first, second = (low - origin) / step, (high - origin) / step
            enter, leave = max(enter, min(first, second)), min(leave, max(first, second))
        return enter <= leave

    def cells(self) -> Iterator[tuple[int, int]]:
        for column in range(floor(self.left / _CELL), floor(self.right / _CELL) + 1):
            for row in range(floor(self.bottom / _CELL), floor(self.top / _CELL) + 1):
                yield column, row


def bounds(points: Iterable[complex]) -> Rectangle:
    found = list(points)
    xs, ys = [point.real for point in found], [point.imag for point in found]
    return Rectangle(min(xs), min(ys), max(xs), max(ys))


@dataclass(frozen=True)
class Stroke:
    """`pen` is a TikZ style of the preamble. Strokes are drawn in the order of their layers."""

    pen: str
    points: tuple[complex, ...]
    closed: bool
    layer: int
    radius: float = 0.0  # of a circle about the one point


@dataclass(frozen=True)
class Text:
    tex: str
    ink: str
    box: Rectangle


@dataclass(frozen=True)
class Spot:
    """Somewhere a label would like to be: beside `anchor`, toward `direction`."""

    anchor: complex
    direction: complex
    cost: float = 0.0
    swing: float = 8.0  # what it costs to turn a radian away from the direction


class Canvas:
    def __init__(self) -> None:
        self.strokes: list[Stroke] = []
        self.texts: list[Text] = []
        self.leaders = 0
        self._lines: dict[tuple[int, int], list[tuple[complex, complex]]] = defaultdict(list)
        self._boxes: dict[tuple[int, int], list[Rectangle]] = defaultdict(list)
        self._waiting: list[tuple[int, str, str, Sequence[Spot]]] = []

    def draw(self, pen: str, points: Sequence[complex], *, closed: bool = False, layer: int = 3) -> None:
        self.strokes.append(Stroke(pen, tuple(points), closed, layer))
        self.keep_clear([*points, points[0]] if closed else points)

    def circle(self, pen: str, centre: complex, radius: float, layer: int = 5) -> None:
        self.strokes.append(Stroke(pen, (centre,), True, layer, radius))
        self.keep_clear([centre + rect(radius * 1.08, step * pi / 4) for step in range(9)])

    def keep_clear(self, points: Sequence[complex]) -> None:
        for start, end in pairwise(points):
            pieces = int(abs(end - start) / _CELL) + 1
            stations = [start + (end - start) * step / pieces for step in range(pieces + 1)]
            for cell in {cell for pair in pairwise(stations) for cell in bounds(pair).cells()}:
                self._lines[cell].append((start, end))

    def label(self, tex: str, ink: str, spots: Sequence[Spot], priority: int = 5) -> None:
        """Ask for a label. It is placed by `place_labels`, once the lines are all there."""
        self._waiting.append((priority, tex, ink, spots))

    def place_labels(self) -> None:
        waiting, self._waiting = sorted(self._waiting, key=lambda request: request[0]), []
        for _, tex, ink, spots in waiting:
            size = measure(tex, False)
            half = complex(size.width * _EM + 0.4, max(size.height + size.depth, 0.5) * LABEL_SIZE + 0.4) / 2
            box = self._beside(half, spots) or self._on_a_leader(half, spots[0])
            self.texts.append(Text(tex, ink, box))
            for cell in box.cells():
                self._boxes[cell].append(box)

    def _is_free(self, box: Rectangle) -> bool:
        wide, roomy = box.grown(_CLEARANCE), box.grown(_CLEARANCE + 0.7)
        return not any(
            any(wide.is_crossed(*line) for line in self._lines.get(cell, ()))
            or any(roomy.overlaps(other) for other in self._boxes.get(cell, ()))
            for cell in roomy.cells()
        )

    def _beside(self, half: complex, spots: Sequence[Spot]) -> Rectangle | None:
        options = [
            (spot.cost + gap + spot.swing * abs(phase(direction / spot.direction)), spot.anchor, direction, gap)
            for spot in spots
            for direction in (spot.direction / abs(spot.direction), *(_DIRECTIONS if spot.swing < 99 else ()))
            for gap in _NEAR_GAPS
        ]
        options.sort(key=lambda option: option[0])
        boxes = (_box(anchor, direction, gap, half) for _, anchor, direction, gap in options)
        return next(filter(self._is_free, boxes), None)

    def _on_a_leader(self, half: complex, spot: Spot) -> Rectangle:
        """Further and further out, which always ends in clear space, with a thin line back to the anchor."""
        directions = sorted(_DIRECTIONS, key=lambda direction: abs(phase(direction / spot.direction)))
        gap = _NEAR_GAPS[-1]
        while True:
            gap += 5
            for direction in directions:
                box, tip = _box(spot.anchor, direction, gap, half), spot.anchor + direction * (gap - 2)
                if not self._is_free(box):
                    continue
                self.leaders += 1
                if not any(text.box.grown(0.8).is_crossed(spot.anchor, tip) for text in self.texts):
                    self.draw("leader", [spot.anchor, tip])
                    return box
                self.leaders -= 1
                if gap > 150:
                    return box

    @property
    def extent(self) -> Rectangle:
        corners = [complex(x, y) for text in self.texts for x, y in (text.box[:2], text.box[2:])]
        for stroke in self.strokes:
            corners += [
                point + stroke.radius * sign
                for point in stroke.points
                for sign in ((1 + 1j, -1 - 1j) if stroke.radius else (0,))
            ]
        return bounds(corners).grown(1)


def _box(anchor: complex, direction: complex, gap: float, half: complex) -> Rectangle:
    """The box whose nearest edge or corner is `gap` from the anchor, in that direction."""
    lean = complex(*(max(-1.0, min(1.0, 2.2 * part)) for part in (direction.real, direction.imag)))
    centre = anchor + direction * gap + complex(lean.real * half.real, lean.imag * half.imag)
    return Rectangle(centre.real - half.real, centre.imag - half.imag, centre.real + half.real, centre.imag + half.imag)
