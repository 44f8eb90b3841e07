"""A beam or a frame as slope-deflection and moment distribution take it, with the names of its quantities."""

from collections.abc import Collection
from typing import NamedTuple

from tutor import units
from tutor.algebra import ONE, Number
from tutor.algebra.elimination import Row
from tutor.algebra.forms import combined, varying
from tutor.log.formula import Line, Name, Node, Span
from tutor.mechanics.core.virtual_work import free_strain, rigidity_of
from tutor.mechanics.frames.skeleton import Beam, End, Overhang, Skeleton
from tutor.mechanics.frames.sways import Kinematics
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import AtEnd
from tutor.problem.model.structure import Joint
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure


class Stiffness(NamedTuple):
    """An end's moment, in multiples of EI/L, for a unit rotation of that end, of the far end and of the chord."""

    near: int
    far: int
    chord: int


HELD, PINNED, SLIDING = Stiffness(4, 2, -6), Stiffness(3, 0, -3), Stiffness(1, -1, 0)
FORMS = {HELD: "held", PINNED: "pinned", SLIDING: "sliding"}


def turn_of(problem: Problem) -> int:
    """1 if the page takes end moments as positive clockwise, and −1 if anticlockwise."""
    return 1 if problem.handout.page.end_moments == "clockwise" else -1


def end_name(end: End, mark: str = "") -> Name:
    """M with the near joint and then the far one."""
    return Name("M", (end.joint.name, end.far.joint.name), mark=mark)


def overhang_name(overhang: Overhang) -> Name:
    """The moment on its root."""
    return Name("M", (overhang.root.name, overhang.joints[0].name))


def span_name(beam: Beam) -> Span:
    """A beam, by its two ends."""
    return Span((beam.first.name, beam.last.name))


def chord_name(beam: Beam) -> Name:
    """ψ."""
    return Name("psi", span_name(beam).points)


def clockwise(end: End) -> int:
    """What turns the bending moment at an end into the clockwise moment on it, and back."""
    return 1 if end.joint is end.beam.first else -1


def obstacle(primary: PrimaryStructure) -> str:
    """Why the slope-deflection equations do not describe this structure. Empty if they do."""
    problem, structure = primary.problem, primary.structure
    if problem.travel:
        return "it is for fixed loads, and not for influence lines or moving loads"
    if not structure.beams:
        return "it is for members that bend, and a truss has none"
    if list(primary.counted) != ["M"]:
        return "it takes the members to bend without stretching or shearing"
    if tapered := next((beam for beam in structure.beams if "M" in beam.varies_in), None):
        return f"the rigidity of {tapered.name} varies along it"
    if structure.hinge_springs:
        return "two members are joined by a spring"
    if any("M" in beam.rigid_in and free_strain(beam, "M", problem.imposed) for beam in structure.beams):
        return "a rigid member is curved by temperature"
    skeleton = Skeleton(structure, problem.imposed)
    for end in (end for beam in skeleton.beams if not beam.slides_at for end in beam.ends):
        if skeleton.is_released(end, "V"):
            return f"{end.member.name} slides at {end.joint.name}, and is hinged or rigid too"
    return "" if skeleton.flexible_ends else "statics alone gives the moment at the end of every member that bends"


class FrameModel:
    """`unknowns` name the rotations and the sways. Rigidities are multiples of `base`, where they all can be."""

    def __init__(self, core: CoreSolution, *, turning: Collection[Joint] = (), modified: bool | None = None) -> None:
        """The last end at a pin has the `modified` stiffness unless the file says otherwise, or it is `turning`."""
        problem = core.problem
        self.core, self.names, self.structure, self.loading = core, core.names, core.structure, core.primary.loading
        if not (problem.procedure.modified if modified is None else modified):
            turning = core.structure.joints
        asked = (request.quantity for request in problem.requests if isinstance(request.quantity, AtEnd))
        kept = {joint for each in asked if each.name == "DF" for joint in (each.member.start, each.member.end)}
        self.turn, self.unit = turn_of(problem), core.names.unit(units.MOMENT)
        self.skeleton = Skeleton(core.structure, problem.imposed, kept=kept, turning=turning)
        self.kinematics = Kinematics(self.skeleton, self.turn)
        self.springs = list(self.kinematics.springs())
        count = len(self.kinematics.sways)
        self.unknowns = [Name("theta", (joint.name,)) for joint in self.skeleton.turning]
        self.unknowns += [Name("Delta", (str(number + 1),) if count > 1 else ()) for number in range(count)]
        self.sways = range(self.kinematics.rotations, self.kinematics.size)
        flexible = [beam for beam in self.skeleton.beams if not beam.is_rigid]
        split = {beam: core.primary.rigidities.split(rigidity_of(beam.members[0], "M"), "M") for beam in flexible}
        bases = {base for _, base in split.values()}
        self.base = bases.pop() if len(bases) == 1 and not self.springs else ONE
        self.base = ONE if self.base.is_constant else self.base
        self.rigidity = {
            beam: multiple * base if self.base != 1 else core.names.true(multiple * base)
            for beam, (multiple, base) in split.items()
        }

    def stiffness(self, end: End) -> Stiffness:
        """Of an end that is not pinned."""
        return SLIDING if end.beam.slides_at else PINNED if end.far in self.skeleton.pinned else HELD

    def from_movement(self, end: End) -> Row:
        """What the unknowns add to the end's moment."""
        k, move = self.stiffness(end), self.kinematics
        turns = [(k.near, move.rotation(end.joint)), (k.far, move.rotation(end.far.joint))]
        form = combined([*turns, (k.chord, move.chord(end.beam))])
        return combined([(self.rigidity[end.beam] / end.beam.length, varying(form))])

    def moment(self, name: Name, value: Number, *working: Node, boxed: bool = False) -> Line:
        """An end moment. It keeps its sign, since the page has said what is positive."""
        return Line(name, value, working, unit=self.unit, boxed=boxed)
