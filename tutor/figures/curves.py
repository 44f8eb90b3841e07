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
    for ordinate in drawing.ordinates:
        at, tex = scene.at(ordinate.at), scene.text(ordinate.label)
        if not ordinate.height:
            canvas.circle("zero", at, 1.3)
            canvas.label(tex, "soft", [Spot(at, ordinate.side * way, swing=2) for way in (-1, 1)], priority=7)
            continue
        tip = at + ordinate.side * ordinate.height * scale
        outward = ordinate.side * (1 if ordinate.height > 0 else -1)
        spots = [Spot(tip, outward + ordinate.inward * 0.25, swing=3.5)]
        canvas.label(tex, "black", spots, priority=0 if abs(ordinate.height) > 0.3 * greatest else 1)


def movements(scene: Scene, largest: float) -> None:
    runs = scene.drawing.movements
    greatest = max((abs(shift) for run in runs for _, shift in run), default=0.0)
    if not greatest:
        return
    bold = scene.drawing.stress == "movement"
    for run in runs:
        points = [scene.at(point) + shift * largest / greatest for point, shift in run]
        if bold or any(abs(shift) > greatest * 0.02 for _, shift in run):
            scene.canvas.draw("moved" if bold else "dashes", points, layer=2 if bold else 0)


def guides(scene: Scene) -> None:
    for start, end in scene.drawing.guides:
        scene.canvas.draw("dashes", [scene.at(start), scene.at(end)], layer=0)
