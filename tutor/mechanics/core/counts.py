"""Static and kinematic indeterminacy, by counting."""

from collections import Counter
from functools import cached_property

from msgspec import Struct

from tutor.algebra import ONE
from tutor.algebra.elimination import Elimination, Row
from tutor.problem.model.structure import Structure


class Counts(Struct, frozen=True, dict=True):
    structure: Structure

    @property
    def shifts(self) -> int:
        """The ways in which a point can move."""
        return 3 if self.structure.in_space else 2

    @property
    def freedoms(self) -> int:
        """The ways in which a body can move."""
        return 6 if self.structure.in_space else 3

    @property
    def reactions(self) -> int:
        return len(self.structure.restraints)

    @cached_property
    def beam_joints(self) -> int:
        return sum(bool(self.structure.beams_at(joint)) for joint in self.structure.joints)

    @property
    def bar_joints(self) -> int:
        return len(self.structure.joints) - self.beam_joints

    @cached_property
    def conditions_at(self) -> dict[str, int]:
        """Equations that releases add at each joint. Pinning all k beams there adds k − 1, or in space 3(k − 1)."""
        structure = self.structure
        released = Counter(release.section.joint for release in structure.releases)
        return {
            joint.name: (released[joint] - (not structure.takes_moment(joint))) * (self.freedoms - self.shifts)
            for joint in structure.joints
            if released[joint]
        }

    @property
    def conditions(self) -> int:
        return sum(self.conditions_at.values()) + len(self.structure.pulleys)

    @property
    def loops(self) -> int:
        return len(self.structure.members) - len(self.structure.joints) + 1

    @property
    def joint_freedoms(self) -> int:
        return self.freedoms * self.beam_joints + self.shifts * self.bar_joints

    @property
    def static(self) -> int:
        unknowns = self.freedoms * len(self.structure.beams) + len(self.structure.bars) + self.reactions
        return unknowns - self.joint_freedoms - self.conditions

    @property
    def external(self) -> int:
        return self.reactions - self.freedoms

    @property
    def internal(self) -> int:
        return self.static - self.external

    @property
    def rigid_reactions(self) -> int:
        return sum(restraint.stiffness is None for restraint in self.structure.restraints)

    @property
    def kinematic(self) -> int:
        return self.joint_freedoms + self.conditions + len(self.structure.hinge_springs) - self.rigid_reactions

    @cached_property
    def length_constraints(self) -> int:
        """How many freedoms go if beams keep their length. It is a rank: a beam between two pins removes none."""
        structure = self.structure
        index = {joint: 3 * i for i, joint in enumerate(structure.joints)}
        columns = 3 * len(index)
        held: list[Row] = [
            {index[r.joint] + axis: r.direction[axis] for axis in range(3)}
            for r in structure.restraints
            if r.stiffness is None and not r.axis.startswith("m")
        ]
        lengths = []
        for beam in structure.beams:
            ends = (beam.start, -1), (beam.end, 1)
            lengths.append({index[joint] + axis: beam.chord[axis] * way for joint, way in ends for axis in range(3)})
            if any(structure.is_released(beam, joint, "N") for joint in (beam.start, beam.end)):
                lengths[-1][columns] = ONE
                columns += 1
        return Elimination(held + lengths, columns).rank - len(held)

    def named(self, name: str) -> int:
        values = {"Ds": self.static, "Dse": self.external, "Dsi": self.internal, "Dk": self.kinematic}
        return self.kinematic - self.length_constraints if name == "Dk_rigid" else values[name]
