"""The printed check of a displacement method."""

from collections.abc import Collection, Iterator

from tutor.algebra import total
from tutor.errors import CheckError
from tutor.log.arithmetic import value_of
from tutor.log.formula import Equation, Node, plus
from tutor.mechanics.core.free_bodies import Unknown
from tutor.problem.model.loads import Couple, Force
from tutor.problem.model.structure import RIGHT, UP, Joint, Release, Vector
from tutor.working.ends.steps import JointCheck
from tutor.working.primary.core import CoreSolution
from tutor.working.writing.sums import signed_product


def joint_check(core: CoreSolution, known: Collection[Unknown], positive: str) -> JointCheck | None:
    """The equation of a free joint that has most terms. None if no joint has one worth writing."""
    structure, options = core.structure, []
    for joint in structure.joints:
        ends = [Release(beam.end_section(joint), "M") for beam in structure.beams_at(joint)]
        if len(ends) > 1 and not structure.is_clamped(joint) and all(end in known for end in ends):
            options.append((joint, "m", list(_moments(core, joint, 1 if positive == "clockwise" else -1))))
        elif not ends and not structure.restraints_at[joint]:
            options += [(joint, axis, list(_forces(core, joint, way))) for axis, way in (("y", UP), ("x", RIGHT))]
    best = max(options, key=lambda option: len(option[2]), default=None)
    if best is None or len(best[2]) < 2:
        return None
    joint, axis, terms = best
    if total(map(value_of, terms)):
        raise CheckError("A joint is out of balance.")
    couples = sum(isinstance(load, Couple) for load in core.primary.loading.at_joint.get(joint, ()))
    own = terms[: len(terms) - couples] if axis == "m" else terms
    applied = -total(map(value_of, terms[len(own) :]))
    return JointCheck(joint.name, axis, Equation(plus(own), applied), positive)


def _moments(core: CoreSolution, joint: Joint, turn: int) -> Iterator[Node]:
    for beam in core.structure.beams_at(joint):
        if moment := core.final.value(Release(beam.end_section(joint), "M")):
            yield moment * turn * (1 if beam.start is joint else -1)
    yield from (load.size * turn for load in core.primary.loading.at_joint.get(joint, ()) if isinstance(load, Couple))


def _forces(core: CoreSolution, joint: Joint, way: Vector) -> Iterator[Node]:
    for bar in core.structure.members_at[joint]:
        if all(factors := (core.final.tension(bar), bar.along.dot(way))):
            yield signed_product(factors, 1 if bar.start is joint else -1)
    for load in core.primary.loading.at_joint.get(joint, ()):
        if isinstance(load, Force) and (cosine := load.direction.dot(way)):
            yield signed_product((load.size, cosine))
