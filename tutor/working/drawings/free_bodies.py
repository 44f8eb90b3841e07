"""The figure of a part of a beam or frame, with what the rest of the structure puts on it."""

from collections.abc import Sequence

from msgspec.structs import replace

from tutor.log.drawing import Drawing, JointMark, MemberMark
from tutor.mechanics.core.free_bodies import Element, FreeBodies, Segment
from tutor.mechanics.core.state import State
from tutor.problem.model.structure import Joint
from tutor.working.drawings.sketches import Sketches, acting_arrow
from tutor.working.writing.names import Names


def part_figure(names: Names, bodies: FreeBodies, elements: Sequence[Element], state: State) -> Drawing:
    """For a part that is made of whole members."""
    sketches, members = Sketches(names), [element.member for element in elements if isinstance(element, Segment)]
    ends = dict.fromkeys(joint for member in members for joint in (member.start, member.end))
    outline = Drawing(
        tuple(JointMark(joint.name, names.at(joint.position)) for joint in ends),
        tuple(MemberMark(names.at(m.start.position), names.at(m.end.position), m.kind) for m in members),
    )
    loads = [load for member in members for load in state.loading.on_member.get(member, ())]
    loads += [load for joint in elements if isinstance(joint, Joint) for load in state.loading.at_joint.get(joint, ())]
    arrows = []
    for action in bodies.restraining(elements):
        if action.unknown and (value := state.value(action.unknown) * action.sign):
            way = names.at(action.direction) if action.direction else 0j
            arrows.append(acting_arrow(names, names.at(action.position), way, value, "reaction"))
    loaded = sketches.loaded(outline, loads)
    return replace(loaded, arrows=(*loaded.arrows, *arrows))
