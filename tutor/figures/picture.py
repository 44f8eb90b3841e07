"""Chooses a scale for a drawing, and paints it."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from math import sqrt
from statistics import median

from msgspec import Struct

from tutor.figures import curves, cuts, dimensions, frames, lengths
from tutor.figures.actions import draw_actions
from tutor.figures.geometry import Bounds, bounds
from tutor.figures.paintings import Painting, slices
from tutor.figures.scene import Scene, printer_for
from tutor.figures.stack import stacked
from tutor.log.drawing import Drawing
from tutor.log.formula import Line
from tutor.notation.formulas import Printer

_MOST_LEADERS = 4
_LEAST_PITCH, _USUAL_PITCH = 22.0, 52.0  # points, for one span or panel of a long structure
_GROWTHS = (1.0, 1.35, 1.7)
_SHARE_OF_THE_AREA = 0.8
_OVERLAP = 15.0  # points, by which a length runs on past its last joint
_BESIDE_THE_WHOLE = 40.0  # points, for the labels at its ends
_BESIDE_A_PIECE = 20.0  # points
_BESIDE_A_STACK = 80.0  # points, for the names of its diagrams
_BESIDE_A_LENGTH = 105.0  # points, for the overlaps, the labels at the ends, and an uneven parting


class Size(Struct, frozen=True):
    """In points: the box that a simple frame fills, a simple beam's length, and what a member needs."""

    width: float
    height: float
    beam: float
    member: float
    ordinate: float
    symbols: float
    tallest: float

    def needed_in(self, drawing: Drawing) -> float:
        """The length of a member, which is more where it has notes along it."""
        return self.member * (
            1.2 if any(isinstance(note, Line) for each in drawing.members for note in each.notes) else 1
        )


SIZES = {
    "main": Size(200, 112, 300, 56, 30, 1.0, 380),
    "result": Size(130, 104, 320, 62, 36, 0.9, 330),
    "stack": Size(150, 118, 320, 64, 31, 0.8, 330),
    "body": Size(84, 58, 210, 38, 17, 0.8, 220),
    "piece": Size(72, 54, 132, 30, 17, 0.72, 150),
    "moments": Size(88, 68, 150, 48, 16, 0.75, 220),
    "apart": Size(50, 44, 84, 15, 17, 0.68, 150),
    "cuts": Size(130, 84, 250, 62, 17, 0.8, 260),
    "cut": Size(84, 58, 128, 34, 17, 0.68, 150),
    "sketch": Size(110, 72, 320, 44, 27, 0.9, 260),
    "section": Size(190, 120, 300, 62, 27, 0.8, 300),
    "line": Size(340, 130, 330, 44, 28, 0.8, 130),
    "curve": Size(280, 120, 280, 44, 22, 0.9, 125),
    "small-curve": Size(100, 60, 98, 44, 17, 0.75, 45),
    "arch-cut": Size(100, 80, 85, 0, 17, 0.75, 95),
    "key": Size(105, 66, 205, 42, 20, 0.8, 200),
    "half": Size(135, 70, 135, 0, 17, 0.7, 120),
    "joint": Size(20, 20, 20, 13, 17, 0.75, 220),
    "small": Size(68, 56, 150, 40, 17, 0.75, 220),
}


class Picture(Struct, frozen=True):
    """`key` lists the values that were too long to stand in the figure. `span` is the structure's own width."""

    paintings: tuple[Painting, ...]
    width: float
    span: float
    crowded: int
    key: tuple[str, ...]
    in_lengths: bool = False
    can_grow: bool = False
    off_centre: bool = False  # a beam whose labels push it to one side

    @property
    def height(self) -> float:
        return sum(painting.extent.height for painting in self.paintings)


