"""Writes a canvas as a TikZ picture."""

from cmath import phase
from itertools import groupby
from math import degrees

from tutor.figures.canvas import Canvas, Stroke
from tutor.figures.geometry import Bounds


def _point(point: complex) -> str:
    return f"({point.real:.1f},{point.imag:.1f})".replace(".0", "")


def _path(stroke: Stroke, origin: complex) -> str:
    if stroke.radius:
        return f"{_point(stroke.points[0] - origin)}circle({stroke.radius:g})"
    return "--".join(_point(point - origin) for point in stroke.points) + "--cycle" * stroke.closed


def tikz(canvas: Canvas, extent: Bounds, baseline: float) -> str:
    """Strokes of one pen share a path, and the origin is moved so that TeX's lengths stay small."""
    origin = complex(extent.left, baseline)
    low, high = complex(extent.left, extent.bottom) - origin, complex(extent.right, extent.top) - origin
    lines = [r"\begin{tikzpicture}[figure]", rf"\useasboundingbox{_point(low)}rectangle{_point(high)};"]
    strokes = sorted(canvas.strokes, key=lambda stroke: (stroke.layer, stroke.pen))
    for (_, pen), alike in groupby(strokes, key=lambda stroke: (stroke.layer, stroke.pen)):
        paths = [_path(stroke, origin) for stroke in alike]
        # Shaded areas that overlap would cancel within one path.
        lines += [rf"\path[{pen}]{path};" for path in (paths if pen == "shade" else ["\n".join(paths)])]
    for text in canvas.texts:
        centre, turn = text.box.centre - origin, degrees(phase(text.box.along))
        lines.append(rf"\lbl{{{text.ink}}}{{{centre.real:.1f}}}{{{centre.imag:.1f}}}{{{turn:.0f}}}{{{text.tex}}}")
    return "\n".join([*lines, r"\end{tikzpicture}"])
