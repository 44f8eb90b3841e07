"""Draws what acts on the structure: loads, unit actions, reactions and settlements."""

from cmath import rect
from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra.rough import lines_cross
from tutor.figures import shapes
from tutor.figures.canvas import Spot
from tutor.figures.cuts import on_a_face
from tutor.figures.dimensions import mark_angle
from tutor.figures.frames import CUT_AT, RELEASE_INSET
from tutor.figures.geometry import Box, unit
from tutor.figures.scene import INKS, Scene, angle_between
from tutor.log.drawing import Arrow, Pair, Spread

_CROWDED = 0.4  # radians
_PAGE_WIDTH, _LABEL_PITCH = 440.0, 220.0  # points


class Band(Struct, frozen=True):
    """The room that a distributed load takes beside its member."""

    start: complex
    end: complex
    outward: complex
    height: float
    level: float | None = None  # of the top of a load on plan, along `outward`

    def height_at(self, point: complex) -> float:
        return self.height if self.level is None else self.level - (point / self.outward).real

    def share(self, point: complex) -> float | None:
        """How far along it a point of its line is."""
        local = (point - self.start) / (self.end - self.start or 1)
        return local.real if abs(local.imag) < 1e-3 else None

    def covers(self, point: complex) -> bool:
        share = self.share(point)
        return share is not None and -1e-3 < share < 1 + 1e-3

    def overlaps(self, start: complex, end: complex) -> bool:
        a, b = self.share(start), self.share(end)
        return a is not None and b is not None and min(a, b) < 1 - 1e-3 and max(a, b) > 1e-3


def draw_actions(scene: Scene, size: float) -> None:
    """`size` is 1 for the main figure and less for a small one."""
    strongest = max(
        (abs(w) for spread in scene.drawing.spreads for w in spread.curve or spread.intensities), default=1.0
    )
    bands: list[Band] = []
    for spread in sorted(scene.drawing.spreads, key=lambda spread: spread.projected):
        bands.append(_spread(scene, spread, 17 * size, strongest, bands))
    for arrow in sorted(scene.drawing.arrows, key=lambda arrow: not arrow.direction):
        if arrow.face:
            on_a_face(scene, arrow)
        elif not arrow.direction:
            _couple(scene, arrow, size, bands)
        elif arrow.role == "movement":
            _settlement(scene, arrow)
        else:
            _force(scene, arrow, (16 if arrow.role == "pull" else 27) * size, bands)
    for pair in scene.drawing.pairs:
        _pair(scene, pair)


def _spread(scene: Scene, spread: Spread, tallest: float, strongest: float, others: list[Band]) -> Band:
    start, end, canvas = scene.at(spread.start), scene.at(spread.end), scene.canvas
    along, direction = unit(end - start), spread.direction
    outline = list(spread.curve or spread.intensities)
    if sum(outline) < -1e-9 * max(map(abs, outline)):
        direction, outline = -direction, [-w for w in outline]
    peak = max(map(abs, outline))
    height = tallest * (0.6 + 0.4 * peak / strongest) * (1.5 if spread.curve else 1.2 if len(set(outline)) > 1 else 1)
    lengthwise = abs((direction / along).imag) < 0.3 and not spread.projected
    outward = -direction
    if lengthwise:
        outward, height = along * (1j if (along.real, along.imag) > (0, 0) else -1j), 6.0
    beneath = [band for band in others if band.overlaps(start, end) and angle_between(band.outward, outward) < 1.5]
    lift = max((band.height + 13 for band in beneath), default=1.2)
    band = Band(start, end, outward, lift + height)
    feet = [start + outward * lift, end + outward * lift]
    if spread.projected:
        alike = (each for each in scene.drawing.spreads if each.projected and each.labels == spread.labels)
        ridges = (
            scene.at(at) + outward * lift
            for each in alike
            for at in (each.start, each.end)
            if each.direction == spread.direction
        )
        level = max((ridge / outward).real for ridge in ridges) + 2  # one load over a roof is drawn at one height
        feet = [outward * complex(level, (foot / outward).imag) for foot in feet]
        canvas.draw("spread=load", feet)
        band = replace(band, level=level + height)
    count = max(2, round(abs(feet[1] - feet[0]) / (13 if lengthwise else 11)))
    heights = [height * _between(outline, step / count) / peak for step in range(count + 1)]
    stations = [feet[0] + (feet[1] - feet[0]) * step / count for step in range(count + 1)]
    if lengthwise:
        tops = [foot + outward * 4 for foot in feet]
        for near, far, tall in zip(stations, stations[1:], heights, strict=False):
            middle, half = (near + far) / 2 + outward * 3.5, direction * abs(far - near) * (0.4 if tall >= 0 else -0.4)
            shapes.arrow(canvas, "load", middle - half, middle + half, "spread", 4)
    else:
        bases = [feet[0] + (feet[1] - feet[0]) * step / (len(outline) - 1) for step in range(len(outline))]
        tops = [base + outward * height * w / peak for base, w in zip(bases, outline, strict=True)]
        canvas.draw("spread=load", tops)
        canvas.keep_clear([(base + top) / 2 for base, top in zip(bases, tops, strict=True)])
        taken = [] if spread.projected or beneath else list(_in_the_band(scene, outward, others))
        every = list(zip(stations, heights, strict=True))
        clear = [(foot, tall) for foot, tall in every if all(abs(foot - at) >= half_width for at, half_width in taken)]
        for foot, tall in clear if len(clear) > 1 else every:  # a short load must still show its direction
            if abs(tall) > 4.5:
                shapes.arrow(canvas, "load", foot + outward * tall, foot, "spread", 4)
            elif abs(tall) > 0.5:
                canvas.draw("spread=load", [foot + outward * tall, foot])
    for point in (start, end, *(scene.at(joint.at) for joint in scene.drawing.joints)):
        if band.covers(point) and not lengthwise and not spread.projected:
            scene.take(point, outward)
    _label_spread(scene, spread, _over_the_roof(scene, spread, tops), outward)
    return band


