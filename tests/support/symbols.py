"""Watches the figures of a page being painted: which symbols cross, and which labels stray from their ordinates."""

from collections import defaultdict
from itertools import combinations, pairwise

import pytest

from tutor.algebra.rough import lines_cross
from tutor.figures import actions, frames, picture, rows
from tutor.figures.canvas import Canvas
from tutor.output.latex.documents import latex
from tutor.output.latex.figures import Placed

_SHARED = 4.0  # points, round the place where two symbols act


class Watcher:
    def __init__(self, patch):
        self.symbols, self.labels, self.scenes, self.kept = defaultdict(list), defaultdict(list), [], []
        for module, name in ((actions, "_force"), (actions, "_couple"), (actions, "on_a_face"), (frames, "_support")):
            patch.setattr(module, name, self._recording(getattr(module, name), name))
        painted, chosen, near = picture._paint, rows.picture, Canvas._near

        def paint(*arguments, **options):
            self.scenes.append(painted(*arguments, **options))
            return self.scenes[-1]

        def choose(drawing, *arguments):
            self.scenes = []
            done = chosen(drawing, *arguments)
            own = [scene for scene in self.scenes if scene.canvas.texts is done.paintings[0].texts]
            self.kept.append((done, own or self.scenes[-1 - len(drawing.layers) :]))
            return done

        def place(canvas, half, spots):
            box = near(canvas, half, spots)
            self.labels[canvas] += [(box, spots)] if box else []
            return box

        patch.setattr(picture, "_paint", paint)
        patch.setattr(picture, "_painted", paint)  # so that nothing is taken from earlier pages
        patch.setattr(rows, "picture", choose)
        patch.setattr(Canvas, "_near", place)

    def _recording(self, draw, name):
        def recorded(scene, mark, *others):
            before = len(scene.canvas.strokes)
            draw(scene, mark, *others)
            strokes = [stroke for stroke in scene.canvas.strokes[before:] if stroke.pen != "dimension"]
            self.symbols[scene].append(
                (name, scene.at(mark.at), [line for s in strokes for line in pairwise(s.points)])
            )

        return recorded


def _crossings(symbols):
    """A force may run through the arc of a couple that acts at its own point, as it does in any book."""
    for (one, here, first), (other, there, second) in combinations(symbols, 2):
        if _SHARED < abs(here - there) < 120 and any(lines_cross(a, b) for a in first for b in second):
            yield f"{one} crosses {other}"


def _strays(labels):
    for box, spots in labels:
        own = min(box.distance_to(spot.anchor) for spot in spots)
        if any(box.distance_to(rival) < own - 0.5 for rival in spots[0].rivals):
            yield "a label is nearer to another ordinate"


def watched(solution):
    """The source of its page, and the faults of its figures. A label that has a leader to its ordinate is no fault."""
    with pytest.MonkeyPatch.context() as patch:
        watcher = Watcher(patch)
        shown, tex = [], Placed.tex.fget
        patch.setattr(Placed, "tex", property(lambda placed: shown.append(placed.picture) or tex(placed)))
        source = latex(solution)
    used = {id(each.paintings[0].strokes) for each in shown}
    scenes = [scene for done, own in watcher.kept if id(done.paintings[0].strokes) in used for scene in own]
    return source, [
        fault
        for scene in scenes
        for fault in (*_crossings(watcher.symbols[scene]), *_strays(watcher.labels[scene.canvas]))
    ]
