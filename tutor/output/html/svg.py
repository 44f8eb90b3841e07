"""A painted figure as the paths and labels of an SVG. `html/figures.css` has the pens."""

from cmath import phase
from functools import lru_cache
from html import escape
from math import degrees

from markupsafe import Markup

from tutor.figures.canvas import Stroke, Text
from tutor.figures.paintings import Painting
from tutor.notation.metrics import measure
from tutor.output.html.mathml import along_a_line

_SIZE = 8.0  # points, of a label
_SCRIPT_SHIFTS = {1: -3.0, -1: 1.8}


def shapes(painting: Painting) -> Markup:
    """In points, from the top left corner of the painting."""
    corner, paths = complex(painting.extent.left, painting.extent.top), []
    for pen, strokes in painting.by_pen():
        outline = "".join(_path(stroke, corner) for stroke in strokes)
        classes = "pen-" + pen.replace("=", " ink-")
        paths.append(f'<path class="{classes}" d="{outline}"/>')
    drawn = "".join(paths)
    if painting.window:
        left, width, height = (
            painting.window[0] - corner.real,
            painting.window[1] - painting.window[0],
            painting.extent.height,
        )
        size = f'width="{width:.1f}" height="{height:.1f}"'
        drawn = f'<svg x="{left:.1f}" {size} viewBox="{left:.1f} 0 {width:.1f} {height:.1f}">{drawn}</svg>'
    return Markup(drawn + "".join(_label(text, corner) for text in painting.texts))


def _point(point: complex, corner: complex) -> str:
    return f"{point.real - corner.real:.1f} {corner.imag - point.imag:.1f}"


def _path(stroke: Stroke, corner: complex) -> str:
    if stroke.radius:
        radius = round(stroke.radius, 2)
        start, arc = _point(stroke.points[0] - radius, corner), f"a{radius} {radius} 0 1 0"
        return f"M{start}{arc} {2 * radius} 0{arc} {-2 * radius} 0Z"
    return "M" + " ".join([_point(point, corner) for point in stroke.points]) + ("Z" if stroke.closed else "")


def _label(text: Text, corner: complex) -> str:
    place = f"translate({_point(text.box.centre, corner)})"
    if turn := round(degrees(phase(text.box.along)), 1):
        place += f" rotate({-turn:g})"
    baseline, spans = _lettering(text.tex)
    return f'<text class="ink-{text.ink}" transform="{place}" y="{baseline:.1f}">{spans}</text>'


@lru_cache(maxsize=1 << 12)
def _lettering(tex: str) -> tuple[float, str]:
    """How far its baseline is below its centre, and its markup."""
    size, spans, shift = measure(tex, False), [], 0.0
    for glyphs in along_a_line(tex):
        styles = {"italic": glyphs.italic, "script": glyphs.level, "overlined": glyphs.overlined}
        classes = " ".join(name for name, applies in styles.items() if applies)
        wanted = abs(glyphs.level) * _SCRIPT_SHIFTS[1 if glyphs.level > 0 else -1]
        attributes = f' class="{classes}"' if classes else ""
        attributes += f' dy="{wanted - shift:g}"' if wanted != shift else ""
        spans.append(f"<tspan{attributes}>{escape(glyphs.text)}</tspan>" if attributes else escape(glyphs.text))
        shift = wanted
    return (size.height - size.depth) / 2 * _SIZE, "".join(spans)
