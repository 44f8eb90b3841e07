"""The equations of equilibrium of any plane structure.

A member's unknowns are N/L, V/L and M at its first joint. Dividing by the length keeps the
equations free of surds: the force on a joint is then a multiple of the member's chord.
"""

from collections.abc import Iterable
from functools import cached_property

from msgspec import Struct

from tutor.algebra import ONE, ZERO, Number, Signs
from tutor.algebra.elimination import Elimination, Row, dot
from tutor.mechanics.core.loading import Loading
from tutor.problem.model.loads import Couple
from tutor.problem.model.quantities import Reaction
from tutor.problem.model.structure import (
    RIGHT,
    UP,
    Axis,
    Component,
    Joint,
    Member,
    Release,
    Restraint,
    Section,
    Structure,
    Vector,
)


class ReleasedReaction(Struct, frozen=True):
    """A support taken away. The redundant is the reaction's component along `axis`: `scale` times the reaction."""

    restraint: Restraint
    axis: Axis
    scale: Number = ONE

    @staticmethod
    def of(restraint: Restraint) -> "ReleasedReaction":
        return ReleasedReaction(restraint, restraint.axis)


Redundant = ReleasedReaction | Release


def bar_force(bar: Member) -> Release:
    """The axial force in a bar, as an unknown."""
    return Release(Section(bar, ZERO, True), "N")


def restraints_among(forces: Iterable[Redundant]) -> set[Restraint]:
    """The restraints whose reactions are among these forces."""
    return {force.restraint for force in forces if isinstance(force, ReleasedReaction)}


def force_at(section: Section, component: Component) -> Release:
    """A bar has one force, wherever it is cut."""
    return Release(section, component) if section.member.bends else bar_force(section.member)


class Equilibrium:
    def __init__(self, structure: Structure, signs: Signs) -> None:
        self.structure, self.signs = structure, signs
        self.column: dict[Member | Restraint, int] = {}
        self.member_of: list[Member] = []  # for each of the members' unknowns
        for member in structure.members:
            self.column[member] = len(self.member_of)
            self.member_of += [member] * (3 if member.bends else 1)
        self.unknowns = len(self.member_of)
        for restraint in structure.restraints:
            self.column[restraint] = self.unknowns
            self.unknowns += 1
        axes = [(j, axis) for j in structure.joints for axis in "xym" if axis != "m" or structure.takes_moment(j)]
        axes += [(pulley.joint, "pulley") for pulley in structure.pulleys]
        self.equation: dict[tuple[Joint, str], int] = {key: index for index, key in enumerate(axes)}
        self.rows: list[Row] = [{} for _ in axes]
        for member in structure.members:
            self._add_member(member)
        for restraint in structure.restraints:
            self._put(restraint.joint, self.column[restraint], restraint.direction, ONE * int(restraint.axis == "m"))
        for pulley in structure.pulleys:
            first, second = pulley.first, pulley.second
            one_tension = {self.column[first]: first.length, self.column[second]: -second.length}
            self.rows[self.equation[pulley.joint, "pulley"]] = one_tension
        self.rows += [self.row(release) for release in structure.releases]

    def _put(self, joint: Joint, column: int, force: Vector, moment: Number) -> None:
        for axis, value in (("x", force.x), ("y", force.y), ("m", moment)):
            if value and (joint, axis) in self.equation:
                self.rows[self.equation[joint, axis]][column] = value

    def _add_member(self, member: Member) -> None:
        first, chord, nothing = self.column[member], member.chord, Vector(ZERO, ZERO)
        self._put(member.start, first, chord, ZERO)
        self._put(member.end, first, chord.scaled(-1), ZERO)
        if member.bends:
            self._put(member.start, first + 1, chord.left.scaled(-1), ZERO)
            self._put(member.end, first + 1, chord.left, -chord.dot(chord))
            self._put(member.start, first + 2, nothing, ONE)
            self._put(member.end, first + 2, nothing, -ONE)

    def row(self, force: Redundant) -> Row:
        """A force in terms of the unknowns, less what the loads along its member add."""
        if isinstance(force, ReleasedReaction):
            return {self.column[force.restraint]: force.scale}
        member = force.section.member
        first = self.column[member]
        if force.component == "M":
            return {first + 1: member.length * force.section.at, first + 2: ONE}
        return {first + (force.component == "V"): member.length}

    def right_side(self, loading: Loading, redundants: tuple[Redundant, ...]) -> Row:
        """For the joints' equations, then one for each release: it passes no force."""
        right: Row = {}

        def load(joint: Joint, force: Vector, moment: Number) -> None:
            for axis, value in (("x", force.x), ("y", force.y), ("m", moment)):
                if value and (index := self.equation.get((joint, axis))) is not None:
                    right[index] = right.get(index, ZERO) - value

        for joint, loads in loading.at_joint.items():
            for item in loads:
                if isinstance(item, Couple):
                    load(joint, Vector(ZERO, ZERO), item.size)
                else:
                    load(joint, item.direction.scaled(item.size), ZERO)
        for member in loading.on_member:
            n, v, m = (part(member.length) for part in loading.passed(member.end_section(member.end)))
            load(member.end, member.along.left.scaled(v).minus(member.along.scaled(n)), -m)
        for index, release in enumerate((*self.structure.releases, *redundants), len(self.equation)):
            if isinstance(release, Release) and release.section.member in loading.on_member:
                right[index] = -loading.passed(release.section).of(release.component)(release.section.at)
        return right

    @cached_property
    def elimination(self) -> Elimination:
        return Elimination(self.rows, self.unknowns)

    @property
    def mechanisms(self) -> int:
        return len(self.elimination.dependent_rows)

    @cached_property
    def self_stresses(self) -> list[Row]:
        """A basis of the sets of forces that balance with no load. A stable structure has one for each redundant."""
        return self.elimination.null_space()

    def in_self_stresses(self, force: Redundant) -> Row:
        """A force's value in each self-stress. Redundants leave a stable structure if these are independent."""
        row = self.row(force)
        return {index: value for index, state in enumerate(self.self_stresses) if (value := dot(row, state))}


def shares_of(reaction: Reaction, structure: Structure) -> list[tuple[Restraint, Number]]:
    """The restraints that make up a component of a reaction, each with its cosine."""
    held = structure.restraints_at[reaction.joint]
    if reaction.axis == "m":
        return [(restraint, ONE) for restraint in held if restraint.axis == "m"]
    if reaction.axis == "n":
        way, held = structure.roller_normals[reaction.joint], [r for r in held if r.stiffness is None]
    else:
        way = RIGHT if reaction.axis == "x" else UP
    return [(restraint, share) for restraint in held if (share := restraint.direction.dot(way))]
