"""Joins beams that merely continue one another, so that a joint which only marks a place splits no formula."""

from collections.abc import Collection, Sequence
from itertools import accumulate
from typing import TypeVar

from msgspec.structs import replace

from tutor.algebra import ZERO, Number
from tutor.mechanics.core.equilibrium import Redundant
from tutor.problem.model.structure import Joint, Member, Point, Release, Structure
from tutor.problem.model.travel import Stage

Placed = TypeVar("Placed", bound=Point)


class Fused:
    """The simpler structure, and where each thing of the first one is on it."""

    def __init__(self, structure: Structure, kept: Collection[Joint]) -> None:
        self._original = structure
        self.marks = [joint for joint in structure.joints if joint not in kept and _only_marks(structure, joint)]
        self._homes: dict[Member, tuple[Member, Number]] = {}
        members = []
        for first in (member for member in structure.members if member.start not in self.marks):
            run = [first]
            while run[-1].end in self.marks:
                run.append(next(member for member in structure.members_at[run[-1].end] if member is not run[-1]))
            *offsets, length = accumulate((member.length for member in run), initial=ZERO)
            members.append(replace(first, end=run[-1].end, length=length))
            self._homes |= {member: (members[-1], offset) for member, offset in zip(run, offsets, strict=True)}
        self.structure = replace(
            structure,
            joints=tuple(joint for joint in structure.joints if joint not in self.marks),
            members=tuple(members),
            releases=tuple(map(self.release, structure.releases)),
            hinge_springs=tuple(replace(each, section=self.point(each.section)) for each in structure.hinge_springs),
        )

    def point(self, point: Placed) -> Placed:
        member, offset = self._homes[point.member]
        return replace(point, member=member, at=point.at + offset)

    def place(self, place: Joint | Point) -> Joint | Point:
        if isinstance(place, Joint):
            if place not in self.marks:
                return place
            place = self._original.members_at[place][0].end_section(place)
        return self.point(Point(place.member, place.at))

    def release(self, release: Release) -> Release:
        return Release(self.point(release.section), release.component)

    def force(self, force: Redundant) -> Redundant:
        return self.release(force) if isinstance(force, Release) else force

    def path(self, stages: Sequence[Stage]) -> list[Stage]:
        path: list[Stage] = []
        for stage in stages:
            if stage.beam:
                near = self.point(Point(stage.beam, stage.near))
                stage = replace(stage, beam=near.member, near=near.at)
            if path and stage.beam and path[-1].beam is stage.beam:
                path[-1] = replace(path[-1], end=stage.end, joints=(path[-1].joints[0], stage.joints[1]))
            else:
                path.append(stage)
        return path


def _only_marks(structure: Structure, joint: Joint) -> bool:
    members = structure.members_at[joint]
    if len(members) != 2 or structure.restraints_at[joint] or any(r.section.joint is joint for r in structure.releases):
        return False
    if structure.has_hinge_spring(joint) or any(member.varies_in for member in members):
        return False
    first, second = ((m.kind, m.along, m.properties.EI, m.properties.EA, m.properties.GA) for m in members)
    return first == second and members[0].bends
