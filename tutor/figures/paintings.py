"""What is left of a canvas once it is painted: its strokes and labels, for either back end to write out."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from msgspec import Struct

from tutor.figures.canvas import Canvas, Stroke, Text
from tutor.figures.geometry import Bounds, bounds


class Painting(Struct, frozen=True):
    """In points, with y upward. Lines are cut off outside the two x of a `window`."""

    strokes: Sequence[Stroke]
    texts: Sequence[Text]
    extent: Bounds
    baseline: float
    window: tuple[float, float] | None = None

    def by_pen(self) -> Iterator[tuple[str, list[Stroke]]]:
        """The strokes that can share one path, in the order of their layers."""
        strokes = sorted(self.strokes, key=lambda stroke: (stroke.layer, stroke.pen))
        for (_, pen), alike in groupby(strokes, key=lambda stroke: (stroke.layer, stroke.pen)):
            if pen == "shade":  # areas that overlap would cancel within one path
                yield from ((pen, [stroke]) for stroke in alike)
            else:
                yield pen, list(alike)


def slices(canvas: Canvas, sides: Iterable[tuple[float, float]]) -> list[Painting]:
    """Upright slices. Lines are cut off at their sides, but a label is whole or absent."""
    reaches = [(stroke, bounds(stroke.points, stroke.radius + 1)) for stroke in canvas.strokes]
    return [_slice(canvas, reaches, left, right) for left, right in sides]


def _slice(canvas: Canvas, reaches: Sequence[tuple[Stroke, Bounds]], left: float, right: float) -> Painting:
    texts = [text for text in canvas.texts if left <= text.box.centre.real <= right]
    strokes = [(stroke, reach) for stroke, reach in reaches if reach.left < right and reach.right > left]
    corners = [complex(x, y) for _, reach in strokes for x in (left, right) for y in (reach.bottom, reach.top)]
    extent = bounds([*corners, *(corner for text in texts for corner in text.box.corners)], 1)
    return Painting([stroke for stroke, _ in strokes], texts, extent, extent.bottom, (left, right))
