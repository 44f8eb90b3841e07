"""The structure: joints, members, supports and releases."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Literal

from msgspec import Struct

from tutor.algebra import ONE, RIGID, ZERO, Number
from tutor.algebra.terms import ALONG
from tutor.units import Measure

Component = Literal["N", "V", "M"]
COMPONENTS: tuple[Component, ...] = ("N", "V", "M")
RIGIDITIES: dict[Component, str] = {"M": "EI", "N": "EA", "V": "GA"}
# A support acts along x, along y, along an inclined normal, or against turning.
# In space it may also act along z, and against turning about x or y.
Axis = Literal["x", "y", "n", "m", "z", "mx", "my"]


class Vector(Struct, frozen=True):
    """`z` is zero but in a space structure. Iterating gives the components in the plane."""

    x: Number
    y: Number
    z: Number = ZERO

    def __iter__(self) -> Iterator[Number]:
        return iter((self.x, self.y))

    def __getitem__(self, axis: int) -> Number:
        return (self.x, self.y, self.z)[axis]

    def plus(self, other: "Vector") -> "Vector":
        return Vector(self.x + other.x, self.y + other.y, self.z + other.z)

    def minus(self, other: "Vector") -> "Vector":
        return Vector(self.x - other.x, self.y - other.y, self.z - other.z if other.z else self.z)

    def scaled(self, factor: Number | int) -> "Vector":
        return Vector(self.x * factor, self.y * factor, self.z * factor)

    def dot(self, other: "Vector") -> Number:
        in_plane = self.x * other.x + self.y * other.y
        return in_plane if self.z is ZERO else in_plane + self.z * other.z

    def cross(self, other: "Vector") -> Number:
        """Its component along z."""
        return self.x * other.y - self.y * other.x

    @property
    def left(self) -> "Vector":
        """This vector turned a quarter turn anticlockwise."""
        return Vector(-self.y, self.x)


RIGHT, UP, NOWHERE = Vector(ONE, ZERO), Vector(ZERO, ONE), Vector(ZERO, ZERO)
DOWN, OUT = Vector(ZERO, -ONE), Vector(ZERO, ZERO, ONE)


class Joint(Struct, frozen=True, eq=False):
    name: str
    position: Vector


class Properties(Struct, frozen=True):
    """A member's section. `written` keeps what the file said, for the statement of the problem.

    A rigidity may be RIGID, or vary with the distance from the member's first joint.
    """

    EI: Number
    EA: Number
    GA: Number
    flexibility: Number | None
    alpha: Number | None
    depth: Number | None
    written: Mapping[str, Measure]
    parts: Mapping[str, tuple[Number, Number]]  # E and I, or E and A, where a rigidity was given as those
    origin: "Joint | None" = None  # from which the file measures x, if a rigidity varies
    Mp: Number | None = None  # RIGID if it never yields


class Member(Struct, frozen=True, eq=False, dict=True):
    """A straight member. Walking from `start` to `end`, its bottom is on the right."""

    name: str
    start: Joint
    end: Joint
    kind: Literal["beam", "bar", "cable"]
    length: Number
    properties: Properties
    line: int

    @property
    def bends(self) -> bool:
        return self.kind == "beam"

    def rigidity(self, component: Component) -> Number:
        section = self.properties
        return section.EI if component == "M" else section.EA if component == "N" else section.GA

    @cached_property
    def rigid_in(self) -> frozenset[Component]:
        """The forces that do not strain it at all."""
        measured = not self.bends and self.properties.flexibility is not None
        return frozenset(c for c in COMPONENTS if self.rigidity(c) is RIGID and not measured)

    @cached_property
    def varies_in(self) -> frozenset[Component]:
        """The forces for which its rigidity changes along it."""
        return frozenset(c for c in COMPONENTS if ALONG in self.rigidity(c).symbols)

    @cached_property
    def chord(self) -> Vector:
        return self.end.position.minus(self.start.position)

    @cached_property
    def along(self) -> Vector:
        return self.chord.scaled(self.length.reciprocal())

    def point(self, at: Number) -> Vector:
        if at is ZERO or at is self.length:
            return self.start.position if at is ZERO else self.end.position
        return self.start.position.plus(self.along.scaled(at))

    def other_end(self, joint: Joint) -> Joint:
        return self.end if joint is self.start else self.start

    def end_section(self, joint: Joint, *, inside: bool = False) -> "Section":
        """The section at one end: against the joint, or `inside` any load that acts on the member's very end."""
        return Section(self, ZERO, inside) if joint is self.start else Section(self, self.length, not inside)


