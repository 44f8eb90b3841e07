"""Writes a canvas for the preamble's `\\drawing`.

The paths are in PDF's own operators, which TeX copies without reading. TikZ takes ten times as long over them.
"""

from cmath import rect
from collections.abc import Sequence
from itertools import groupby, pairwise
from math import pi

from tutor.figures.canvas import Canvas, Stroke, Text
from tutor.figures.geometry import Bounds, bounds

_HANDLE = 0.5523  # of the radius, for a cubic through a quarter of a circle


def _points(*points: complex) -> str:
    return " ".join(f"{round(point.real, 1) + 0:g} {round(point.imag, 1) + 0:g}" for point in points)


def _path(stroke: Stroke, origin: complex) -> str:
    first, *rest = (point - origin for point in stroke.points)
    if not stroke.radius:
        return " ".join([f"{_points(first)} m", *(f"{_points(point)} l" for point in rest), *["h"] * stroke.closed])
    arms = [rect(stroke.radius, quarter * pi / 2) for quarter in range(5)]
    curves = (
        " ".join(f"{p.real:.2f} {p.imag:.2f}" for p in (first + a + _HANDLE * b, first + b + _HANDLE * a, first + b))
        for a, b in pairwise(arms)
    )
    start = first + arms[0]
    return f"{start.real:.2f} {start.imag:.2f} m {' c '.join(curves)} c h"


def ink(canvas: Canvas, extent: Bounds, baseline: float) -> str:
    return _drawing(canvas.strokes, canvas.texts, extent, baseline)


def ink_between(canvas: Canvas, left: float, right: float) -> tuple[str, float]:
    """An upright slice, and its width. Lines are cut off at its sides, but a label is whole or absent."""
    reaches = [(stroke, bounds(stroke.points, stroke.radius + 1)) for stroke in canvas.strokes]
    texts = [text for text in canvas.texts if left <= text.box.centre.real <= right]
    strokes = [(stroke, reach) for stroke, reach in reaches if reach.left < right and reach.right > left]
    corners = [complex(x, y) for _, reach in strokes for x in (left, right) for y in (reach.bottom, reach.top)]
    extent = bounds([*corners, *(corner for text in texts for corner in text.box.corners)], 1)
    window = f"{_points(complex(left - extent.left, 0), complex(right - left, extent.height))} re W n"
    return _drawing([stroke for stroke, _ in strokes], texts, extent, extent.bottom, window), extent.width


def _drawing(
    strokes: Sequence[Stroke], texts: Sequence[Text], extent: Bounds, baseline: float, window: str = ""
) -> str:
    """Strokes of one pen share a path, and the origin is moved so that TeX's lengths stay small."""
    origin = complex(extent.left, baseline)
    lines = [rf"\drawing{{{extent.width:.1f}}}{{{extent.top - baseline:.1f}}}{{{baseline - extent.bottom:.1f}}}{{%"]
    lines += [window] * bool(window)
    strokes = sorted(strokes, key=lambda stroke: (stroke.layer, stroke.pen))
    for (_, pen), alike in groupby(strokes, key=lambda stroke: (stroke.layer, stroke.pen)):
        paths = [_path(stroke, origin) for stroke in alike]
        # Shaded areas that overlap would cancel within one path.
        lines += [rf"\pen{{{pen}}}{{{path}}}" for path in (paths if pen == "shade" else ["\n".join(paths)])]
    lines.append("}{%")
    for text in texts:
        centre, along = text.box.centre - origin, text.box.along
        turn = f"[{along.real:.3f} {along.imag:.3f} {-along.imag:.3f} {along.real:.3f}]" * (abs(along - 1) > 0.005)
        lines.append(rf"\lbl{turn}{{{text.ink}}}{{{centre.real:.1f}}}{{{centre.imag:.1f}}}{{{text.tex}}}%")
    return "\n".join([*lines, "}"])
