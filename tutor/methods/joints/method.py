"""The method of joints: ΣFx = 0 and ΣFy = 0 at one joint after another, each with at most two unknowns."""

from collections.abc import Sequence

from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.core.statics import Solve
from tutor.mechanics.trusses.statics import Idle
from tutor.methods.joints.steps import Joints, ZeroForce
from tutor.working.method import TrussMethod, Worked
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.trusses.form import stuck
from tutor.working.trusses.free_bodies import TrussWriter
from tutor.working.writing.names import span_of


class MethodOfJoints(TrussMethod):
    boxes_its_results = True

    def obstacle(self, primary: PrimaryStructure) -> str:
        return super().obstacle(primary) or stuck(primary)

    def work(self, core: CoreSolution, reactions: Sequence[Unknown], *, alone: bool) -> Worked:
        writer = TrussWriter(core)
        return Worked([by_joints(writer)], writer.results())


def by_joints(writer: TrussWriter, *, remaining: bool = False) -> Joints:
    """Goes on from whatever is known. A section opens a truss that has no joint to start from."""
    truss, bodies, last = writer.truss, [], None
    zero = tuple(map(zero_force, truss.inspect()))
    used: list[Solve] = []
    while not truss.is_solved:
        if last := truss.next_joint(last):
            body, solves = writer.joint(last)
            used += solves
        else:
            body = writer.opening()
        bodies.append(body)
    return Joints(zero, tuple(bodies), writer.spare(used), remaining)


def zero_force(idle: Idle) -> ZeroForce:
    """With the reason that a joint gives for it."""
    reason = "pair" if len(idle.bars) > 1 else "line" if idle.others or idle.loaded else "alone"
    bars, others, earlier = (tuple(map(span_of, each)) for each in (idle.bars, idle.others, idle.idle))
    return ZeroForce(idle.joint.name, bars, reason, others, idle.loaded, earlier)


METHOD = MethodOfJoints
