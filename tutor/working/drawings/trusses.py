"""The free bodies of a truss: one joint, or one side of a section."""

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from msgspec.structs import replace

from tutor.algebra.rough import lines_cross
from tutor.log.drawing import Arrow, Drawing, JointMark, MemberMark
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.core.state import State
from tutor.mechanics.core.statics import Body
from tutor.problem.model.structure import Joint, Member, Release
from tutor.working.drawings.dimensions import lever_arms
from tutor.working.drawings.sketches import Sketches, acting_arrow
from tutor.working.writing.names import Names

_STUB = 0.3  # of a bar that is cut
_NEAR = 0.35  # radians
_FURTHEST_CENTRE = 1.2  # times the truss's size


def _arrow(names: Names, force: Unknown, at: complex, way: complex, state: State | None) -> Iterator[Arrow]:
    """By its name and in its positive sense, or with a `state`, by its size and as it acts."""
    if state is None:
        yield Arrow(at, names.force(force), "unit", way)
    elif value := state.value(force):
        yield acting_arrow(names, at, way, value, "known")


def _with_forces(
    names: Names, drawing: Drawing, body: Body, unknowns: Collection[Unknown], state: State, stub: float | None
) -> Drawing:
    """`stub` is the share of each cut bar that is drawn. Without it they are all one length."""
    stubs, arrows = list[MemberMark](), list[Arrow]()
    for action in body.actions:
        assert action.unknown is not None and action.direction is not None
        at, way = names.at(action.position), names.at(action.direction) * action.sign
        if isinstance(action.unknown, Release):
            if stub is None and action.unknown not in unknowns and not state.value(action.unknown):
                continue
            end = at + way * (stub * names.signs.drawn(action.unknown.section.member.length) if stub else 1)
            if not stub and any(0 < abs(each.end - end) < _NEAR for each in stubs):
                end += way * 2.2  # past the arrow of a bar that is nearly in line with it
            stubs.append(MemberMark(at, end, "bar"))
            at = end
        arrows += _arrow(names, action.unknown, at, way, None if action.unknown in unknowns else state)
    loads = [
        load for joint in body.elements if isinstance(joint, Joint) for load in state.loading.at_joint.get(joint, ())
    ]
    drawing = replace(drawing, members=(*drawing.members, *stubs), arrows=tuple(arrows))
    return Sketches(names).loaded(drawing, loads)


def joint_figure(names: Names, body: Body, unknowns: Collection[Unknown], state: State) -> Drawing | None:
    """The free body of a joint, or None if no bar acts on it."""
    (joint,) = body.elements
    assert isinstance(joint, Joint)
    figure = _with_forces(
        names, Drawing((JointMark(joint.name, names.at(joint.position), True),), ()), body, unknowns, state, None
    )
    return figure if figure.members else None


def section_figure(
    names: Names,
    body: Body,
    unknowns: Collection[Unknown],
    state: State,
    centres: Sequence[tuple[Joint, Sequence[Member]]],
) -> Drawing:
    """The side that is kept is drawn boldly, and the other faintly."""
    structure, kept = names.structure, set(body.elements)
    ends = {bar: (names.at(bar.start.position), names.at(bar.end.position)) for bar in structure.bars}
    whole = [bar for bar in structure.bars if (bar.start in kept) == (bar.end in kept)]
    cut = [ends[bar][:: 1 if bar.start in kept else -1] for bar in structure.bars if bar not in whole]
    joints = [JointMark(joint.name, names.at(joint.position), joint in kept) for joint in structure.joints]
    guides = _cut_line(cut, [ends[bar] for bar in whole])
    size = max(abs(joint.at - joints[0].at) for joint in joints)
    for centre, bars in centres:
        at = names.at(centre.position)
        if min(abs(joint.at - at) for joint in joints) < _FURTHEST_CENTRE * size:
            joints.append(JointMark(centre.name, at, on_member=True))
            guides += [(min(ends[bar], key=lambda end: abs(end - at)), at) for bar in bars]
    members = tuple(MemberMark(*ends[bar], "bar" if bar.start in kept else "faint") for bar in whole)
    near = [
        joint for joint in structure.joints if any({bar.start, bar.end} & kept for bar in structure.members_at[joint])
    ]
    chains = lever_arms(names, "x", {joint.position.x: names.at(joint.position) for joint in near})
    chains += lever_arms(names, "y", {joint.position.y: names.at(joint.position) for joint in near})
    outline = Drawing(tuple(joints), members, chains=chains, guides=tuple(guides))
    return _with_forces(names, outline, body, unknowns, state, _STUB)


def _cut_line(
    cut: Sequence[tuple[complex, ...]], whole: Sequence[tuple[complex, complex]]
) -> list[tuple[complex, complex]]:
    """One line across the cut bars, or a stroke across each if that line would cross other bars."""
    points = [near + (far - near) * _STUB for near, far in cut]
    reach = min(abs(far - near) for near, far in cut) * 0.2
    path = [max(points, key=lambda point: abs(point - sum(points) / len(points)))]
    while rest := [point for point in points if point not in path]:
        path.append(min(rest, key=lambda point: abs(point - path[-1])))
    if len(path) > 1:
        first, last = path[0] - path[1], path[-1] - path[-2]
        line = list(pairwise([path[0] + first / abs(first) * reach, *path, path[-1] + last / abs(last) * reach]))
        straight = all(((d - c) / (b - a)).real > 0.3 * abs((d - c) / (b - a)) for (a, b), (c, d) in pairwise(line))
        if straight and not any(lines_cross(piece, bar) for piece in line for bar in whole):
            return line
    across = [(far - near) / abs(far - near) * reach * 0.6j for near, far in cut]
    return [(point - way, point + way) for point, way in zip(points, across, strict=True)]
