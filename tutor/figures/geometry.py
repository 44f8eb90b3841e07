"""Boxes, upright or turned, and whether lines cross them. A point is a complex number."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec import Struct


class Bounds(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2


def bounds(points: Iterable[complex], margin: float = 0.0) -> Bounds:
    """The upright box round some points."""
    found = list(points)
    xs, ys = [point.real for point in found], [point.imag for point in found]
    return Bounds(min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)


class Box(Struct, frozen=True, gc=False):
    """`half` is half its width and height, and `along` the direction of its baseline."""

    centre: complex
    half: complex
    along: complex = 1

    def distance_to(self, point: complex) -> float:
        """From its edge, or zero for a point within it."""
        local = (point - self.centre) / self.along
        return abs(complex(max(abs(local.real) - self.half.real, 0), max(abs(local.imag) - self.half.imag, 0)))

    def grown(self, margin: float) -> "Box":
        return Box(self.centre, self.half + complex(margin, margin), self.along)

    @property
    def corners(self) -> list[complex]:
        half, mirrored = self.half, self.half.conjugate()
        return [self.centre + self.along * corner for corner in (half, -mirrored, -half, mirrored)]

    def reach(self) -> tuple[float, float, float, float]:
        """Its bounds."""
        centre, half, along = self.centre, self.half, self.along
        across = abs(along.real) * half.real + abs(along.imag) * half.imag
        up = abs(along.imag) * half.real + abs(along.real) * half.imag
        return centre.real - across, centre.imag - up, centre.real + across, centre.imag + up

    def is_crossed(self, start: complex, end: complex) -> bool:
        """True too if the line lies wholly inside."""
        origin, step = (start - self.centre) / self.along, (end - start) / self.along
        enter, leave = 0.0, 1.0
        for at, run, half in ((origin.real, step.real, self.half.real), (origin.imag, step.imag, self.half.imag)):
            if abs(run) < 1e-9:
                if abs(at) > half:
                    return False
                continue
            first, second = (-half - at) / run, (half - at) / run
            if run < 0:
                first, second = second, first
            enter, leave = first if first > enter else enter, second if second < leave else leave
        return enter <= leave

    def overlaps(self, other: "Box") -> bool:
        if self.along == other.along:
            apart, reach = (other.centre - self.centre) / self.along, self.half + other.half
            return abs(apart.real) <= reach.real and abs(apart.imag) <= reach.imag
        corners = other.corners
        edges = pairwise([*corners, corners[0]])
        return other.is_crossed(self.centre, self.centre) or any(self.is_crossed(*edge) for edge in edges)


def unit(vector: complex) -> complex:
    """Points that are apart in the structure may be one point on the page, and then any direction serves."""
    return vector / abs(vector) if vector else 1


def beside(anchor: complex, direction: complex, gap: float, half: complex, along: complex = 1) -> Box:
    """The box whose nearest edge or corner is `gap` from the anchor, in that direction."""
    local = direction / along
    across, up = max(-1.0, min(1.0, 2.2 * local.real)), max(-1.0, min(1.0, 2.2 * local.imag))
    return Box(anchor + direction * gap + along * complex(across * half.real, up * half.imag), half, along)


def encloses(outline: Sequence[complex], point: complex) -> bool:
    """By the number of edges that a ray to the right crosses."""
    edges = [(a, b) for a, b in pairwise([*outline, outline[0]]) if (a.imag > point.imag) != (b.imag > point.imag)]
    return sum(((point - a) / (b - a)).imag * (b - a).imag > 0 for a, b in edges) % 2 == 1
