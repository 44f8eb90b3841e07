"""The figures of a regular frame with its assumed hinges, whole and cut through a storey."""

from msgspec.structs import replace

from tutor.log.drawing import Arrow, Drawing, JointMark, MemberMark, Panel, ReleaseMark
from tutor.mechanics.core.state import State
from tutor.mechanics.frames.storeys import Storey
from tutor.problem.model.structure import UP
from tutor.working.drawings.dimensions import lever_arms
from tutor.working.drawings.free_bodies import members_and_joints
from tutor.working.drawings.sketches import Sketches
from tutor.working.storeys.forces import FrameForces

_MOST_STOREYS_DRAWN = 3


def with_hinges(forces: FrameForces) -> Drawing:
    """The loaded frame, with a hinge at the middle of each member that has none at its foot."""
    names, sketches = forces.names, Sketches(forces.names)
    on_pins = [column.member for storey in forces.storeys if storey.is_pinned for column in storey.columns]
    members = (member for member in names.structure.members if member not in on_pins)
    hinges = (ReleaseMark(names.at(each.point(each.length / 2)), names.at(each.along), 0j, "M") for each in members)
    return replace(sketches.loaded(sketches.outline(), names.problem.loads), releases=tuple(hinges))


def above_the_hinges(forces: FrameForces, storey: Storey, *, with_arms: bool) -> Drawing | None:
    """As a free body. Of a tall frame, only the top storey's and the bottom one's are drawn."""
    names, index = forces.names, forces.storeys.index(storey)
    if len(forces.storeys) > _MOST_STOREYS_DRAWN and 0 < index < len(forces.storeys) - 1:
        return None
    upper, at = forces.storeys[: index + 1], names.at
    joints = [column.top for each in upper for column in each.columns]
    whole = [piece for each in upper for piece in (*each.girders, *(each.columns if each is not storey else ()))]
    members = [MemberMark(at(piece[1].position), at(piece[2].position), "beam") for piece in whole]
    arrows, cuts = [], [column.top.position.minus(UP.scaled(storey.depth)) for column in storey.columns]
    for column, cut in zip(storey.columns, cuts, strict=True):
        members.append(MemberMark(at(column.top.position), at(cut), "beam"))
        arrows.append(Arrow(at(cut), forces.name(column, "V"), "reaction", -1 + 0j, face=-1j))
        arrows.append(Arrow(at(cut), forces.name(column, "N"), "reaction", -1j, face=-1j))
    outline = Drawing(tuple(JointMark(joint.name, at(joint.position)) for joint in joints), tuple(members))
    loaded = Sketches(names).loaded(
        outline, [load for joint in joints for load in forces.loading.at_joint.get(joint, ())]
    )
    heights = {place.y: at(place) for place in (cuts[0], *(each.columns[0].top.position for each in upper))}
    return replace(
        loaded, arrows=(*loaded.arrows, *arrows), chains=lever_arms(names, "y", heights) if with_arms else ()
    )


def first_joints(forces: FrameForces, state: State) -> tuple[Panel, ...]:
    """The top left joint, the next one and that under it, with the forces as they turn out to act."""
    columns = [*forces.storeys[0].columns[:2], *(storey.columns[1] for storey in forces.storeys[1:2])]
    wanted = [(column.top.name,) for column in columns]
    joints = {
        getattr(panel.symbol, "index", ()): panel
        for panel in members_and_joints(forces.names, state)
        if panel.subject == "joint"
    }
    return tuple(joints[name] for name in wanted if name in joints)