def _in_the_band(scene: Scene, outward: complex, others: list[Band]) -> Iterator[tuple[complex, float]]:
    """Where a distributed load on this face leaves out its arrows, and how far to each side.

    That is at a support, and at a couple which the load on the other face has sent to this one.
    """
    yield from ((point, 9.0) for point, (down, _) in scene.reach.items() if angle_between(down, outward) < _CROWDED)
    for at in (_point_of(scene, arrow) for arrow in scene.drawing.arrows if not arrow.direction):
        if any(band.covers(at) and angle_between(band.outward, -outward) < _CROWDED for band in others):
            yield at, 16.0


def _over_the_roof(scene: Scene, spread: Spread, tops: list[complex]) -> list[complex]:
    """A uniform load on plan that runs on over the next member is labelled once, along them both."""
    if not spread.projected or len(spread.labels) > 1 or spread.curve or spread.direction.real:
        return tops
    for other in scene.drawing.spreads:
        if other.projected and (other.labels, other.direction) == (spread.labels, spread.direction):
            if other.end == spread.start:
                return []
            if other.start == spread.end:
                return [tops[0], complex(scene.at(other.end).real, tops[1].imag)]
    return tops


def _between(values: list[float], share: float) -> float:
    """Among values at equal steps."""
    place = share * (len(values) - 1)
    index = min(int(place), len(values) - 2)
    return values[index] + (values[index + 1] - values[index]) * (place - index)


def _label_spread(scene: Scene, spread: Spread, tops: list[complex], outward: complex) -> None:
    if not tops:
        return
    if len(tops) > 2 and spread.labels[0]:
        crest = max(range(len(tops)), key=lambda step: abs(spread.curve[step]) - 1e-9 * step * abs(spread.curve[step]))
        spots = [Spot(top, outward, abs(step - crest) / 3, swing=4) for step, top in enumerate(tops) if step % 6 == 0]
        scene.canvas.label(scene.text(spread.labels[0]), "load", sorted(spots, key=lambda spot: spot.cost), priority=3)
        return
    line = tops[1] - tops[0]
    normal = unit(line) * (1j if (line * 1j / outward).real > 0 else -1j)
    if len(spread.labels) == 1 and spread.labels[0]:
        shares = (0.5, 0.35, 0.65, 0.2, 0.8, 0.05, 0.95)
        # A load that runs through several lengths of a figure is labelled in each.
        count = round(abs(line) / _LABEL_PITCH) if abs(line) > _PAGE_WIDTH else 1
        for start in (tops[0] + line * index / count for index in range(count)):
            spots = [Spot(start + line / count * share, normal, abs(share - 0.5) * 8, swing=None) for share in shares]
            scene.canvas.label(scene.text(spread.labels[0]), "load", spots, priority=3)
        return
    for label, top in zip(spread.labels, tops, strict=False):
        if label:
            scene.canvas.label(scene.text(label), "load", [Spot(top, outward, swing=4)], priority=3)


def _point_of(scene: Scene, arrow: Arrow) -> complex:
    """What acts on one side of a hinge or slider is drawn a little way along that member."""
    drawing = scene.drawing
    parted = any(mark.at == arrow.at for mark in drawing.releases) or any(
        j.at == arrow.at and j.pinned for j in drawing.joints
    )
    return scene.at(arrow.at) + (arrow.inward * 14 if parted else 0)


