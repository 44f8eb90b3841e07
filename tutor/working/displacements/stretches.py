"""The lengths of a beam between its hinges and sliders, in an order in which each is held by what is known."""

from dataclasses import dataclass, field
from itertools import pairwise

from tutor.algebra import ZERO, Number
from tutor.errors import CheckError
from tutor.mechanics.beams.beam_line import MOTIONS, BeamLine, BeamMovement, Motion


@dataclass
class Stretch:
    """`anchors` are the readings of it that are known beforehand: from a support, or from a neighbour."""

    start: Number
    end: Number
    anchors: list[BeamMovement] = field(default_factory=list)

    def held(self, motion: Motion) -> list[BeamMovement]:
        return [anchor for anchor in self.anchors if anchor.motion == motion]

    @property
    def is_fixed(self) -> bool:
        return bool(self.held("y")) and len(self.anchors) > 1


class Stretches:
    def __init__(self, line: BeamLine) -> None:
        self.line = line
        stations = line.signs.in_order([ZERO, line.length, *line.breaks["y"], *line.breaks["theta"]])
        waiting = [Stretch(*ends) for ends in pairwise(stations)]
        self.in_order: list[Stretch] = []
        known = list(line.conditions)
        while waiting:
            for stretch in waiting:
                anchors = [reading for reading in known if self._has(stretch, reading)]
                stretch.anchors = sorted(anchors, key=lambda reading: line.signs.drawn(reading.x))
            ready = next((stretch for stretch in waiting if stretch.is_fixed), None)
            if ready is None:
                raise CheckError("No part of the beam is held by what is known of the rest.")
            waiting.remove(ready)
            self.in_order.append(ready)
            ends = (
                line.reading(x, motion, side) for x, side in ((ready.start, 1), (ready.end, -1)) for motion in MOTIONS
            )
            known += [reading for reading in ends if reading not in known]

    def _has(self, stretch: Stretch, reading: BeamMovement) -> bool:
        compare = self.line.signs.compare
        if compare(stretch.start, reading.x) < 0 < compare(stretch.end, reading.x):
            return True
        ends = (self.line.reading(stretch.start, reading.motion, 1), self.line.reading(stretch.end, reading.motion, -1))
        return reading in ends

    def of(self, reading: BeamMovement) -> Stretch:
        """The first that has the reading, which is the one that it is found from."""
        return next(stretch for stretch in self.in_order if self._has(stretch, reading))
