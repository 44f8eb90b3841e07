"""Writes a canvas for the preamble's `\\drawing`.

The paths are in PDF's own operators, which TeX copies without reading. TikZ takes ten times as long over them.
"""

from cmath import rect
from itertools import groupby, pairwise
from math import pi

from tutor.figures.canvas import Canvas, Stroke
from tutor.figures.geometry import Bounds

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
    """Strokes of one pen share a path, and the origin is moved so that TeX's lengths stay small."""
    origin = complex(extent.left, baseline)
    lines = [rf"\drawing{{{extent.width:.1f}}}{{{extent.top - baseline:.1f}}}{{{baseline - extent.bottom:.1f}}}{{%"]
    strokes = sorted(canvas.strokes, key=lambda stroke: (stroke.layer, stroke.pen))
    for (_, pen), alike in groupby(strokes, key=lambda stroke: (stroke.layer, stroke.pen)):
        paths = [_path(stroke, origin) for stroke in alike]
        # Shaded areas that overlap would cancel within one path.
        lines += [rf"\pen{{{pen}}}{{{path}}}" for path in (paths if pen == "shade" else ["\n".join(paths)])]
    lines.append("}{%")
    for text in canvas.texts:
        centre, along = text.box.centre - origin, text.box.along
        turn = f"[{along.real:.3f} {along.imag:.3f} {-along.imag:.3f} {along.real:.3f}]" * (abs(along - 1) > 0.005)
        lines.append(rf"\lbl{turn}{{{text.ink}}}{{{centre.real:.1f}}}{{{centre.imag:.1f}}}{{{text.tex}}}%")
    return "\n".join([*lines, "}"])
