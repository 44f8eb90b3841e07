"""Figures as LaTeX. Each is defined apart from the text under a name of its own, so that the text can be edited.

The paths are in PDF's own operators, which TeX copies without reading. TikZ takes ten times as long over them.
"""

import re
from hashlib import sha256

from pylatex.base_classes import LatexObject

from tutor.figures.canvas import Stroke
from tutor.figures.paintings import Painting
from tutor.log.drawing import Panel
from tutor.log.formula import Name

_HANDLE = 0.5523  # of the radius, for a cubic through a quarter of a circle
_UNIT_CIRCLE = (1, *(way * point for way in (1, 1j, -1, -1j) for point in (1 + _HANDLE * 1j, _HANDLE + 1j, 1j)))
_NAMES = {
    "final-M": "moment",
    "final-V": "shear",
    "final-N": "axial",
    "bar-tensions": "bar-forces",
    "line": "influence",
}


class Definition(LatexObject):  # type: ignore[misc]
    """LaTeX for the preamble. PyLaTeX carries it there as it does a package, and keeps one of those that are equal."""

    def __init__(self, tex: str) -> None:
        super().__init__()
        self.tex = tex

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Definition) and self.tex == other.tex

    def __hash__(self) -> int:
        return hash(self.tex)

    def dumps(self) -> str:
        return self.tex


def name_of(panel: Panel) -> str:
    """Such as `moment` or `influence-Ay`."""
    name = _NAMES.get(panel.subject, panel.subject or "figure")
    if isinstance(panel.symbol, Name):
        name += f"-{panel.symbol.letter}{''.join(panel.symbol.index)}"
    return re.sub(r"[^A-Za-z0-9-]", "", name)


def defined(panel: Panel, paintings: tuple[Painting, ...]) -> tuple[str, Definition]:
    """The figure's name, which no different figure has, and its definition."""
    code = "\\tutornextlength\n".join(map(drawing, paintings))
    name = f"{name_of(panel)}-{sha256(code.encode()).hexdigest()[:10]}"
    return name, Definition(f"\\tutordefinefigure{{{name}}}{{{code}}}")


def drawing(painting: Painting) -> str:
    """The origin is moved so that TeX's lengths stay small."""
    extent, baseline = painting.extent, painting.baseline
    origin = complex(extent.left, baseline)
    size = f"{{{extent.width:.1f}}}{{{extent.top - baseline:.1f}}}{{{baseline - extent.bottom:.1f}}}"
    lines = [rf"\tutordrawing{size}{{%"]
    if painting.window:
        left, right = painting.window
        lines.append(f"{_points(complex(left - extent.left, 0), complex(right - left, extent.height))} re W n")
    for pen, strokes in painting.by_pen():
        paths = "\n".join(_path(stroke, origin) for stroke in strokes)
        lines.append(rf"\tutorpen{{{pen}}}{{{paths}}}")
    lines.append("}{%")
    for text in painting.texts:
        centre, along, turn = text.box.centre - origin, text.box.along, ""
        if abs(along - 1) > 0.005:
            turn = f"[{along.real:.3f} {along.imag:.3f} {-along.imag:.3f} {along.real:.3f}]"
        lines.append(rf"\tutorlabel{turn}{{{text.ink}}}{{{centre.real:.1f}}}{{{centre.imag:.1f}}}{{{text.tex}}}%")
    return "\n".join([*lines, "}"])


def _points(*points: complex) -> str:
    return " ".join([f"{point.real:z.1f} {point.imag:z.1f}" for point in points])


def _path(stroke: Stroke, origin: complex) -> str:
    first, *rest = [point - origin for point in stroke.points]
    if not stroke.radius:
        path = f"{_points(first)} m" + "".join([f" {point.real:z.1f} {point.imag:z.1f} l" for point in rest])
        return f"{path} h" if stroke.closed else path
    start, *rest = [first + stroke.radius * point for point in _UNIT_CIRCLE]
    places = [f"{point.real:.2f} {point.imag:.2f}" for point in rest]
    curves = [" ".join(places[index : index + 3]) for index in range(0, len(places), 3)]
    return f"{start.real:.2f} {start.imag:.2f} m {' c '.join(curves)} c h"
