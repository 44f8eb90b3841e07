"""The figure of a part of a structure, with what the rest puts on it."""

from collections.abc import Collection, Iterator, Sequence

from msgspec.structs import replace

from tutor.log.drawing import Arrow, Drawing, JointMark, MemberMark, Panel
from tutor.log.formula import Name
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.core.free_bodies import Action, Element, FreeBodies, Segment, Unknown, face
from tutor.mechanics.core.loading import Loading, stations_of_load
from tutor.mechanics.core.state import State
from tutor.problem.model.loads import Distributed, Force, Load
from tutor.problem.model.structure import Joint, Point, Release
from tutor.working.drawings.dimensions import lever_arms
from tutor.working.drawings.sketches import UNIT_LABEL, Sketches, acting_arrow
from tutor.working.writing.names import Names

_STUB = 0.07  # of the longest member, for those that leave a joint


def part_figure(
    names: Names,
    bodies: FreeBodies,
    elements: Sequence[Element],
    state: State,
    unknown: Collection[Unknown] = (),
    *,
    unit: bool = False,
) -> Drawing:
    """The `unknown` forces are named, in their positive senses. The others are drawn as they act.

    A `unit` load is labelled 1.
    """
    segments = [element for element in elements if isinstance(element, Segment)]
    joints = [element for element in elements if isinstance(element, Joint)]
    bars = [bar for bar in names.structure.bars if bar.start in joints and bar.end in joints]
    places: list[Joint | Point] = [*joints, *(end.joint or end for each in segments for end in (each.first, each.last))]
    hinges = {mark.name for mark in Sketches(names).outline().joints if mark.pinned}
    pins = hinges & {joint.name for joint in joints}
    marks = {names.point(place): names.at(place.position) for place in places}
    lines = [MemberMark(names.at(each.first.position), names.at(each.last.position), "beam") for each in segments]
    for bar in bars:
        is_cut = bar_force(bar) in bodies.known and not state.tension(bar) and not bodies.by_members
        lines.append(MemberMark(names.at(bar.start.position), names.at(bar.end.position), bar.kind, is_cut))
    outline = Drawing(tuple(JointMark(name, at, name in pins) for name, at in marks.items()), tuple(lines))
    loads = [load for segment in segments for load in loads_on(segment, state.loading)]
    loads += [load for joint in joints for load in state.loading.at_joint.get(joint, ())]
    loaded = Sketches(names).loaded(outline, loads)
    if unit:
        loaded = replace(loaded, arrows=tuple(replace(arrow, label=UNIT_LABEL) for arrow in loaded.arrows))
    held = {
        each: named_arrow(names, each) if each.unknown in unknown else restraining_arrow(names, each, state)
        for each in bodies.restraining(elements)
    }
    acting = [(each.position, each.direction) for each, arrow in held.items() if arrow]
    for load in loads:
        if isinstance(load, Distributed):
            acting += [(load.member.point(at), load.direction) for at in (load.start, load.end)]
        else:
            acting.append((load.place.position, load.direction if isinstance(load, Force) else None))
    pivots = [(joint.position, None) for joint in places if names.point(joint) in hinges] if segments else []
    acting += pivots
    chains = lever_arms(names, "x", {at.x: names.at(at) for at, _ in acting})
    if any(direction and direction.x for _, direction in acting):
        chains += lever_arms(names, "y", {at.y: names.at(at) for at, _ in acting})
    return replace(loaded, arrows=(*loaded.arrows, *filter(None, held.values())), chains=chains)


def loads_on(segment: Segment, loading: Loading) -> Iterator[Load]:
    """With a distributed load cut off at its ends."""
    compare = loading.signs.compare
    for load in loading.on_member.get(segment.member, ()):
        if isinstance(load, Distributed):
            start = load.start if compare(load.start, segment.first.at) > 0 else segment.first.at
            end = load.end if compare(load.end, segment.last.at) < 0 else segment.last.at
            if compare(start, end) < 0:
                yield replace(load, start=start, end=end, first=load.intensity(start), last=load.intensity(end))
        else:
            (at,) = stations_of_load(load)
            if loading.precedes(at, segment.last) and not loading.precedes(at, segment.first):
                yield load


