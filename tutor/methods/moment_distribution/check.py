"""The table keeps every joint in balance whatever slips are in it. What tests it is that the ends turn together."""

from tutor.algebra import Number
from tutor.log.arithmetic import Formula, value_of
from tutor.log.formula import Line, Name, nonzero, plus
from tutor.mechanics.frames.skeleton import End
from tutor.methods.moment_distribution.steps import RotationCheck
from tutor.working.ends.fixed_ends import FixedEnds
from tutor.working.ends.model import clockwise, span_name
from tutor.working.ends.movements import require_equal
from tutor.working.writing.sums import signed_product


def rotation_check(fixed: FixedEnds) -> RotationCheck | None:
    """At the first joint that turns and has two members to compare. None if the frame sways."""
    model = fixed.model
    for joint in () if model.sways else model.skeleton.turning:
        ends = [end for end in model.skeleton.ends_at[joint] if end in fixed.clamped and not end.beam.slides_at][:2]
        lines = [_rotation(fixed, end) for end in ends]
        if len(ends) == 2 and lines[0].value:
            require_equal([(lines[0].number, lines[1].number)], model.names.signs, "The rotation of a joint")
            return RotationCheck(joint.name, tuple(span_name(end.beam) for end in ends), tuple(lines))
    return None


def _rotation(fixed: FixedEnds, end: End) -> Line:
    """θ = L[2(Mᵢⱼ − Mᶠᵢⱼ) − (Mⱼᵢ − Mᶠⱼᵢ)]/6EI, from the two slope-deflection equations of a member."""
    model, terms = fixed.model, []
    for each, multiple in ((end, 2), (end.far, -1)):
        moment = model.core.final.value(each.force("M")) * clockwise(each) * model.turn
        if parts := nonzero(moment, signed_product((fixed.clamped[each],), -1)):
            terms.append(signed_product((Number.of(multiple), plus(parts))))
    L, EI = Formula(end.beam.length), Formula(model.rigidity[end.beam])
    working = (L / (6 * EI) * Formula(plus(terms))).node
    return Line(Name("theta", (end.joint.name,)), value_of(working), (working,), uses=())