class Point(Struct, frozen=True, cache_hash=True):
    member: Member
    at: Number

    @property
    def position(self) -> Vector:
        return self.member.point(self.at)

    @property
    def joint(self) -> Joint | None:
        """The joint here, if this is an end of the member."""
        return self.member.start if not self.at else self.member.end if self.at == self.member.length else None


class Section(Point, frozen=True):
    """A cut across a member, just `after` or just before any point load at the same distance."""

    after: bool


class Release(Struct, frozen=True, cache_hash=True):
    """An internal force that a hinge, slider or cut does not pass on."""

    section: Section
    component: Component


class Restraint(Struct, frozen=True, eq=False):
    """One reaction of a support. It is rigid unless it has a stiffness.

    A `nominal` one is not in the file. It carries nothing, and only stops a beam on rollers from being free to slide.
    """

    joint: Joint
    axis: Axis
    direction: Vector
    stiffness: Number | None = None
    written: Measure | None = None
    nominal: bool = False


class HingeSpring(Struct, frozen=True, eq=False):
    """A rotational spring between two beams. The moment passes through it, at the `section` on the end of one."""

    joint: Joint
    section: Section
    stiffness: Number
    written: Measure


class Pulley(Struct, frozen=True, eq=False):
    """One cable runs over it without friction, so its two lengths have one tension."""

    joint: Joint
    first: Member
    second: Member


class Structure(Struct, frozen=True, eq=False, dict=True):
    kind: Literal["beam", "frame", "truss", "arch", "cable"]
    joints: tuple[Joint, ...]
    members: tuple[Member, ...]
    restraints: tuple[Restraint, ...]
    releases: tuple[Release, ...]
    roller_normals: Mapping[Joint, Vector]
    in_space: bool = False
    hinge_springs: tuple[HingeSpring, ...] = ()
    pulleys: tuple[Pulley, ...] = ()

    @property
    def is_level_beam(self) -> bool:
        """True of one straight beam, whose members all run to the right."""
        return self.kind == "beam" and not self.bars

    @cached_property
    def beams_are_level(self) -> bool:
        return not any(beam.chord.y for beam in self.beams)

    @property
    def has_inclined_supports(self) -> bool:
        return any(all(restraint.direction) for restraint in self.restraints)

    @cached_property
    def members_at(self) -> Mapping[Joint, list[Member]]:
        meeting: dict[Joint, list[Member]] = {joint: [] for joint in self.joints}
        for member in self.members:
            meeting[member.start].append(member)
            meeting[member.end].append(member)
        return meeting

    @cached_property
    def restraints_at(self) -> Mapping[Joint, list[Restraint]]:
        held: dict[Joint, list[Restraint]] = {joint: [] for joint in self.joints}
        for restraint in self.restraints:
            held[restraint.joint].append(restraint)
        return held

    @cached_property
    def beams(self) -> list[Member]:
        return [member for member in self.members if member.bends]

    @cached_property
    def bars(self) -> list[Member]:
        return [member for member in self.members if not member.bends]

    def beams_at(self, joint: Joint) -> list[Member]:
        return [member for member in self.members_at[joint] if member.bends]

    def is_released(self, member: Member, joint: Joint, component: Component) -> bool:
        return Release(member.end_section(joint), component) in self.releases

    def has_hinge_spring(self, joint: Joint) -> bool:
        return any(spring.joint is joint for spring in self.hinge_springs)

    def is_clamped(self, joint: Joint) -> bool:
        return any(restraint.axis.startswith("m") for restraint in self.restraints_at[joint])

    def takes_moment(self, joint: Joint) -> bool:
        """False of a plain pin, which has no equation of moments."""
        return self.is_clamped(joint) or any(not self.is_released(m, joint, "M") for m in self.beams_at(joint))
