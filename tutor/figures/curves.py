"""Draws diagrams of force along the members, and deflected shapes."""

from collections.abc import Sequence
from itertools import compress

from msgspec.structs import replace

from tutor.figures.canvas import Spot
from tutor.figures.geometry import unit
from tutor.figures.scene import INKS, Scene
from tutor.log.drawing import Ordinate, Plot

_LEAST_PEAK = 0.7  # points: the label of a lower one would seem to belong to its neighbour


def diagram(scene: Scene, tallest: float) -> None:
    """Draws the plots, with their ordinates."""
    drawing, canvas = scene.drawing, scene.canvas
    greatest = max((abs(value) for plot in drawing.plots for value in (*plot.ordinates, *plot.floor)), default=0.0)
    if not greatest:
        return
    scale = tallest / greatest
    areas = []
    for plot in drawing.plots:
        start, end = scene.at(plot.start), scene.at(plot.end)
        curve, floor = (
            [
                start + (end - start) * i / (len(values) - 1) + ((i and plot.last_side) or plot.side) * value * scale
                for i, value in enumerate(values)
            ]
            for values in (plot.ordinates, plot.floor or (0.0, 0.0))
        )
        areas.append([floor[0], *curve, *floor[:0:-1]])
        canvas.draw("shade", areas[-1], closed=True, layer=-1)
        canvas.draw("curve", curve if plot.last_side else areas[-1], closed=bool(plot.floor), layer=0)
        for foot, value in ((start, plot.ordinates[0]), (end, plot.ordinates[-1])):
            scene.take(foot, *([plot.side * value] if value else []))
    for centroid in drawing.centroids:
        at = scene.at(centroid.at) + centroid.side * centroid.height * scale
        canvas.circle("filled", at, 1.1)
        if centroid.label:
            spots = [Spot(at, way, swing=1) for way in (1, -1)]
            canvas.label(scene.text(centroid.label), "unit", spots, priority=1)
    for lobe in drawing.lobes:
        inside = Spot(scene.at(lobe.at), lobe.side * lobe.height, swing=None)
        if abs(lobe.height) * scale > 14:
            canvas.label("+" if lobe.height > 0 else "-", "unit", [inside], 8, optional=True)

    tips = [(each, scene.at(each.at) + each.side * each.height * scale) for each in drawing.ordinates]
    for ordinate, tip in tips:
        at = scene.at(ordinate.at)
        if not ordinate.height:
            canvas.circle("head=unit", at, 1.2)  # an open circle would read as a hinge
        is_a_ripple = 0 < abs(ordinate.height) * scale < _LEAST_PEAK and not ordinate.inward
        if ordinate.label is None or (is_a_ripple and _is_a_peak(ordinate, drawing.plots)):
            continue
        tex = scene.text(ordinate.label)
        owns = [_is_of(ordinate, plot) for plot in drawing.plots]
        varies = any(len(set(plot.ordinates)) > 1 for plot in compress(drawing.plots, owns))
        if ordinate.height and not ordinate.inward and (varies or drawing.plots[0].last_side):
            canvas.draw("leader", [at, tip], layer=0)
        if ordinate.height:
            others = [area for area, own in zip(areas, owns, strict=True) if not own]
            rivals = [place for other, place in tips if 1 < abs(place - tip) < 60 and _is_a_rival(other, ordinate)]
            spots = [
                replace(spot, avoid=others, rivals=rivals) for spot in _spots(scene, ordinate, ordinate.height * scale)
            ]
            priority = 2 if ordinate.optional else 0 if abs(ordinate.height) > 0.3 * greatest else 1
            canvas.label(tex, "black", spots, priority, optional=ordinate.optional)
        else:
            canvas.label(tex, "soft", [Spot(at, ordinate.side * way, swing=2) for way in (-1, 1)], 7, optional=True)


def _is_a_peak(ordinate: Ordinate, plots: Sequence[Plot]) -> bool:
    """True if it is within a curved portion, and at neither of its ends."""
    own = [plot for plot in plots if _is_of(ordinate, plot)]
    return len(own) == 1 and len(own[0].ordinates) > 2 and ordinate.at not in (own[0].start, own[0].end)


def _is_a_rival(other: Ordinate, ordinate: Ordinate) -> bool:
    """True of an ordinate with another value, to which the label must not seem to belong."""
    return bool(other.height) and other.label is not None and other.label != ordinate.label


def _is_of(ordinate: Ordinate, plot: Plot) -> bool:
    inside = (ordinate.at + ordinate.inward * abs(plot.end - plot.start) * 1e-3 - plot.start) / (plot.end - plot.start)
    return abs(inside.imag) < 1e-6 and -1e-6 < inside.real < 1 + 1e-6


