"""Finds how an unstable structure moves, and why."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import Literal

from msgspec import Struct

from tutor.algebra import ONE, ZERO, Number
from tutor.algebra.elimination import Basis, Elimination, Row, dot
from tutor.mechanics.core.equilibrium import Equilibrium, Redundant, ReleasedReaction, restraints_among
from tutor.problem.model.structure import Joint, Member, Release, Restraint, Vector

Cause = Literal["few", "parallel", "concurrent", "panel", "swinging", "line", "sliding", "linkage"]


class Mechanism(Struct, frozen=True):
    """`weights` combine the equations of equilibrium into nothing; they are the movements, reversed."""

    weights: Row
    moving: tuple[Joint, ...]
    cause: Cause
    joints: tuple[Joint, ...] = ()
    centre: Vector | None = None


def mechanisms(equilibrium: Equilibrium, released: Sequence[Redundant] = ()) -> list[Mechanism]:
    """One for each independent way in which the structure, with these further releases, moves unstrained."""
    rows = [*equilibrium.rows, *map(equilibrium.row, released)]
    gone = restraints_among(released)
    restraints = [restraint for restraint in equilibrium.structure.restraints if restraint not in gone]
    rigid = list(_rigid_movements(equilibrium, released, restraints))
    seen = Basis(mechanism.weights for mechanism in rigid)
    others = [weights for weights in Elimination(rows, equilibrium.unknowns).left_null_space() if seen.add(weights)]
    return rigid + [_Motion(equilibrium, released, restraints, weights).mechanism() for weights in others]


def _rigid_movements(
    equilibrium: Equilibrium, released: Sequence[Redundant], restraints: list[Restraint]
) -> Iterator[Mechanism]:
    """The ways of moving as one body. Each is a shift (u, v) of the origin and a turn about it."""

    def resists(restraint: Restraint) -> Row:
        turning = ONE if restraint.axis == "m" else restraint.joint.position.cross(restraint.direction)
        return dict(enumerate((*restraint.direction, turning)))

    structure = equilibrium.structure
    for movement in Elimination(list(map(resists, restraints)), 3).null_space():
        u, v, turn = (movement.get(index, ZERO) for index in range(3))
        shifts = {joint: Vector(u, v).plus(joint.position.left.scaled(turn)) for joint in structure.joints}
        weights = {
            index: -(turn if axis == "m" else shifts[joint]["xy".index(axis)])
            for (joint, axis), index in equilibrium.equation.items()
            if axis != "pulley"
        }
        # A pin has no rotation of its own, so the beams' ends turn against it.
        for index, force in enumerate((*structure.releases, *released), len(equilibrium.equation)):
            if isinstance(force, ReleasedReaction):
                weights[index] = dot(resists(force.restraint), movement) / force.scale
            elif force.component == "M" and (pin := force.section.joint) and not structure.takes_moment(pin):
                weights[index] = -turn if pin is force.section.member.start else turn
        moving = tuple(joint for joint, shift in shifts.items() if any(shift))
        centre = Vector(-v / turn, u / turn) if turn else None
        forces = sum(restraint.axis != "m" for restraint in restraints)
        cause: Cause = "parallel" if not turn and forces > 1 else "few" if len(restraints) < 3 else "concurrent"
        pivot = tuple(joint for joint in structure.joints if joint not in moving)
        yield Mechanism(weights, moving, cause, pivot, centre)


class _Motion:
    """A movement of parts against each other."""

    def __init__(
        self, equilibrium: Equilibrium, released: Sequence[Redundant], restraints: list[Restraint], weights: Row
    ) -> None:
        structure = equilibrium.structure
        self.weights, self.restraints = weights, restraints
        self.shift = {
            joint: Vector(*(-weights.get(equilibrium.equation[joint, axis], ZERO) for axis in "xy"))
            for joint in structure.joints
        }
        releases = enumerate((*structure.releases, *released), len(equilibrium.equation))
        self.opening = [force for index, force in releases if isinstance(force, Release) and weights.get(index)]
        cut = {force.section.member for force in released if isinstance(force, Release)}
        self.members = [member for member in structure.members if member.bends or member not in cut]
        self.neighbours: dict[Joint, list[Joint]] = defaultdict(list)
        for member in self.members:
            self.neighbours[member.start].append(member.end)
            self.neighbours[member.end].append(member.start)

    def mechanism(self) -> Mechanism:
        moving = tuple(joint for joint, shift in self.shift.items() if any(shift))
        sliders = [r.section.joint for r in self.opening if r.component != "M" and r.section.member.bends]
        held = {restraint.joint for restraint in self.restraints}
        swinging = [j for j in moving if len(self.neighbours[j]) < 2 and j not in held and self._on_a_bar(j)]
        causes: tuple[tuple[Cause, tuple[Joint, ...]], ...] = (
            ("sliding", tuple(filter(None, sliders))[:1]),
            ("swinging", tuple(swinging[:1])),
            ("panel", next(self._panels(), ())),
            ("line", next(self._hinges_in_line(), ())),
        )
        cause, joints = next((pair for pair in causes if pair[1]), ("linkage", self._hinges()))
        return Mechanism(self.weights, moving, cause, joints)

    def _on_a_bar(self, joint: Joint) -> bool:
        return not any(member.bends and joint in (member.start, member.end) for member in self.members)

    def _turn(self, member: Member) -> Number:
        return member.chord.cross(self.shift[member.end].minus(self.shift[member.start])) / member.chord.dot(
            member.chord
        )

    def _panels(self) -> Iterator[tuple[Joint, ...]]:
        """Four members round a panel whose diagonal changes its length."""
        for first in self.shift:
            for left, right in combinations(self.neighbours[first], 2):
                for opposite in self.neighbours[left]:
                    if opposite is first or opposite not in self.neighbours[right]:
                        continue
                    corners = (first, left, opposite, right)
                    diagonal = opposite.position.minus(first.position)
                    flat = any(_in_line(*three) for three in combinations(corners, 3))
                    if not flat and diagonal.dot(self.shift[opposite].minus(self.shift[first])):
                        yield corners

    def _parts(self) -> list[set[Joint]]:
        """The joints of each set of members that move as one body."""
        parts: list[tuple[tuple[Number, Vector], set[Joint]]] = []
        for member in self.members:
            turn = self._turn(member)
            movement = turn, self.shift[member.start].minus(member.start.position.left.scaled(turn))
            joints = next((found for known, found in parts if known == movement), None)
            if joints is None:
                parts.append((movement, joints := set()))
            joints |= {member.start, member.end}
        return [joints for _, joints in parts]

    def _hinges(self) -> tuple[Joint, ...]:
        parts = self._parts()
        return tuple(joint for joint in self.shift if sum(joint in part for part in parts) > 1)

    def _hinges_in_line(self) -> Iterator[tuple[Joint, ...]]:
        held = {restraint.joint for restraint in self.restraints}
        hinges = self._hinges()
        pivots = [joint for joint in self.shift if joint in hinges or joint in held]
        for one, other in combinations(self._parts(), 2):
            for middle in (joint for joint in hinges if joint in one & other and any(self.shift[joint])):
                sides = ([j for j in pivots if j in part and j is not middle] for part in (one, other))
                yield from ((a, middle, b) for a, b in product(*sides) if _in_line(a, middle, b))


def _in_line(a: Joint, b: Joint, c: Joint) -> bool:
    return not b.position.minus(a.position).cross(c.position.minus(a.position))