def named_arrow(names: Names, action: Action) -> Arrow:
    """A reaction, a bar's pull or a force at a cut, by its symbol and in its positive sense."""
    assert action.unknown is not None
    way = names.at(action.direction) * action.sign if action.direction else 0j
    arrow = Arrow(names.at(action.position), names.force(action.unknown), "reaction", way, 0 if way else action.sign)
    return _placed(names, action, arrow)


def restraining_arrow(names: Names, action: Action, state: State) -> Arrow | None:
    """The same by its size, and as it acts. None if it is zero."""
    assert action.unknown is not None
    at, way = names.at(action.position), names.at(action.direction) * action.sign if action.direction else 0j
    if value := state.value(action.unknown):
        arrow = acting_arrow(names, at, way, value if way else value * action.sign, "reaction")
        return replace(_placed(names, action, arrow), unsolved=named_arrow(names, action))
    return None


def _placed(names: Names, action: Action, arrow: Arrow) -> Arrow:
    force = action.unknown
    if not isinstance(force, Release):
        return arrow
    along = names.at(force.section.member.along) * action.sign
    if force.section.member.bends:
        return replace(arrow, face=along)
    return replace(arrow, role="pull") if (arrow.direction / along).real > 0 else arrow


def members_and_joints(names: Names, state: State) -> Iterator[Panel]:
    """Each beam of a frame with its end forces, and then each joint where beams meet at an angle."""
    structure, sketches = names.structure, Sketches(names)
    for beam in structure.beams:
        segment = Segment(beam.end_section(beam.start), beam.end_section(beam.end))
        ends = [JointMark(joint.name, names.at(joint.position)) for joint in (beam.start, beam.end)]
        outline = Drawing(tuple(ends), (MemberMark(ends[0].at, ends[1].at, "beam"),))
        loaded = sketches.loaded(outline, list(loads_on(segment, state.loading)))
        forces = (restraining_arrow(names, each, state) for each in (*face(segment.first, -1), *face(segment.last, 1)))
        drawing = replace(loaded, arrows=(*loaded.arrows, *filter(None, forces)))
        if drawing.arrows:
            yield Panel(drawing, "member", Name("", (beam.start.name, beam.end.name)))
    for joint in structure.joints:
        beams = structure.beams_at(joint)
        if not structure.restraints_at[joint] and any(beam.chord.cross(beams[0].chord) for beam in beams):
            figure = rigid_joint_figure(names, joint, state)
            yield from [Panel(figure, "joint", Name("", (joint.name,)))] if figure.arrows else ()


def rigid_joint_figure(names: Names, joint: Joint, state: State, unknown: Collection[Unknown] = ()) -> Drawing:
    """A short length of each beam is left on the joint, so that each face has room for its forces."""
    centre, stubs, arrows = names.at(joint.position), [], []
    length = _STUB * max(abs(names.at(beam.chord)) for beam in names.structure.beams)
    for beam in names.structure.beams_at(joint):
        sign = 1 if beam.start is joint else -1
        end = centre + names.at(beam.along) * sign * length
        stubs.append(MemberMark(centre, end, "beam"))
        for action in face(beam.end_section(joint), sign):
            arrow = named_arrow(names, action) if action.unknown in unknown else restraining_arrow(names, action, state)
            arrows += [replace(arrow, at=end)] if arrow else []
    is_a_hinge = any(mark.pinned and mark.name == joint.name for mark in Sketches(names).outline().joints)
    outline = Drawing((JointMark(joint.name, centre, is_a_hinge),), tuple(stubs), arrows=tuple(arrows))
    return Sketches(names).loaded(outline, state.loading.at_joint.get(joint, ()))
