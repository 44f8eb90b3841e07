"""The left half of a symmetric structure, with the supports that stand for the other half."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor.algebra import ONE, RIGID, ZERO, Number
from tutor.methods.symmetry.mirror import Mirror
from tutor.problem.model.loads import Settlement
from tutor.problem.model.structure import (
    COMPONENTS,
    NOWHERE,
    RIGHT,
    UP,
    Axis,
    Component,
    Joint,
    Member,
    Point,
    Release,
    Restraint,
    Structure,
)
from tutor.units import Measure
from tutor.working.writing.names import Names

SYMMETRIC, ANTISYMMETRIC = 1, -1
_WAYS = {"x": RIGHT, "y": UP, "m": NOWHERE}


class Half:
    """`members` has what is left of each member of the whole. `parity` is SYMMETRIC or ANTISYMMETRIC."""

    def __init__(self, mirror: Mirror, parity: int, names: Names, counted: Sequence[Component]) -> None:
        self.mirror, self.parity, self.names, self.counted = mirror, parity, names, counted
        self.whole = mirror.structure
        self.cuts: list[Joint] = []
        self.removed: list[Member] = []
        self.members: dict[Member, Member] = {}
        for member in self.whole.members:
            if part := self._part_of(member):
                self.members[member] = part
        ends = {joint for member in self.members.values() for joint in (member.start, member.end)}
        self.joints = [joint for joint in (*self.whole.joints, *self.cuts) if joint in ends]
        self.releases = tuple(self._releases())
        self.restraints = list(self._restraints())
        if not any(each.direction.x for each in self.restraints):  # the whole's was idle, and so is this
            self.restraints.insert(0, Restraint(self.restraints[0].joint, "x", RIGHT))

    def structure(self) -> Structure:
        normals = {joint: way for joint, way in self.whole.roller_normals.items() if joint in self.joints}
        members = tuple(self.members.values())
        return Structure(self.whole.kind, tuple(self.joints), members, tuple(self.restraints), self.releases, normals)

    def side(self, joint: Joint) -> int:
        return self.mirror.side(joint.position.x)

    def is_on_the_axis(self, member: Member) -> bool:
        return not self.side(member.start) and not self.side(member.end)

    def _part_of(self, member: Member) -> Member | None:
        sides = self.side(member.start), self.side(member.end)
        if not any(sides):
            if self._plays_no_part(member):
                self.removed.append(member)
                return None
            section = member.properties
            halved = {
                key: value if (value := getattr(section, key)) is RIGID else value / 2 for key in ("EI", "EA", "GA")
            }
            flexibility = section.flexibility and section.flexibility * 2
            return replace(member, properties=replace(section, **halved, flexibility=flexibility, parts={}))
        if max(sides) <= 0:
            return member
        if min(sides) >= 0:
            return None
        if not member.bends and not member.chord.y and self.parity == ANTISYMMETRIC:
            self.removed.append(member)
            return None
        return self._up_to_the_axis(member)

    def _plays_no_part(self, member: Member) -> bool:
        """A bar on the axis carries nothing of an antisymmetric load. Under a symmetric one, a column is a prop."""
        if self.parity == ANTISYMMETRIC or not member.bends:
            return self.parity == ANTISYMMETRIC and not member.bends
        problem, whole = self.mirror.problem, self.whole
        acted_on = {getattr(load, "member", None) or getattr(load, "place", None) for load in problem.loads}
        acted_on |= {action.joint if isinstance(action, Settlement) else action.member for action in problem.imposed}
        acted_on |= {place.member for place in acted_on if isinstance(place, Point)}
        feet = [
            joint
            for joint in (member.start, member.end)
            if len(whole.members_at[joint]) == 1
            and any(each.axis == "y" and each.stiffness is None for each in whole.restraints_at[joint])
        ]
        slides = any(whole.is_released(member, joint, "N") for joint in (member.start, member.end))
        return bool(feet) and "N" not in self.counted and not slides and not acted_on & {member, *feet}

    def _up_to_the_axis(self, member: Member) -> Member:
        share = (self.mirror.axis - member.start.position.x) / member.chord.x
        point = Point(member, member.length * share)
        cut = next((joint for joint in self.cuts if joint.position == point.position), None)
        if cut is None:
            self.cuts.append(cut := Joint(self.names.point(point), point.position))
        start, end, share = (
            (member.start, cut, share) if self.side(member.start) < 0 else (cut, member.end, ONE - share)
        )
        section = member.properties
        section = replace(section, flexibility=section.flexibility and section.flexibility * share)
        name = f"{start.name}-{end.name}" if "-" in member.name else start.name + end.name
        return replace(member, name=name, start=start, end=end, length=member.length * share, properties=section)

    def _releases(self) -> Iterator[Release]:
        for member, part in self.members.items():
            for joint in (joint for joint in (part.start, part.end) if joint not in self.cuts):
                is_off_the_axis = bool(self.side(joint))
                for c in COMPONENTS:
                    if (self.whole if is_off_the_axis else self.mirror).is_released(member, joint, c):
                        yield Release(part.end_section(joint), c)

    def held_on_the_axis(self, joint: Joint) -> list[Axis]:
        """The movements that the other half prevents."""
        meeting = [part for part in self.members.values() if joint in (part.start, part.end)]
        if self.parity == ANTISYMMETRIC:
            above = [part.other_end(joint) for part in meeting if self.is_on_the_axis(part) and "N" not in self.counted]
            lower = any(self.names.at(other.position).imag < self.names.at(joint.position).imag for other in above)
            return [] if lower else ["y"]
        axes: list[Axis] = ["x"]
        is_propped = any(joint in (member.start, member.end) for member in self.removed)
        if is_propped or (joint in self.cuts and not any(part.bends or part.chord.y for part in meeting)):
            axes.append("y")
        if any(part.bends and Release(part.end_section(joint), "M") not in self.releases for part in meeting):
            axes.append("m")
        return axes

    def _restraints(self) -> Iterator[Restraint]:
        for joint in self.joints:
            own = [each for each in self.whole.restraints_at.get(joint, ()) if not each.nominal]
            if not self.whole.is_level_beam:  # a pin on a beam may stay one, since nothing pulls on it
                own = [each for each in own if each not in self.mirror.idle]
            if self.side(joint):
                yield from own
                continue
            axes = self.held_on_the_axis(joint)
            moves = "y" if self.parity == SYMMETRIC else "xm"
            kept = [_halved(each) for each in own if each.axis in moves and each.axis not in axes]
            added = [Restraint(joint, axis, _WAYS[axis]) for axis in axes]
            yield from sorted([*kept, *added], key=lambda each: "xym".index(each.axis))

    def place(self, place: Joint | Point) -> Joint | Point | None:
        """The same place in the half, if it has it."""
        if self.mirror.side(place.position.x) > 0:
            return None
        if isinstance(place, Joint):
            return place if place in self.joints else None
        if (part := self.members.get(place.member)) is None:
            return None
        point = Point(part, place.at - self.offset(place.member))
        return point.joint if point.joint in self.cuts else point

    def offset(self, member: Member) -> Number:
        """How far along the member its part begins."""
        part = self.members[member]
        return ZERO if part.start is member.start else member.length - part.length


def _halved(restraint: Restraint) -> Restraint:
    if restraint.stiffness is None or restraint.written is None:
        return restraint
    written = Measure(restraint.written.value / 2, restraint.written.unit)
    return replace(restraint, stiffness=restraint.stiffness / 2, written=written)
