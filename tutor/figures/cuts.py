"""Draws what belongs to a cut: the forces on its face, and the distances to it."""

from tutor.figures import shapes
from tutor.figures.canvas import Spot, half_size
from tutor.figures.dimensions import mark_angle
from tutor.figures.geometry import Box, unit
from tutor.figures.scene import INKS, Scene
from tutor.log.drawing import Arrow

_OFFSET, _PAST_A_SUPPORT, _PAST_A_LOAD = 12.0, 21.0, 42.0  # points, from a member to its first distance
_PITCH = 10.0  # points, from each distance to the next


def on_a_face(scene: Scene, arrow: Arrow) -> None:
    """The shear stands against the face, the moment curls beyond it, and the axial force is farthest out."""
    at, out, ink, canvas = scene.at(arrow.at), arrow.face, INKS[arrow.role], scene.canvas
    others = [each for each in scene.drawing.arrows if (each.at, each.face) == (arrow.at, out)]
    has_couple = any(each.turn for each in others)
    has_axial = any(each.direction and abs((each.direction / out).real) > 0.9 for each in others)
    if arrow.turn:
        shapes.turning_arrow(canvas, ink, at + out * 3, out, arrow.turn, 12, 1.9)
        spots = [Spot(at + out * (12 + 9j * side), out * (1 + 1j * side), 1, 3) for side in (1, -1)]
        spots += [] if has_axial else [Spot(at + out * 15, out, swing=3)]
    elif abs((arrow.direction / out).real) > 0.9:
        near = at + out * (18 if has_couple else 8)
        far = near + out * (24 if arrow.angle else 15)
        if arrow.angle:
            mark_angle(scene, near, out, scene.text(arrow.angle))
        shapes.arrow(canvas, ink, *((near, far) if (arrow.direction / out).real > 0 else (far, near)), size=5)
        spots = [Spot(far, out, swing=2), *(Spot(far - out * 5, out * side, 1, 3) for side in (1j, -1j))]
    else:
        tail, tip = at + out * 4.5 - arrow.direction * 11, at + out * 4.5 + arrow.direction * 11
        shapes.arrow(canvas, ink, tail, tip, size=5)
        spots = [Spot(tip, arrow.direction, swing=3), Spot(tail, -arrow.direction, 0.5, 3)]
    scene.take(at, out)
    canvas.label(scene.text(arrow.label), ink, spots, priority=0)


def distances(scene: Scene) -> None:
    """An arrow beside the member from each origin to its section. Arrows that would overlap stand further out."""
    drawn: list[tuple[complex, complex, int]] = []
    waiting: list[tuple[complex, complex, str]] = []
    centre = sum(scene.at(member.start + member.end) for member in scene.drawing.members) / 2
    centre /= len(scene.drawing.members)
    for cut in sorted(scene.drawing.cuts, key=lambda cut: abs(cut.at - cut.origin)):
        origin, at = scene.at(cut.origin), scene.at(cut.at)
        along = unit(at - origin)
        sides = sorted((along * 1j, along * -1j), key=lambda side: (-round(((at - centre) / side).real), side.imag))
        side = min(sides, key=lambda side: _is_loaded(scene, origin, at, side))
        level = 1 + max((taken for start, end, taken in drawn if _overlap(origin, at, start, end)), default=-1)
        drawn.append((origin, at, level))
        over_a_support = (
            any((down / side).real > 0.5 for down, _ in scene.reach.values()) or scene.room(origin, side) < 0.5
        )
        clear = _PAST_A_SUPPORT if cut.marked and over_a_support and not along.imag else _OFFSET
        clear = _PAST_A_LOAD if cut.marked and _is_loaded(scene, origin, at, side) else clear
        offset = side * (clear + _PITCH * level)
        if cut.marked:
            scene.canvas.draw("dashes", [at - side * 5, at + offset + side * 2.5])
        scene.canvas.draw("dimension", [origin + offset - side * 2.5, origin + offset + side * 2.5])
        waiting.append((origin + offset, at + offset, scene.text(cut.label)))
    for index, (start, end, tex) in enumerate(waiting):
        label = Box((start + end) / 2, half_size(tex))
        crossed = any(label.is_crossed(a, b) for a, b, _ in waiting[index + 1 :])
        _dimension(scene, start, end, tex, heads=(False, True), may_break=not crossed)


def _is_loaded(scene: Scene, start: complex, end: complex, side: complex) -> bool:
    """True if a distributed load stands on that side of the length."""
    spreads = (s for s in scene.drawing.spreads if _overlap(start, end, scene.at(s.start), scene.at(s.end)))
    return any((-spread.direction * sum(spread.intensities) / side).real > 1e-6 for spread in spreads)


def _overlap(start: complex, end: complex, first: complex, last: complex) -> bool:
    shares = [(point - start) / (end - start) for point in (first, last)]
    in_line = all(abs(share.imag) < 0.01 for share in shares)
    return in_line and min(share.real for share in shares) < 0.99 and max(share.real for share in shares) > 0.01


def arms(scene: Scene) -> None:
    """Under all that is drawn so far. One that would overlap the last goes below it."""
    chains = [chain for chain in scene.drawing.chains if chain.axis == "arm"]
    level, taken = scene.canvas.extent.bottom - _PITCH * 0.55 if chains else 0.0, list[tuple[float, float]]()
    for chain in chains:
        places = [scene.at(station).real for station in chain.stations]
        if any(min(places) < right + _PITCH and max(places) > left - _PITCH for left, right in taken):
            level, taken = level - (_PITCH - 1), []
        taken.append((min(places), max(places)))
        stations = [complex(x, level) for x in places]
        for station in stations:
            scene.canvas.draw("dimension", [station - 2.5j, station + 2.5j])
        for start, end, label in zip(stations, stations[1:], chain.labels, strict=False):
            _dimension(scene, start, end, scene.text(label), heads=(True, True))


def _dimension(
    scene: Scene, start: complex, end: complex, tex: str, heads: tuple[bool, bool], may_break: bool = True
) -> None:
    """The label stands in a gap in the line, or past its end if there is no room for one."""
    along, middle, half = unit(end - start), (start + end) / 2, half_size(tex)
    gap = abs(along.real) * half.real + abs(along.imag) * half.imag + 2
    if may_break and abs(end - start) > 2 * gap + 6 and scene.canvas.has_room(tex, middle):
        scene.canvas.draw("dimension", [start, middle - along * gap])
        scene.canvas.draw("dimension", [middle + along * gap, end])
        scene.canvas.put(tex, "soft", middle)
    else:
        scene.canvas.draw("dimension", [start, end])
        scene.canvas.label(
            tex,
            "soft",
            [
                Spot(middle, 1j if not along.imag else -1, swing=None),
                Spot(start, -along, 1, 2),
                Spot(end, along, 1.5, 2),
            ],
            priority=1,
        )
    for tip, way, has_head in ((start, -along, heads[0]), (end, along, heads[1])):
        if has_head and abs(end - start) > 8:
            shapes.head(scene.canvas, "soft", tip, way, 3.2)
