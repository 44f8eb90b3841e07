"""Draws the structure itself: members, supports, releases, names and notes."""

from itertools import pairwise

from msgspec.structs import replace

from tutor.figures import shapes
from tutor.figures.canvas import Spot
from tutor.figures.geometry import unit
from tutor.figures.scene import Scene
from tutor.log.drawing import MemberMark, SupportMark
from tutor.log.formula import Name
from tutor.notation.symbols import identifier

# A bar is cut off its middle, where a diagonal may cross it.
CUT_AT = 0.3
RELEASE_INSET = 7.0

_SADDLE_HEIGHT = 13.0


def members(scene: Scene) -> None:
    """Draws the beams and bars."""
    faint = scene.drawing.stress == "movement"
    saddles = [scene.at(support.at) for support in scene.drawing.supports if support.kind == "saddle"]
    for member in scene.drawing.members:
        start, end = scene.at(member.start), scene.at(member.end)
        if member.kind == "beam":  # a tower stops under its saddle
            start, end = (at - _SADDLE_HEIGHT * 1j if at in saddles else at for at in (start, end))
        scene.canvas.draw("faint" if faint else "rigid" if member.rigid else member.kind, [start, end], layer=1)
        if member.cut:
            cut, along = start + (end - start) * CUT_AT, unit(end - start)
            shapes.gap(scene.canvas, cut, along)
            for side in (-2.2, 2.2):
                scene.canvas.draw("support", [cut + along * (side - 2.2j), cut + along * (side + 2.2j)])


def joints(scene: Scene) -> None:
    """Draws the pins, marked points and releases."""
    drawing = scene.drawing
    on_pins = {support.at for support in drawing.supports if support.kind in ("pin", "roller")}
    marked = {mark.at for mark in drawing.releases} | {support.at for support in drawing.supports}
    for joint in drawing.joints:
        at = scene.at(joint.at)
        if joint.pinned:
            shapes.pin(
                scene.canvas,
                at + scene.shift(joint.at),
                2.2 if any(member.kind == "beam" for member in drawing.members) else 1.8,
            )
        elif joint.at in on_pins and len(scene.members_from(at)) == 1:
            shapes.pin(scene.canvas, at + scene.shift(joint.at), 1.6)
        elif _needs_a_dot(scene, at) and joint.at not in marked:
            scene.canvas.circle("filled", at, 1.3)
    free_pins = {joint.at for joint in drawing.joints if joint.pinned}
    for bar in (
        member for member in drawing.members if member.kind in ("bar", "cable") and drawing.stress == "structure"
    ):
        for end, other in ((bar.start, bar.end), (bar.end, bar.start)):
            if end not in free_pins and any(joint.at == end for joint in drawing.joints):
                shapes.pin(scene.canvas, scene.at(end) + unit(other - end) * 3.2, 1.6)
    for mark in drawing.releases:
        if mark.components == "V" and len(faces := scene.faces(mark.at)) == 2:
            for face in (scene.at(mark.at) + shift for shift in faces):
                scene.canvas.draw("plate", [face - mark.along * 5j, face + mark.along * 5j], layer=4)
            continue
        shapes.release(
            scene.canvas,
            mark.components,
            scene.at(mark.at) + scene.shift(mark.at) + mark.inward * RELEASE_INSET,
            mark.along,
        )


def _needs_a_dot(scene: Scene, at: complex) -> bool:
    """A point on a straight line, or off the structure, does not show by itself."""
    directions = scene.members_from(at)
    return not directions or (len(directions) == 2 and abs(sum(directions)) < 0.05)


def supports(scene: Scene) -> None:
    """Draws each support's symbol."""
    for support in scene.drawing.supports:
        {"hinge-coil": _hinge_spring, "pulley": _pulley, "saddle": _saddle}.get(support.kind, _support)(scene, support)


def _saddle(scene: Scene, saddle: SupportMark) -> None:
    """A block on two rollers, on a cap at the top of the tower."""
    at = scene.at(saddle.at)
    foot, cap = at - (_SADDLE_HEIGHT - 4) * 1j, at - _SADDLE_HEIGHT * 1j
    scene.canvas.draw("support", [foot - 5.5, at, foot + 5.5, foot - 5.5])
    scene.canvas.draw("support", [cap - 7, cap + 7])
    for side in (-3, 3):
        shapes.pin(scene.canvas, cap + 2j + side)


def _pulley(scene: Scene, pulley: SupportMark) -> None:
    at = scene.at(pulley.at) + scene.shift(pulley.at)
    shapes.pin(scene.canvas, at, radius=5.0)


