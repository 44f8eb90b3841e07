"""A beam as a row of spans between its supports."""

from itertools import pairwise

from msgspec import Struct

from tutor.algebra import Number
from tutor.log.formula import Span
from tutor.problem.model.structure import Joint, Member, Release, Structure
from tutor.working.displacements import irregular
from tutor.working.primary.structure import PrimaryStructure


class BeamSpan(Struct, frozen=True, eq=False):
    members: tuple[Member, ...]

    @property
    def left(self) -> Joint:
        return self.members[0].start

    @property
    def right(self) -> Joint:
        return self.members[-1].end

    @property
    def length(self) -> Number:
        return self.right.position.x - self.left.position.x

    @property
    def name(self) -> Span:
        return Span((self.left.name, self.right.name))

    def other_end(self, joint: Joint) -> Joint:
        return self.right if joint is self.left else self.left

    def moment_at(self, joint: Joint) -> Release:
        return Release(self.members[0 if joint is self.left else -1].end_section(joint), "M")


def spans_of(structure: Structure) -> list[BeamSpan]:
    """A continuous beam's spans, from the left."""
    beams = structure.beams
    joints = [beams[0].start, *(beam.end for beam in beams)]
    held = [i for i, joint in enumerate(joints) if any(r.axis != "x" for r in structure.restraints_at[joint])]
    return [BeamSpan(tuple(beams[first:last])) for first, last in pairwise(held)]


def obstacle(primary: PrimaryStructure) -> str:
    """Why the equation does not apply to an indeterminate structure, if it does not."""
    structure = primary.structure
    if not structure.is_level_beam:
        return "it is for one straight beam, with `structure: beam` and no bars"
    if structure.releases:
        return "it needs a beam that is continuous, with no hinge or slider"
    if "V" in primary.counted:
        return "it counts bending alone, but `deformations` has `shear`"
    problem = primary.problem
    if reason := irregular.curved_shapes(problem) or irregular.rigid_beams(problem) or irregular.hinge_springs(problem):
        return reason
    for joint, held in structure.restraints_at.items():
        axes = {restraint.axis for restraint in held}
        if any(r.stiffness for r in held if r.axis != "x"):
            return f"it needs rigid supports, but there is a spring at {joint.name}"
        if "n" in axes or ("m" in axes and "y" not in axes):
            return f"the support at {joint.name} does not hold the beam at one level"
    for span in spans_of(structure):
        if any(member.properties.EI != span.members[0].properties.EI for member in span.members):
            return f"it needs one EI in each span, but EI changes between {span.left.name} and {span.right.name}"
    spare = sum(restraint.axis == "x" for restraint in structure.restraints) - 1
    return "" if len(primary.equilibrium.self_stresses) > spare else "statics gives every support moment"