def _force(scene: Scene, arrow: Arrow, length: float, bands: list[Band]) -> None:
    """The arrow pushes on its point. It pulls if a member is in the way, and stands beside it if both are."""
    at, direction = _point_of(scene, arrow), arrow.direction
    over = [b for b in bands if b.covers(at) and angle_between(b.outward, -direction) < 0.9]
    members = scene.members_from(at)
    behind_is_member = any(angle_between(-direction, member) < _CROWDED for member in members)
    pushes = scene.room(at, -direction) > _CROWDED or (bool(over) and not behind_is_member)
    pushes &= arrow.role != "pull"
    if pushes and not over and _is_blocked(scene, at, -direction * length):
        pushes = scene.room(at, direction) <= _CROWDED / 3 or _is_blocked(scene, at, direction * length)
        if not pushes:
            return _drawn_force(scene, arrow, at, at + direction * 2.2, at + direction * length * 1.3)
    side = -direction if pushes or (scene.room(at, direction) <= _CROWDED and arrow.role != "pull") else direction
    start = at + side * 2.2
    if not pushes and side != direction:
        down, reach = scene.reach.get(at, (0j, 0.0))
        if down and not behind_is_member and angle_between(down, side) < _CROWDED:
            start = at + side * (reach + 2)
        else:
            ways = (side * 1j, side * -1j)
            clear = [w for w in ways if not _is_in_the_way(scene, at, [start + w * 6, start + w * 6 + side * length])]
            start += scene.freest(at, clear or ways) * 6
    length *= 1.4 if arrow.angle else 1
    far = start + side * (
        max(length, *(band.height_at(at) + 14 for band in over)) if over and side != direction else length
    )
    return _drawn_force(scene, arrow, at, start, far)


def _is_blocked(scene: Scene, at: complex, reach: complex) -> bool:
    """True if an arrow from this point would run through another support or cross another arrow."""
    return _is_in_the_way(scene, at, [at + reach * 0.15, at + reach * 1.3])


def _is_in_the_way(scene: Scene, at: complex, points: Sequence[complex]) -> bool:
    """True if a line through these points meets a support or an arrow that belongs to another point."""
    supports = [
        Box(point + down * far / 2, complex(far / 2 + 2, 11), down)
        for point, (down, far) in scene.reach.items()
        if point != at
    ]
    coils = (Box(scene.at(mark.at), 10 + 10j) for mark in scene.drawing.supports if "coil" in mark.kind)
    supports += [box for box in coils if box.centre != at]
    arrows = [line for point, line in scene.arrows if point != at]
    return any(
        any(box.is_crossed(*line) for box in supports) or any(lines_cross(line, other) for other in arrows)
        for line in pairwise(points)
    )


def _drawn_force(scene: Scene, arrow: Arrow, at: complex, start: complex, far: complex) -> None:
    side = unit(far - start)
    for facing in (scene.at(other.at) for other in scene.drawing.arrows if other.role == arrow.role):
        # Two that pull toward each other along one line must not meet.
        if facing != at and angle_between(facing - at, side) < 0.05 and (side / arrow.direction).real > 0:
            far = start + side * min(abs(far - start), max(abs(facing - at) / 2 - 4.5, 6))
    lengths = (abs(far - start) * share for share in (1, 0.75, 0.55, 0.4))
    clear = (length for length in lengths if not _is_in_the_way(scene, at, [start, start + side * (length + 2)]))
    if (length := next(clear, None)) is None:
        scene.canvas.crowded += 1
    far = start + side * (length or abs(far - start))
    tail, tip = (start, far) if (side / arrow.direction).real > 0 else (far, start)
    shapes.arrow(scene.canvas, INKS[arrow.role], tail, tip, "settle" if arrow.role == "resultant" else "force")
    scene.take(at, side)
    scene.arrows.append((at, (tail, tip)))
    if arrow.angle:
        mark_angle(scene, tail, arrow.direction, scene.text(arrow.angle))
    beside = [Spot(far - side * 5, side * turn, 2.5, swing=None) for turn in (1j, -1j)]
    above = [Spot((far + start) / 2 + side * 4, 1j, -1, swing=None)] if abs(side.imag) < 0.1 else []
    scene.canvas.label(
        scene.text(arrow.label), INKS[arrow.role], [Spot(far, side, swing=4), *beside, *above], priority=1
    )


def _settlement(scene: Scene, arrow: Arrow) -> None:
    at = scene.at(arrow.at)
    down, reach = scene.reach.get(at, (-1j, 0.0))
    lengthwise = abs((arrow.direction / down).real) > 0.7
    middle = at + down * (reach + (10 if lengthwise else 6))
    shapes.arrow(scene.canvas, "load", middle - arrow.direction * 7.5, middle + arrow.direction * 7.5, "settle", 4.5)
    spots = [Spot(middle + side * 2, side) for side in (down * 1j, down * -1j)] if lengthwise else []
    scene.canvas.label(
        scene.text(arrow.label), "load", [*spots, Spot(middle + (down * 7 if lengthwise else 0), down, 1)], priority=1
    )