def _spots(scene: Scene, ordinate: Ordinate, height: float) -> list[Spot]:
    """Beyond the ordinate's tip, or else within its own area. At a jump it stays on its own side."""
    at, inward = scene.at(ordinate.at), ordinate.inward
    tip, outward = at + ordinate.side * height, ordinate.side * (1 if height > 0 else -1)
    if not inward:
        flat = next(
            (
                p
                for p in scene.drawing.plots
                if _is_of(ordinate, p) and p.side == ordinate.side and len(set(p.ordinates)) == 1
            ),
            None,
        )
        step = (flat.end - flat.start) * scene.scale * 0.13 if flat else outward * 3j
        places = [(tip + step * shift, abs(shift)) for shift in (0, 1, -1, 2, -2)]
        within = [Spot(place, -outward, 5 + cost, None) for place, cost in places]
        return (
            [Spot(place, outward, cost, None) for place, cost in places]
            + within
            + ([Spot(at, -outward, 9, None)] if flat else [])
        )
    jump = any(
        other is not ordinate
        and scene.at(other.at) == at
        and abs(other.inward + inward) < 0.1
        and (other.side * other.height / outward).real > 0
        for other in scene.drawing.ordinates
    )
    taller = any(
        scene.at(other.at) == at and (other.side * other.height / outward).real > abs(ordinate.height)
        for other in scene.drawing.ordinates
    )
    if jump and taller:  # outside its own area it would stand beside the other corner of the jump
        return [Spot(tip + inward * shift, unit(inward - outward), shift, None) for shift in (0, 3)] + [
            Spot(tip + inward * shift, unit(inward + outward), 6 + shift, None) for shift in (6, 10)
        ]
    own = [(outward + inward, 0), (outward + inward * 3, 1), (inward, 3), (inward - outward, 4)]
    beyond = [(outward, -0.5), (outward - inward, 1.5), (-inward, 2)] if not jump else []
    spots = [Spot(tip, unit(direction), cost, None) for direction, cost in (*own, *beyond)]
    # In a frame the side tells the sign, so there a label never crosses its member.
    level = all(member.start.imag == member.end.imag for member in scene.drawing.members)
    across = [Spot(at, (inward - outward) / 2**0.5, 8, None)] if abs(height) < 8 and level else []
    return [*spots, *(Spot(tip + outward * lift, (outward + inward) / 2**0.5, lift, None) for lift in (4, 8)), *across]


def movements(scene: Scene) -> None:
    """Draws the deflected shape, magnified."""
    drawing = scene.drawing
    bars = {(scene.at(member.start), scene.at(member.end)) for member in drawing.members if member.kind != "beam"}
    for run in drawing.movements if scene.magnification else ():
        points = [scene.at(point) + shift * scene.magnification for point, shift in run]
        is_bar = (scene.at(run[0][0]), scene.at(run[-1][0])) in bars
        if drawing.stress == "movement":
            scene.canvas.draw("curve" if is_bar else "moved", points, layer=2)
        elif any(abs(shift) * scene.magnification > 0.3 for _, shift in run):
            scene.canvas.draw("dashes", points, layer=0)


def constructions(scene: Scene) -> None:
    """Draws the tangents and chords of a construction."""
    for each in scene.drawing.constructions:
        start, end = (scene.at(point) + shift * scene.magnification for point, shift in each.run)
        if abs(end - start) < 0.5:
            continue
        pen, ink = ("dimension", "soft") if each.faint else ("spread=load", "load")
        scene.canvas.draw(pen if each.label else "support", [start, end], layer=2)
        if each.label:
            spots = [
                Spot(start + (end - start) * share, way, share, swing=3) for share in (0.5, 0.2) for way in (1, -1)
            ]
            scene.canvas.label(scene.printer(each.label), ink, spots, priority=1)


def guides(scene: Scene) -> None:
    """Draws the dashed lines."""
    if scene.drawing.thrust:
        scene.canvas.draw("substitute", [scene.at(point) for point in scene.drawing.thrust], layer=2)
    for start, end in scene.drawing.guides:
        scene.canvas.draw("dashes", [scene.at(start), scene.at(end)], layer=0)


def tags(scene: Scene) -> None:
    """Draws the plastic hinges, and the labels that belong to a point."""
    for tag in scene.drawing.tags:
        at = scene.at(tag.at) + tag.shift * scene.magnification
        if tag.dot:
            scene.canvas.circle("filled", at, 2.4, layer=6)
        if tag.label is not None:
            scene.canvas.label(scene.text(tag.label), INKS[tag.role], [Spot(at, tag.toward, swing=2)], priority=1)