def picture(drawing: Drawing, printer: Printer, size_name: str, room: float, zoom: float = 1.0) -> Picture:
    """Painted as large as its labels need, and no wider than `room`."""
    size, drawing = SIZES[size_name], lengths.acting_part(drawing)
    if drawing.layers:
        return _stacked(drawing, printer, size, room)
    printer = printer_for(drawing, printer)
    if not (places := lengths.stations(drawing)):
        return _whole(drawing, printer, size_name, room, zoom)
    pitch = lengths.pitch(drawing, places)
    wanted = max(size.needed_in(drawing), _USUAL_PITCH)
    if (fitted := (room - _BESIDE_THE_WHOLE) / (places[-1] - places[0]) * pitch) > _LEAST_PITCH:
        whole = _whole(drawing, printer, size_name, room, zoom)
        if whole.crowded <= _MOST_LEADERS or fitted > 0.8 * wanted:
            return whole
    for growth in _GROWTHS:
        parted = _in_lengths(drawing, printer, size, room, places, wanted * growth / pitch)
        if parted.crowded <= _MOST_LEADERS:
            break
    return parted


def _stacked(drawing: Drawing, printer: Printer, size: Size, room: float) -> Picture:
    """The loaded beam, with its diagrams under it to the same scale."""
    span = lengths.outline(drawing).width
    length = min(size.beam, room - _BESIDE_A_STACK)
    while True:
        scenes, keyed = [], list[str]()
        for each in (drawing, *(layer.drawing for layer in drawing.layers)):
            scenes.append(_paint(each, length / span, printer_for(each, printer), size, keyed=keyed))
        painting = stacked(scenes, drawing.layers)
        if painting.extent.width <= room or length < _LEAST_PITCH:
            crowded = sum(scene.canvas.crowded for scene in scenes)
            return Picture((painting,), painting.extent.width, length, crowded, tuple(keyed))
        length -= min(painting.extent.width - room + 2, length / 3)


def _whole(drawing: Drawing, printer: Printer, size_name: str, room: float, zoom: float) -> Picture:
    size = SIZES[size_name]
    frame = bounds(drawing.frame) if drawing.frame else lengths.outline(drawing)
    largest = min((room - _BESIDE_THE_WHOLE) / (frame.width or 1e-9), size.tallest / (frame.height or 1e-9))
    scale = min(
        size.beam / (frame.width or 1e-9) if drawing.frame else _natural_scale(drawing, size, frame) * zoom, largest
    )
    scene, can_grow = _painted(drawing, scale, printer, size), scale < largest and not drawing.frame
    tried = scale
    while scene.canvas.crowded and tried < largest and size_name == "main":
        tried = min(tried * 1.25, largest)
        if (larger := _painted(drawing, tried, printer, size)).canvas.crowded < scene.canvas.crowded:
            scale, scene = tried, larger
    while (excess := scene.extent.width - room) > 0 and scale * frame.width > 40:
        can_grow = False
        scale *= max(1 - (excess + 2) / (scale * frame.width), 0.6)
        scene = _painted(drawing, scale, printer, size)
    if scene.canvas.crowded > _MOST_LEADERS and (terse := _painted(drawing, scale, printer, size, terse=True)).keyed:
        scene = terse
    extent, middle = scene.extent, frame.centre * scale
    half = max(middle.real - extent.left, extent.right - middle.real)
    if size_name in ("cut", "piece", "arch-cut"):
        if drawing.frame:  # the pieces of one beam then line up under each other
            left = min(extent.left, frame.left * scale - _BESIDE_A_PIECE)
            extent = Bounds(left, extent.bottom, max(extent.right, frame.right * scale + _BESIDE_A_PIECE), extent.top)
    elif (
        (drawing.frame or not frame.height)
        and 2 * half <= room
        and (not size_name.startswith(("small", "apart", "moments")) or 4 * half > room)
    ):
        # Diagrams of one beam then line up under each other.
        extent = Bounds(middle.real - half, extent.bottom, middle.real + half, extent.top)
    paintings = (Painting(scene.canvas.strokes, scene.canvas.texts, extent, middle.imag),)
    off_centre = not frame.height and 2 * half > room
    crowded, key = scene.canvas.crowded, tuple(scene.keyed)
    return Picture(paintings, extent.width, frame.width * scale, crowded, key, can_grow=can_grow, off_centre=off_centre)