def _support(scene: Scene, support: SupportMark) -> None:
    at = scene.at(support.at)
    down, top = _ground_side(scene, support, at), at + scene.shift(support.at)
    if support.kind == "roller" and scene.drawing.stress == "movement" and scene.room(at, down) < 0.3:
        return  # what is left of a released pin would stand on the beam, and plays no part in the movement
    if support.kind == "spring":
        reach = shapes.spring(scene.canvas, top, down, ((top - at) / down).real)
    elif support.kind == "coil":
        reach = shapes.coil(scene.canvas, top, down)
    else:
        reach = shapes.support(scene.canvas, support.kind, top, down)
    scene.take(at, down, *([down * 1j, down * -1j] if support.kind == "fixed" else []))
    scene.reach.setdefault(at, (down, reach))
    if support.label:
        middle = at + down * reach * 0.55
        spots = [Spot(middle + down * 5j * side, down * 1j * side) for side in (1, -1)]
        scene.canvas.label(scene.text(support.label), "black", [*spots, Spot(at + down * reach, down, 3)])


def _hinge_spring(scene: Scene, spring: SupportMark) -> None:
    at = scene.at(spring.at) + scene.shift(spring.at)
    shapes.hinge_coil(scene.canvas, at, scene.members_from(scene.at(spring.at))[0])
    if spring.label:
        way = scene.freest(scene.at(spring.at))
        scene.canvas.label(scene.text(spring.label), "black", [Spot(at + way * 7, way, swing=2.5)])


def floor_beams(scene: Scene) -> None:
    """Each panel of the deck is a simple span, on the floor beams at its ends."""
    joints = [scene.at(at) for at in scene.drawing.deck]
    for at in joints:
        scene.canvas.draw("beam", [at, at + 7j])
        scene.take(at, 1j)
    for first, last in pairwise(joints):
        gap = unit(last - first)
        scene.canvas.draw("bar", [first + 7.6j + gap, last + 7.6j - gap])


def _ground_side(scene: Scene, support: SupportMark, at: complex) -> complex:
    if support.kind in ("roller", "guided", "spring", "link"):
        return scene.freest(at, (-support.normal, support.normal), enough=0.7)
    if support.kind not in ("fixed", "clamp"):
        on_a_wall = any(other.at != support.at and other.at.real == support.at.real for other in scene.drawing.supports)
        return scene.freest(
            at, (-1, 1, -1j, 1j) if on_a_wall else (-1j, -1, 1, 1j), enough=1.2 if support.kind == "coil" else 1.0
        )
    return scene.freest(at, (-1j, -1, 1, 1j))


def names(scene: Scene) -> None:
    """Labels the joints."""
    for joint in (joint for joint in scene.drawing.joints if joint.name):
        at = scene.at(joint.at)
        spots = [Spot(at + (scene.shift(joint.at) if joint.pinned else 0), scene.freest(at), swing=2.5)]
        # Between a load and a support there may be room only a little way along a member.
        spots += [Spot(at + way * 12, way * side, 10, None) for way in scene.members_from(at) for side in (1j, -1j)]
        if at in scene.reach:
            down = scene.reach[at][0]
            spots += [Spot(at + down * (4 + 5j * side), down * 1j * side, 5, None) for side in (1, -1)]
            spots.append(Spot(at + down * scene.reach[at][1], down, 14, None))
        scene.canvas.label(
            identifier(joint.name), "black", spots, priority=2, optional=joint.on_member and bool(scene.drawing.plots)
        )


def notes(scene: Scene) -> None:
    """Labels the members."""
    centre = sum(scene.at(joint.at) for joint in scene.drawing.joints) / max(len(scene.drawing.joints), 1)
    for member in scene.drawing.members:
        for note in member.notes:
            if isinstance(note, Name):
                scene.canvas.label(scene.text(note), "load", _along(scene, member, centre), priority=4)
                continue
            is_of_the_structure = getattr(note.symbol, "letter", "") in ("beta", "I", "EI")
            ink = "load" if (note.symbol is not None or note.stated) and not is_of_the_structure else "black"
            spots = _along(scene, member, centre)
            if not note.value:
                spots = [replace(spot, along=1) for spot in spots]
            if face := {"top": 1, "bottom": -1}.get(getattr(note.symbol, "note", "")):
                spots = [spot for spot in spots if (spot.direction / (member.end - member.start)).imag * face > 0]
            scene.canvas.label(scene.text(note), ink, spots, priority=4)


def _along(scene: Scene, member: MemberMark, centre: complex) -> list[Spot]:
    """Written along the member, on its outer side and near its middle if there is room.

    A leader goes to the first spot, which is clear of where diagonals cross.
    """
    start, end = scene.at(member.start), scene.at(member.end)
    along = unit(end - start)
    along = along if (round(along.real, 3), along.imag) > (0, 0) else -along
    outward = along * (1j if (((start + end) / 2 - centre) / along).imag >= 0 else -1j)
    return [
        Spot(start + (end - start) * share, outward * side, abs(share - 0.5) * 12 + (side < 0), None, along)
        for share in (0.34, 0.5, 0.42, 0.58, 0.66, 0.28, 0.72, 0.23, 0.77)
        for side in (1, -1)
    ]
