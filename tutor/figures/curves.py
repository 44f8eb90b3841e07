"""Draws diagrams of force along the members, and deflected shapes."""

from tutor.figures.canvas import Spot
from tutor.figures.scene import Scene


def diagram(scene: Scene, tallest: float) -> None:
    drawing, canvas = scene.drawing, scene.canvas
    greatest = max((abs(value) for plot in drawing.plots for value in plot.ordinates), default=0.0)
    if not greatest:
        return
    scale = tallest / greatest
    for plot in drawing.plots:
        start, end, steps = scene.at(plot.start), scene.at(plot.end), len(plot.ordinates) - 1
        curve = [
            start + (end - start) * i / steps + plot.side * value * scale for i, value in enumerate(plot.ordinates)
        ]
        canvas.draw("shade", [start, *curve, end], closed=True, layer=-1)
        canvas.draw("curve", [start, *curve, end], layer=0)
        for foot, value in ((start, plot.ordinates[0]), (end, plot.ordinates[-1])):
            scene.take(foot, *[plot.side * value] * bool(value))
    for ordinate in drawing.ordinates:
        at = scene.at(ordinate.at)
        if not ordinate.height:
            canvas.circle("zero", at, 1.3)
        if ordinate.label is None:
            continue
        tex = scene.text(ordinate.label)
        if not ordinate.height:
            spots = [Spot(at, ordinate.side * way, swing=2) for way in (-1, 1)]
            canvas.label(tex, "soft", spots, priority=7, optional=True)
            continue
        tip = at + ordinate.side * ordinate.height * scale
        outward = ordinate.side * (1 if ordinate.height > 0 else -1)
        spots = [Spot(tip, outward + ordinate.inward * 0.25, swing=3.5)]
        canvas.label(tex, "black", spots, priority=0 if abs(ordinate.height) > 0.3 * greatest else 1)


def movements(scene: Scene) -> None:
    drawing = scene.drawing
    bars = {(scene.at(member.start), scene.at(member.end)) for member in drawing.members if member.kind != "beam"}
    for run in drawing.movements if scene.magnification else ():
        points = [scene.at(point) + shift * scene.magnification for point, shift in run]
        is_bar = (scene.at(run[0][0]), scene.at(run[-1][0])) in bars
        if drawing.stress == "movement":
            scene.canvas.draw("curve" if is_bar else "moved", points, layer=2)
        elif any(abs(shift) * scene.magnification > 0.3 for _, shift in run):
            scene.canvas.draw("dashes", points, layer=0)


def guides(scene: Scene) -> None:
    for start, end in scene.drawing.guides:
        scene.canvas.draw("dashes", [scene.at(start), scene.at(end)], layer=0)
