"""Chooses a scale for a drawing, paints it, and writes it as TikZ."""

from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from statistics import median

from tutor.figures import curves, dimensions, frames
from tutor.figures.actions import draw_actions
from tutor.figures.canvas import Canvas, Rectangle, Stroke, bounds
from tutor.figures.scene import Scene
from tutor.log.drawing import Drawing
from tutor.notation.formulas import Printer

_TALLEST = 400.0


@dataclass(frozen=True)
class Size:
    """In points: the box that a simple frame fills, a simple beam's length, and what a member needs."""

    width: float
    height: float
    beam: float
    member: float
    ordinate: float
    symbols: float


SIZES = {
    "main": Size(210, 125, 300, 62, 30, 1.0),
    "result": Size(112, 92, 320, 72, 27, 0.9),
    "small": Size(66, 56, 135, 40, 17, 0.75),
}


@dataclass(frozen=True)
class Picture:
    """`key` lists the values that were too long to stand in the figure."""

    tikz: str
    width: float
    height: float
    key: tuple[str, ...]


def picture(drawing: Drawing, printer: Printer, size_name: str, room: float) -> Picture:
    """Painted as large as its labels need, and no wider than `room`."""
    size, frame = SIZES[size_name], bounds(end for member in drawing.members for end in (member.start, member.end))
    width, height = frame.right - frame.left, frame.top - frame.bottom
    largest = min((room - 50) / (width or 1e-9), _TALLEST / (height or 1e-9))
    scale = min(_natural_scale(drawing, size, width, height), largest)
    scene = _painted(drawing, scale, printer, size)
    while scene.canvas.leaders > 1 and scale < largest and size_name == "main":
        scale = min(scale * 1.3, largest)
        scene = _painted(drawing, scale, printer, size)
    while (excess := _width(scene.canvas.extent) - room) > 0 and scale * width > 40:
        scale *= max(1 - (excess + 2) / (scale * width), 0.6)
        scene = _painted(drawing, scale, printer, size)
    extent = scene.canvas.extent
    middle = complex(frame.left + frame.right, frame.bottom + frame.top) / 2 * scale
    half = max(middle.real - extent.left, extent.right - middle.real)
    if not height and 2 * half <= room and size_name != "small":
        # Diagrams of one beam then line up under each other.
        extent = Rectangle(middle.real - half, extent.bottom, middle.real + half, extent.top)
    return Picture(
        _tikz(scene.canvas, extent, middle.imag), _width(extent), extent.top - extent.bottom, tuple(scene.keyed)
    )


def _width(box: Rectangle) -> float:
    return box.right - box.left


def _natural_scale(drawing: Drawing, size: Size, width: float, height: float) -> float:
    usual = median(abs(member.end - member.start) for member in drawing.members)
    annotated = any(member.notes for member in drawing.members)
    fitted = min(size.width / (width or 1e-9), size.height / height) if height else size.beam / width
    needed = size.member * (1.25 if annotated else 1) / usual
    stations = [
        [s.real if chain.axis == "x" else s.imag for s in chain.stations]
        for chain in drawing.chains
        if chain.axis != "along"
    ]
    gaps = [b - a for line in stations for a, b in pairwise(line)]
    return max(fitted, min(needed, 3.5 * fitted), min(26 / min(gaps, default=1e9), 1.5 * fitted))


def _painted(drawing: Drawing, scale: float, printer: Printer, size: Size) -> Scene:
    scene = Scene(drawing, scale, printer)
    usual = median(abs(member.end - member.start) for member in drawing.members) * scale
    level = all(member.start.imag == member.end.imag for member in drawing.members)
    frames.members(scene)
    frames.supports(scene)
    frames.joints(scene)
    draw_actions(scene, size.symbols)
    curves.diagram(scene, size.ordinate * 1.15 if level else min(size.ordinate, 0.34 * usual))
    curves.movements(scene, size.ordinate * 0.7 if level else min(size.ordinate * 0.62, 0.2 * usual))
    curves.guides(scene)
    dimensions.along_members(scene)
    frames.names(scene)
    frames.notes(scene)
    scene.canvas.place_labels()
    dimensions.around(scene)
    scene.canvas.place_labels()
    return scene


def _point(point: complex) -> str:
    return f"({point.real:.1f},{point.imag:.1f})".replace(".0", "")


def _path(stroke: Stroke) -> str:
    if stroke.radius:
        return f"{_point(stroke.points[0])}circle({stroke.radius:g})"
    return "--".join(map(_point, stroke.points)) + "--cycle" * stroke.closed


def _tikz(canvas: Canvas, extent: Rectangle, baseline: float) -> str:
    """Strokes of one pen share a path, and the origin is moved so that TeX's lengths stay small."""
    origin = complex(extent.left, baseline)
    corners = (complex(extent.left, extent.bottom) - origin, complex(extent.right, extent.top) - origin)
    lines = [r"\begin{tikzpicture}[figure]", rf"\useasboundingbox{_point(corners[0])}rectangle{_point(corners[1])};"]
    strokes = sorted(canvas.strokes, key=lambda stroke: (stroke.layer, stroke.pen))
    for (_, pen), alike in groupby(strokes, key=lambda stroke: (stroke.layer, stroke.pen)):
        paths = [_path(replace(s, points=tuple(point - origin for point in s.points))) for s in alike]
        # Filled shapes that overlap would cancel within one path.
        lines += (
            [rf"\path[{pen}]{path};" for path in paths]
            if pen == "shade"
            else [rf"\path[{pen}]" + "\n".join(paths) + ";"]
        )
    for text in canvas.texts:
        centre = complex(text.box.left + text.box.right, text.box.bottom + text.box.top) / 2 - origin
        lines.append(rf"\lbl{{{text.ink}}}{{{centre.real:.1f}}}{{{centre.imag:.1f}}}{{{text.tex}}}")
    return "\n".join([*lines, r"\end{tikzpicture}"])
