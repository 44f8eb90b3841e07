"""Draws dimensions: chains of lengths, angles and axes."""

from cmath import phase, rect
from itertools import pairwise

from tutor.figures import shapes
from tutor.figures.canvas import Spot
from tutor.figures.geometry import unit
from tutor.figures.scene import Scene
from tutor.log.drawing import Chain


def along_members(scene: Scene) -> None:
    """Each runs beside its member, on the side that the loads leave free."""
    for chain in scene.drawing.chains:
        if chain.axis == "along":
            stations = [scene.at(station) for station in chain.stations]
            normal = unit(stations[-1] - stations[0]) * 1j
            outward = scene.freest(stations[1], sorted((normal, -normal), key=lambda side: side.imag))
            _draw(scene, chain, [station + outward * 13 for station in stations], outward)


def around(scene: Scene) -> None:
    """Below and to the left of all that is drawn so far."""
    extent = scene.canvas.extent
    for chain in scene.drawing.chains:
        stations = [scene.at(station) for station in chain.stations]
        if chain.axis == "x":
            _draw(scene, chain, [complex(station.real, extent.bottom - 8) for station in stations], -1j)
        elif chain.on_the_right:
            _draw(scene, chain, [complex(extent.right + 8, station.imag) for station in stations], 1)
        elif chain.axis == "y":
            _draw(scene, chain, [complex(extent.left - 8, station.imag) for station in stations], -1)


def _draw(scene: Scene, chain: Chain, stations: list[complex], outward: complex) -> None:
    canvas = scene.canvas
    canvas.draw("dimension", [stations[0], stations[-1]])
    for station in stations:
        canvas.draw("dimension", [station - outward * 4, station + outward * 2.5])
    for (start, end), label in zip(pairwise(stations), chain.labels, strict=True):
        if abs(end - start) > 12:
            for tip, other in ((start, end), (end, start)):
                shapes.head(canvas, "soft", tip, unit(tip - other), 3.4)
        middle = (start + end) / 2
        spots = [Spot(middle, outward, swing=None), Spot(middle, -outward, 3, swing=99)]
        canvas.label(scene.text(label), "soft", spots, priority=6)


def axes(scene: Scene) -> None:
    """For a projection: to the left of all that is drawn so far."""
    if depth := scene.drawing.depth:
        extent = scene.canvas.extent
        origin = complex(extent.left - 42, extent.bottom + 22)
        for letter, way in (("x", 1), ("y", 1j), ("z", unit(depth) * 0.85)):
            shapes.arrow(scene.canvas, "soft", origin, origin + way * 20, "spread", 4)
            scene.canvas.label(letter, "soft", [Spot(origin + way * 20, way)])


def mark_angle(scene: Scene, tail: complex, direction: complex, tex: str) -> None:
    """An arc between an arrow and a level line through its tail."""
    level = 1 if direction.real > 0 else -1
    turn = phase(direction / level)
    scene.canvas.draw("dimension", [tail, tail + level * 19])
    scene.canvas.draw("dimension", [tail + level * rect(12, turn * step / 6) for step in range(7)])
    middle = level * rect(1, turn / 2)
    spots = [Spot(tail + middle * 12, middle, swing=4), Spot(tail + level * 19, level, 2)]
    scene.canvas.label(tex, "soft", spots, priority=0)
