"""Static and kinematic indeterminacy, by counting."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from tutor.algebra import ONE
from tutor.algebra.elimination import Elimination, Row
from tutor.problem.structure import Structure


@dataclass(frozen=True)
class Counts:
    structure: Structure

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
        """Equations that hinges and sliders add at each joint. Pinning all k beams there adds k − 1."""
        structure = self.structure
        released = Counter(release.section.joint for release in structure.releases)
        return {
            joint.name: released[joint] - (not structure.takes_moment(joint))
            for joint in structure.joints
            if released[joint]
        }

    @property
    def conditions(self) -> int:
        return sum(self.conditions_at.values())

    @property
    def loops(self) -> int:
        return len(self.structure.members) - len(self.structure.joints) + 1

    @property
    def joint_freedoms(self) -> int:
        return 3 * self.beam_joints + 2 * self.bar_joints

    @property
    def static(self) -> int:
        unknowns = 3 * len(self.structure.beams) + len(self.structure.bars) + self.reactions
        return unknowns - self.joint_freedoms - self.conditions

    @property
    def external(self) -> int:
        return self.reactions - 3

    @property
    def internal(self) -> int:
        return self.static - self.external

    @property
    def rigid_reactions(self) -> int:
        return sum(restraint.stiffness is None for restraint in self.structure.restraints)

    @property
    def kinematic(self) -> int:
        return self.joint_freedoms + self.conditions - self.rigid_reactions

    @cached_property
    def length_constraints(self) -> int:
        """How many freedoms go if beams keep their length. It is a rank: a beam between two pins removes none."""
        structure = self.structure
        index = {joint: 2 * i for i, joint in enumerate(structure.joints)}
        columns = 2 * len(index)
        held: list[Row] = [
            {index[r.joint]: r.direction.x, index[r.joint] + 1: r.direction.y}
            for r in structure.restraints
            if r.stiffness is None and r.axis != "m"
        ]
        lengths = []
        for beam in structure.beams:
            start, end, (dx, dy) = index[beam.start], index[beam.end], beam.chord
            lengths.append({start: -dx, start + 1: -dy, end: dx, end + 1: dy})
            if any(structure.is_released(beam, joint, "N") for joint in (beam.start, beam.end)):
                lengths[-1][columns] = ONE
                columns += 1
        return Elimination(held + lengths, columns).rank - len(held)

    def named(self, name: str) -> int:
        values = {"Ds": self.static, "Dse": self.external, "Dsi": self.internal, "Dk": self.kinematic}
        return self.kinematic - self.length_constraints if name == "Dk_rigid" else values[name]
