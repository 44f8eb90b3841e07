"""A straight, level beam with one x from its left end, and what acts on each side of a section."""

from collections.abc import Iterator
from itertools import groupby

from msgspec.structs import replace

from tutor.algebra import ZERO, Number
from tutor.mechanics.core.free_bodies import Action, point_action, resultants
from tutor.mechanics.core.portions import Behind
from tutor.mechanics.core.state import Portion, State
from tutor.problem.model.loads import Distributed
from tutor.problem.model.structure import Structure


class LevelBeam:
    """`segments` are the lengths over which no expression changes, each as the portions of members that make it up.

    A length of the whole beam is a portion of its first member, produced as far as need be.
    """

    def __init__(self, structure: Structure, state: State, portions: list[Portion]) -> None:
        self.signs = signs = state.loading.signs
        self.first = min(structure.beams, key=lambda beam: signs.drawn(beam.start.position.x))
        self.left = self.first.start.position.x
        from_the_left = [replace(p, origin=self.left - p.member.start.position.x, forward=True) for p in portions]
        self.portions = sorted(from_the_left, key=lambda portion: signs.drawn(portion.limits[0]))
        alike = groupby(self.portions, key=lambda p: (state.along(p, "M"), state.along(p, "N")))
        self.segments = [list(run) for _, run in alike]
        self.forces = [
            Action(r.joint.position, None if r.axis == "m" else r.direction, (), r)
            for r in structure.restraints
            if state.value(r)
        ]
        self.forces += [point_action(load) for load in state.loading.loads if not isinstance(load, Distributed)]
        self.spreads = list(self._joined([load for load in state.loading.loads if isinstance(load, Distributed)]))

    def _joined(self, loads: list[Distributed]) -> Iterator[Distributed]:
        """Each in distances from the left end. One that runs on over several members is one load."""
        done: list[Distributed] = []
        for load in loads:
            offset = load.member.start.position.x - self.left
            load = replace(load, member=self.first, start=load.start + offset, end=load.end + offset)
            for before in done:
                runs_on = (before.end, before.last, before.direction) == (load.start, load.first, load.direction)
                if runs_on and before.slope == load.slope:
                    done.remove(before)
                    load = replace(load, start=before.start, first=before.first)
                    break
            done.append(load)
        return iter(done)

    def side(self, start: Number, end: Number, *, left: bool) -> tuple[Portion, Behind]:
        """For a section between two distances. For the right side, the portion's own x is minus the beam's."""
        way, near = (1, start) if left else (-1, end)

        def is_behind(x: Number) -> bool:
            return self.signs.compare(x, near) * way <= 0

        actions = [action for action in self.forces if is_behind(action.position.x - self.left)]
        running = []
        for load in self.spreads:
            begins, ends = (load.start, load.end) if left else (load.end, load.start)
            if is_behind(ends):
                actions += resultants(load, load.start, load.end)
            elif is_behind(begins):
                running.append((load, begins))
        actions.sort(key=lambda action: way * self.signs.drawn(action.position.x))
        return Portion(self.first, start, end, ZERO, left), Behind(actions, running)
