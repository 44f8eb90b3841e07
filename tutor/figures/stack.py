"""Sets a loaded beam and its diagrams one under another, with lines that carry each station down through them."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor.figures.canvas import Stroke, Text, half_size
from tutor.figures.geometry import Bounds, Box
from tutor.figures.paintings import Painting
from tutor.figures.scene import Scene
from tutor.log.drawing import Panel
from tutor.notation import symbols

_GAP = 5.0  # points, between two diagrams
_LEAST_PITCH = 24.0  # points, between two axes, for their names
_TO_A_DIMENSION = 4.0  # points, from the foot of the last diagram


def stacked(scenes: Sequence[Scene], layers: Sequence[Panel]) -> Painting:
    """The first scene is the beam, and each of the others is one of the `layers`."""
    strokes: list[Stroke] = []
    texts: list[Text] = []
    extents = [scene.extent for scene in scenes]
    left, right = min(each.left for each in extents), max(each.right for each in extents)
    axes, bottom = list[float](), extents[0].top + _GAP
    for scene, extent in zip(scenes, extents, strict=True):
        axis, shift = scene.at(scene.drawing.members[0].start).imag, 1j * (bottom - _GAP - extent.top)
        if len(axes) > 1:
            shift = 1j * min(shift.imag, axes[-1] - _LEAST_PITCH - axis)
        bottom = extent.bottom + shift.imag
        axes.append(axis + shift.imag)
        strokes += [replace(each, points=tuple(p + shift for p in each.points)) for each in scene.canvas.strokes]
        texts += [replace(each, box=replace(each.box, centre=each.box.centre + shift)) for each in scene.canvas.texts]
    clear = [text.box.grown(1.5) for text in texts]
    measured = {scenes[-1].at(station).real for chain in scenes[-1].drawing.chains for station in chain.stations}
    for x, pen, first in _stations(scenes):
        top = axes[first] if first else extents[0].bottom
        strokes += _broken_line(x, top, bottom + _TO_A_DIMENSION if x in measured else axes[-1], pen, clear)
    margin = min(each.left for each in extents[1:]) - 5
    for layer, axis in zip(layers, axes[1:], strict=True):
        names = [scenes[0].printer(layer.symbol)] if layer.symbol is not None else []
        names += [f"({symbols.unit(layer.unit)})"] if layer.unit and scenes[0].printer.conventions.numeric else []
        for line, tex in enumerate(names):
            centre = complex(margin - 16, axis + (len(names) - 1) * 5 - line * 10)
            texts.append(Text(tex, "black", Box(centre, half_size(tex))))
            left, bottom = min(left, centre.real - half_size(tex).real - 1), min(bottom, centre.imag - 6)
    return Painting(strokes, texts, Bounds(left, bottom, right, extents[0].top), bottom)


def _stations(scenes: Sequence[Scene]) -> Iterator[tuple[float, str, int]]:
    """Each x, its pen, and the scene that it starts from: the beam's points, and where the shear is zero."""
    beam = scenes[0]
    level = scenes[1].drawing.members[0].start.imag
    for x in {beam.at(joint.at).real for joint in beam.drawing.joints if joint.at.imag == level}:
        yield x, "faint", 0
    for index, scene in enumerate(scenes[1:-1], 1):
        if scene.drawing.ordinates and beam.drawing.layers[index - 1].subject == "final-V":
            yield from (
                (scene.at(each.at).real, "dashes", index) for each in scene.drawing.ordinates if not each.height
            )


def _broken_line(x: float, top: float, bottom: float, pen: str, labels: Sequence[Box]) -> Iterator[Stroke]:
    """It stops short of each label in its way."""
    reaches = (box.reach() for box in labels)
    gaps = sorted(((high, low) for left, low, right, high in reaches if left < x < right), reverse=True)
    for high, low in (*gaps, (bottom, bottom)):
        if top > (end := max(high, bottom)) + 1:
            yield Stroke(pen, (complex(x, top), complex(x, end)), False, 0)
        top = min(top, low)
