"""Finds joints, members and places along them from the names that a file uses."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from msgspec import Struct

from tutor.algebra import ZERO, Number
from tutor.errors import Refusal
from tutor.problem.model.curves import Arch, Cable
from tutor.problem.model.quantities import Designed
from tutor.problem.model.structure import Joint, Member, Point
from tutor.problem.model.travel import Stage
from tutor.problem.read.text.entries import AlreadyReported, brief, quoted, suggestion
from tutor.problem.read.values.ordering import Ordering
from tutor.problem.read.values.tokens import plain
from tutor.problem.read.values.values import Values
from tutor.units import LENGTH

MIDDLES = {"mid", "middle", "midspan", "mid-span", "midpoint", "centre", "center"}


class Leg(Struct, frozen=True):
    """A member as a run passes along it, starting `offset` from the run's first joint."""

    member: Member
    offset: Number
    forward: bool

    @property
    def end(self) -> Number:
        return self.offset + self.member.length

    def local(self, distance: Number) -> Number:
        return distance - self.offset if self.forward else self.end - distance


class Run(Struct, frozen=True):
    """A straight line of members between two joints, as named: one member, perhaps backwards, or several."""

    name: str
    first: Joint
    last: Joint
    legs: tuple[Leg, ...]

    @property
    def length(self) -> Number:
        return self.legs[-1].end


def split_name(name: str, joints: Collection[str]) -> tuple[str, str]:
    """The two joints in `AB` or `B1-B2`."""
    parts = [part.strip() for part in name.replace("–", "-").split("-")]
    readings = [(parts[0], parts[1])] if len(parts) == 2 else [(name[:i], name[i:]) for i in range(1, len(name))]
    found = [(first, last) for first, last in readings if first in joints and last in joints]
    if len(found) > 1:
        spellings = " or ".join(f"`{first}-{last}`" for first, last in found)
        raise Refusal(f"{quoted(name)} can be split into joints in more than one way.", f"Write {spellings}.")
    if not found:
        raise Refusal(
            f"{quoted(name)} does not name two joints.",
            f"A member is named by its ends, as `AB` or `B1-B2`. The joints are {', '.join(joints)}.",
        )
    return found[0]


@dataclass
class Layout:
    """The structure so far. A joint that is None is at fault, as is some member if `broken`; both are reported."""

    values: Values
    ordering: Ordering
    joints: dict[str, Joint | None] = field(default_factory=dict)
    members: list[Member] = field(default_factory=list)
    broken: bool = False
    in_space: bool = False
    unsided: set[Joint] = field(default_factory=set)  # joints with a slider that was not put on either member
    stations: list[tuple[Point, int]] = field(default_factory=list)  # each place named along a member, and its line

    path: tuple[Stage, ...] | None = None  # of a unit or moving load; empty if it is at fault
    moving: bool = False
    curve: Arch | Cable | None = None
    unknown: Designed | None = None

    def joint(self, name: str) -> Joint:
        if name not in self.joints:
            if not self.joints:
                raise AlreadyReported
            raise Refusal(f"There is no joint {quoted(name)}.", suggestion(name, self.joints))
        if (joint := self.joints[name]) is None:
            raise AlreadyReported
        return joint

    def ends(self, name: str) -> tuple[Joint, Joint]:
        if not self.joints:
            raise AlreadyReported
        first, last = map(self.joint, split_name(name, self.joints))
        if first is last:
            raise Refusal(f"{quoted(name)} joins a joint to itself.", "Name two different joints.")
        return first, last

    def run(self, name: str) -> Run:
        first, last = self.ends(name)
        direct = [member for member in self.members if {member.start, member.end} == {first, last}]
        legs = [Leg(direct[0], ZERO, direct[0].start is first)] if direct else list(self._walk(first, last))
        if legs and last in (legs[-1].member.start, legs[-1].member.end):
            return Run(name, first, last, tuple(legs))
        if self.broken:
            raise AlreadyReported
        raise Refusal(f"There is no member {quoted(name)}.", suggestion(name, [m.name for m in self.members]))

    def _walk(self, here: Joint, last: Joint) -> Iterator[Leg]:
        if self.in_space:
            return
        heading, offset = last.position.minus(here.position), ZERO
        while here is not last:
            for member in self.members:
                forward = member.start is here
                if here not in (member.start, member.end) or member.chord.cross(heading):
                    continue
                if self.ordering.sign(member.chord.dot(heading)) == (1 if forward else -1):
                    yield Leg(member, offset, forward)
                    here, offset = member.other_end(here), offset + member.length
                    break
            else:
                return

    def distance(self, run: Run, text: str, what: str, line: int) -> Number:
        """A distance from the run's first joint, or the name of a joint on it."""
        for leg in run.legs:
            for joint, at in ((leg.member.start, ZERO), (leg.member.end, leg.member.length)):
                if joint.name == text and (what == "@" or not text[0].isdigit()):
                    if text in self.values.used or self.values.is_given(text):
                        raise Refusal(f"`{text}` is both a joint and a symbol.", "Rename one of them.", line)
                    return leg.offset + at if leg.forward else leg.end - at
        if text in self.joints and text not in self.values.used and text[0].isupper() and text != "L":
            raise Refusal(f"Joint `{text}` is not on {run.name}.", "Give a distance, or a joint of that member.", line)
        if self.names_the_middle(text):
            return run.length / 2
        at = self.length_typed(text, [leg.end for leg in run.legs], "The distance" if what == "@" else what, line)
        if not (self.ordering.require_not_negative(at) and self.ordering.require_not_negative(run.length - at)):
            length = brief(run.length)
            raise Refusal(
                f"{quoted(text)} is not on {run.name}, which is {length} long.",
                f"Measure from {run.first.name}: give a distance from 0 to {length}.",
                line,
            )
        return at

    def length_typed(self, text: str, ends: Sequence[Number], what: str, line: int) -> Number:
        """A decimal that is an irrational length to the figures typed means that length, if it has figures enough."""
        value = self.values.measured(text, LENGTH, what, line)
        typed = re.fullmatch(r"(\d+)(?:\.(\d+))? ?(?:m|cm|mm|ft|in)?", plain(text))
        if typed is None or not value.number:
            return value.number
        decimals = len(typed[2] or "")
        figures = len((typed[1] + (typed[2] or "")).lstrip("0"))
        slack = float(value.number / value.written.value) * 10**-decimals / 2
        for end in ends:
            if end.is_constant and end.fraction is None and abs(gap := float(value.number - end)) <= slack:
                # 4.1 may well be meant to fall short of √17, but a distance past the end can mean nothing else.
                overshoots = gap > 0 and end is ends[-1]
                if figures >= (4 if not decimals else 2 if overshoots else 3):
                    return end
        return value.number

    def names_the_middle(self, text: str) -> bool:
        return text.lower() in MIDDLES and text not in self.values.used and not self.values.is_given(text)

    def legs_at(self, run: Run, distance: Number) -> list[Leg]:
        """The leg at that distance, or the two that meet there."""
        compare = self.ordering.compare
        return [leg for leg in run.legs if compare(leg.offset, distance) <= 0 <= compare(leg.end, distance)]

    def point(self, leg: Leg, distance: Number, line: int) -> Point:
        point = Point(leg.member, leg.local(distance))
        self.stations.append((point, line))
        return point


def unsided_release(joint: Joint) -> Refusal:
    """The refusal of a release that could be on either side of a force."""
    return Refusal(
        f"A force acts at {joint.name}, but the release there does not say which side of it the joint is on.",
        f"Name the released member in `releases`, as in `V(AB@{joint.name})`.",
    )
