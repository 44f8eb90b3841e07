"""The work that the loads do as a linkage moves, and the figure of that movement."""

from collections.abc import Iterator

from tutor.algebra import Number
from tutor.log.drawing import Drawing
from tutor.log.formula import Node
from tutor.mechanics.core.deflected import Trace
from tutor.mechanics.core.free_bodies import Action, joined, point_action, resultants
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.frames.linkage import Linkage
from tutor.mechanics.frames.sways import RigidMovement
from tutor.problem.model.loads import Distributed, Load
from tutor.problem.model.structure import NOWHERE, Vector
from tutor.working.drawings.free_bodies import loads_on
from tutor.working.drawings.plots import moved
from tutor.working.writing.names import Names
from tutor.working.writing.sums import signed_product


def load_work(linkage: Linkage, loading: Loading, size: Number) -> list[Node]:
    """Each load times the distance that it moves along itself."""
    moving = moving_loads(linkage, loading)
    return [signed_product((*action.factors, distance * size)) for action, _, distance in moving if distance]


def moving_loads(linkage: Linkage, loading: Loading) -> Iterator[tuple[Action, Vector, Number]]:
    """Each load, or the resultant of its share on one rigid part, with its shift and how far that is along itself."""
    carried: dict[tuple[Vector, Number], list[Action]] = {}
    for load, movement in _with_movements(linkage, loading):
        actions = resultants(load, load.start, load.end) if isinstance(load, Distributed) else [point_action(load)]
        carried.setdefault((movement.at(NOWHERE), movement.turn), []).extend(actions)
    for (shift, turn), actions in carried.items():
        movement = RigidMovement(NOWHERE, shift, turn)
        for action in joined(actions):
            if all(action.factors):
                own = movement.at(action.position)
                yield action, own, action.direction.dot(own) if action.direction else turn


def _with_movements(linkage: Linkage, loading: Loading) -> Iterator[tuple[Load, RigidMovement]]:
    for joint, loads in loading.at_joint.items():
        yield from ((load, linkage.of_a_joint(joint)) for load in loads)
    for beam in loading.on_member:
        for segment, movement in linkage.pieces(beam):
            yield from ((load, movement) for load in loads_on(segment, loading))


def displaced(drawing: Drawing, linkage: Linkage, names: Names) -> Drawing:
    """The drawing, with the pieces where the movement puts them."""
    traces: list[Trace] = []
    for beam in linkage.structure.beams:
        for segment, movement in linkage.pieces(beam):
            ends = (segment.first.position, segment.last.position)
            traces.append([(names.at(end), names.at(movement.at(end))) for end in ends])
    for bar in linkage.structure.bars:
        traces.append([(names.at(end.position), names.at(linkage.shift(end))) for end in (bar.start, bar.end)])
    return moved(drawing, traces, bold=True)