def _in_lengths(
    drawing: Drawing, printer: Printer, size: Size, room: float, places: Sequence[float], scale: float
) -> Picture:
    """It is painted whole and then parted, so that all the lengths share their scales."""
    ends = lengths.partings(places, (room - _BESIDE_A_LENGTH) / scale)
    longest = max(b - a for a, b in pairwise(ends))
    height = lengths.outline(drawing).height
    scale = min((room - _BESIDE_A_LENGTH) / longest, 1.3 * scale, size.tallest / (height or 1e-9))
    while True:
        scene = _painted(drawing, scale, printer, size)
        inner = [(x * scale - _OVERLAP, x * scale + _OVERLAP) for x in ends[1:-1]]
        extent = scene.extent
        starts, stops = [extent.left, *(a for a, _ in inner)], [*(b for _, b in inner), extent.right]
        parts = slices(scene.canvas, zip(starts, stops, strict=True))
        if (widest := max(part.extent.width for part in parts)) <= room or scale * longest < _LEAST_PITCH:
            return Picture(tuple(parts), room, 0.0, scene.canvas.crowded, tuple(scene.keyed), len(parts) > 1)
        scale *= room / widest * 0.95


def _natural_scale(drawing: Drawing, size: Size, frame: Bounds) -> float:
    usual = median(abs(member.end - member.start) for member in drawing.members if member.end != member.start)
    wide = size.width / (frame.width or 1e-9)
    fitted = size.beam / (frame.width or 1e-9)
    if frame.height:  # a shallow structure takes the same area as a square one, but is no longer than a beam
        same_area = sqrt(size.width * size.height / ((frame.width or 1e-9) * frame.height)) * _SHARE_OF_THE_AREA
        fitted = min(max(wide, min(same_area, fitted)), size.height / frame.height)
    needed = size.needed_in(drawing) / usual
    gaps = [
        (b - a).real if chain.axis == "x" else (b - a).imag
        for chain in drawing.chains
        if chain.axis in ("x", "y")
        for a, b in pairwise(chain.stations)
    ]
    return max(fitted, min(needed, 3.5 * fitted), min(26 / min(gaps, default=1e9), 1.5 * fitted))


@lru_cache(maxsize=128)
def _painted(drawing: Drawing, scale: float, printer: Printer, size: Size, terse: bool = False) -> Scene:
    """Many a figure is the same in each style, in other students' variants, and after an edit."""
    return _paint(drawing, scale, printer, size, terse)


def _paint(
    drawing: Drawing, scale: float, printer: Printer, size: Size, terse: bool = False, keyed: list[str] | None = None
) -> Scene:
    """`keyed` is a key that it shares with other scenes."""
    usual = median(abs(member.end - member.start) for member in drawing.members) * scale
    level = all(member.start.imag == member.end.imag for member in drawing.members)
    movement = size.ordinate * 0.7 if level else min(size.ordinate * 0.62, 0.2 * usual)
    scene = Scene(drawing, scale, printer, movement, terse)
    if keyed is not None:
        scene.keyed = keyed
    frames.members(scene)
    frames.floor_beams(scene)
    frames.supports(scene)
    frames.joints(scene)
    draw_actions(scene, size.symbols)
    tallest = size.ordinate * 1.15 if level or drawing.frame else min(size.ordinate, 0.34 * usual)
    curves.diagram(scene, tallest * (1.5 if drawing.centroids else 1))
    curves.constructions(scene)
    curves.movements(scene)
    curves.guides(scene)
    curves.tags(scene)
    cuts.distances(scene)
    dimensions.along_members(scene)
    frames.names(scene)
    frames.notes(scene)
    scene.canvas.place_labels()
    dimensions.around(scene)
    scene.canvas.place_labels()
    cuts.arms(scene)
    dimensions.axes(scene)
    scene.canvas.place_labels()
    return scene