def _couple(scene: Scene, arrow: Arrow, size: float, bands: list[Band]) -> None:
    """An arc round the point, clear of distributed loads and of any other couple there."""
    at, ink = _point_of(scene, arrow), INKS[arrow.role]
    members = scene.members_from(at)
    busy = at in scene.reach or any(other.at == arrow.at and other is not arrow for other in scene.drawing.arrows)
    middle = scene.freest(at, (1j, -1j, -1, 1))
    if len(members) == 1:
        middle = scene.freest(at, (members[0] * turn for turn in (-1, -1 + 1j, -1 - 1j, 1j, -1j)), enough=1.2)
        middle = unit(middle) if scene.room(at, middle) > 1.2 else members[0]
    if at in scene.reach:
        middle = -scene.reach[at][0]
    sweep = 2.4 if busy else 3.9
    if loaded := [band.outward for band in bands if band.covers(at) and band.level is None and band.height > 8]:
        middle, sweep = (-members[0], 2.2) if len(members) == 1 else (-loaded[0], 2.7)
    radius = (14 if busy else 11) * max(size, 0.85) + (5 if arrow.role == "movement" else 0)
    if at in scene.reach and angle_between(middle, scene.reach[at][0]) < 1:
        radius = max(radius, scene.reach[at][1] + 8)
    if at in scene.radii:
        radius = scene.radii[at] + 17  # which leaves room for the label of the first
    scene.radii[at] = radius
    pen = "settle" if arrow.role == "movement" else "force"
    middle, radius, sweep = _clear_arc(scene, at, middle, radius, min(sweep, 48 / radius))
    shapes.turning_arrow(scene.canvas, ink, at, middle, arrow.turn, radius, sweep, pen)
    sides = [middle * rect(1, lean) for lean in (0, 0.7, -0.7, 1.2, -1.2)]
    spots = [Spot(at + side * radius, side, cost) for cost, side in enumerate(sides)]
    scene.canvas.label(scene.text(arrow.label), ink, spots, priority=1)


def _clear_arc(scene: Scene, at: complex, middle: complex, radius: float, sweep: float) -> tuple[complex, float, float]:
    """The arc that is wanted, or else a shorter, smaller or turned one that keeps clear of its neighbours."""
    ways = [middle * rect(1, lean) for lean in (0, 0.7, -0.7, 1.4, -1.4)] + ([] if at in scene.reach else [-middle])
    for size, angle, way in product((radius, radius * 0.7), (sweep, min(sweep, 2.0)), ways):
        arc = [at + way * rect(size + 1.5, (angle + 0.3) * (step / 6 - 0.5)) for step in range(7)]
        if not _is_in_the_way(scene, at, arc):
            return way, size, angle
    scene.canvas.crowded += 1
    return middle, radius, sweep


def _pair(scene: Scene, pair: Pair) -> None:
    """Positive actions on the two faces of a cut."""
    at, along, canvas = scene.at(pair.at), pair.along, scene.canvas
    normal = along * 1j
    spots = []
    at += scene.shift(pair.at) if pair.component == "M" else 0
    if any(mark.at == pair.at and mark.inward == pair.inward for mark in scene.drawing.releases):
        at += pair.inward * RELEASE_INSET
    if pair.reach:
        at += along * pair.reach * scene.scale * (2 * CUT_AT - 1)
    for side in (-1, 1):
        if pair.component == "M":
            ways = scene.members_from(scene.at(pair.at) if scene.shift(pair.at) else at)
            away = along * side if len(ways) != 2 else max(ways, key=lambda way: (way / along).real * side)
            straight = len(ways) != 2 or abs(sum(ways)) < 0.5
            shapes.turning_arrow(
                canvas, "unit", at + away * (3 if straight else 8), away, -side, 9, 1.9 if straight else 1.5
            )
            spots += [Spot(at + away * 9 + away * 1j * turn * 8, away * 1j * turn) for turn in (side, -side)]
        elif pair.component == "V":
            foot = at + along * side * 5
            shapes.arrow(canvas, "unit", foot - normal * side * 9, foot + normal * side * 11, size=5)
            spots.append(Spot(foot + normal * side * 9, along * side))
        else:
            length = min(17.0, pair.reach * scene.scale * 2 * CUT_AT - 5) if pair.reach else 15.0
            offset = normal * (0 if pair.reach else 5)
            tail = at + offset + along * side * (2.6 + max(length, 6))
            shapes.arrow(canvas, "unit", tail, at + offset + along * side * 2.6)
            spots += [Spot(at + offset + along * side * 7, normal * turn) for turn in (1, -1)]
    canvas.label(scene.text(pair.label), "unit", spots, priority=1)
