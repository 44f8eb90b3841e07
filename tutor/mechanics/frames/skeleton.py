"""A structure reduced to the joints whose movements matter, the beams between them, and its overhangs."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import Number, total
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.virtual_work import free_strain
from tutor.problem.model.loads import Imposed, Load
from tutor.problem.model.structure import Component, Joint, Member, Release, Structure, Vector


class Beam(Struct, frozen=True, eq=False, dict=True):
    """Members of one section that run on in a straight line. The shear is known at an end where it `slides`."""

    members: tuple[Member, ...]
    slides_at: Joint | None = None

    @property
    def first(self) -> Joint:
        return self.members[0].start

    @property
    def last(self) -> Joint:
        return self.members[-1].end

    @cached_property
    def length(self) -> Number:
        return total(member.length for member in self.members)

    @cached_property
    def chord(self) -> Vector:
        return self.last.position.minus(self.first.position)

    @property
    def is_rigid(self) -> bool:
        return "M" in self.members[0].rigid_in

    @property
    def ends(self) -> tuple["End", "End"]:
        return End(self, self.first), End(self, self.last)

    def loads(self, loading: Loading) -> list[Load]:
        """All but those on its two end joints."""
        return _loads(loading, self.members, [member.start for member in self.members[1:]])


class End(Struct, frozen=True):
    beam: Beam
    joint: Joint

    @property
    def far(self) -> "End":
        return End(self.beam, self.beam.last if self.joint is self.beam.first else self.beam.first)

    @property
    def member(self) -> Member:
        return self.beam.members[0 if self.joint is self.beam.first else -1]

    def force(self, component: Component) -> Release:
        """The internal force against the joint."""
        return Release(self.member.end_section(self.joint), component)


class Overhang(Struct, frozen=True, eq=False):
    """All that hangs from one member of the `root`, with no support of its own. That member comes first."""

    root: Joint
    members: tuple[Member, ...]
    joints: tuple[Joint, ...]

    def loads(self, loading: Loading) -> list[Load]:
        return _loads(loading, self.members, self.joints)


def _loads(loading: Loading, members: Sequence[Member], joints: Sequence[Joint]) -> list[Load]:
    loads = [load for member in members for load in loading.on_member.get(member, ())]
    return [*loads, *(load for joint in joints for load in loading.at_joint.get(joint, ()))]


def overhangs_of(structure: Structure) -> list[Overhang]:
    """Found by taking away free ends until there are none."""
    left = {joint: list(members) for joint, members in structure.members_at.items()}
    hanging: dict[Joint, list[Overhang]] = defaultdict(list)
    waiting = list(structure.joints)
    for tip in waiting:
        if len(left[tip]) == 1 and not structure.restraints_at[tip] and left[tip][0].bends:
            member, beyond = left[tip].pop(), hanging.pop(tip, [])
            root = member.other_end(tip)
            left[root].remove(member)
            members = (member, *(each for other in beyond for each in other.members))
            hanging[root].append(Overhang(root, members, (tip, *(each for other in beyond for each in other.joints))))
            waiting.append(root)
    return [overhang for joint in structure.joints for overhang in hanging.get(joint, ())]


class Skeleton:
    """`ends_at` are the ends that turn with each joint. Statics gives the moment at a `pinned` end.

    Those are the hinges, and the last end at a pin or a roller unless its joint is to be kept `turning`.
    A joint that is `kept` divides a beam, though nothing meets there.
    """

    def __init__(
        self,
        structure: Structure,
        imposed: Sequence[Imposed],
        *,
        kept: Collection[Joint] = (),
        turning: Collection[Joint] = (),
    ) -> None:
        self.structure, self.imposed = structure, imposed
        self.overhangs = overhangs_of(structure)
        beyond = {joint for overhang in self.overhangs for joint in overhang.joints}
        standing = [joint for joint in structure.joints if joint not in beyond]
        members = [beam for beam in structure.beams if not {beam.start, beam.end} & beyond]
        self.joints = [joint for joint in standing if joint in kept or not self._only_marks_a_place(joint, members)]
        self.beams = [self._with_its_slide(beam) for beam in self._runs(members)]
        self.ends_at: dict[Joint, list[End]] = {joint: [] for joint in self.joints}
        self.pinned: set[End] = set()
        for end in (end for beam in self.beams for end in beam.ends):
            if self.is_released(end, "M"):
                self.pinned.add(end)
            else:
                self.ends_at[end.joint].append(end)
        for joint, ends in self.ends_at.items():
            is_last = len(ends) == 1 and not structure.is_clamped(joint) and joint not in turning
            if is_last and not ends[0].beam.is_rigid and not ends[0].beam.slides_at:
                self.pinned.add(ends[0])

    def is_released(self, end: End, component: Component) -> bool:
        return self.structure.is_released(end.member, end.joint, component)

    def is_fixed(self, joint: Joint) -> bool:
        """True if a support stops it from turning."""
        return any(each.axis == "m" and each.stiffness is None for each in self.structure.restraints_at[joint])

    @cached_property
    def turning(self) -> list[Joint]:
        """The joints whose rotations are unknown."""
        found = []
        for joint, ends in self.ends_at.items():
            is_resisted = self.structure.is_clamped(joint) or any(end not in self.pinned for end in ends)
            if is_resisted and not self.is_fixed(joint) and not any(end.beam.is_rigid for end in ends):
                found.append(joint)
        return found

    @cached_property
    def flexible_ends(self) -> list[End]:
        """The ends whose moments statics does not give, but for those of rigid beams."""
        return [end for beam in self.beams if not beam.is_rigid for end in beam.ends if end not in self.pinned]

    def _only_marks_a_place(self, joint: Joint, members: Sequence[Member]) -> bool:
        meeting = self.structure.members_at[joint]
        if len(meeting) != 2 or self.structure.restraints_at[joint] or not all(each in members for each in meeting):
            return False
        one, other = meeting
        return (
            (one.start is joint) != (other.start is joint)
            and not one.chord.cross(other.chord)
            and one.properties.EI == other.properties.EI
            and free_strain(one, "M", self.imposed) == free_strain(other, "M", self.imposed)
            and all(release.section.joint is not joint for release in self.structure.releases)
        )

    def _runs(self, members: Sequence[Member]) -> Iterator[Beam]:
        for member in (member for member in members if member.start in self.joints):
            run = [member]
            while (joint := run[-1].end) not in self.joints:
                run += [other for other in self.structure.members_at[joint] if other is not run[-1]]
            yield Beam(tuple(run))

    def _with_its_slide(self, beam: Beam) -> Beam:
        if beam.is_rigid or any(self.is_released(end, "M") for end in beam.ends):
            return beam
        sliding = (end.joint for end in beam.ends if self.is_released(end, "V") or self._is_guided(end))
        return replace(beam, slides_at=next(sliding, None))

    def _is_guided(self, end: End) -> bool:
        """True if the support stops it from turning, and lets it move freely across the beam."""
        held = self.structure.restraints_at[end.joint]
        alone = len(self.structure.members_at[end.joint]) == 1 and not self.is_released(end, "N")
        return alone and self.is_fixed(end.joint) and not any(each.direction.cross(end.beam.chord) for each in held)
