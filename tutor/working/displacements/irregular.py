"""Members and loads that the methods which rest on standard shapes and formulas cannot take."""

from tutor.problem.model.loads import Distributed
from tutor.problem.model.problem import Problem


def curved_shapes(problem: Problem) -> str:
    """Why M/EI is not made of rectangles, triangles and parabolas, if it is not."""
    for beam in problem.structure.beams:
        if "M" in beam.varies_in:
            return f"it needs one EI along each member, but that of {beam.name} varies"
    for load in problem.loads:
        if isinstance(load, Distributed) and load.curve:
            return f"it takes uniform and linearly varying loads, but that on {load.member.name} is curved"
    return ""


def rigid_beams(problem: Problem) -> str:
    """The obstacle that a rigid beam is to a route, or nothing."""
    rigid = (beam for beam in problem.structure.beams if "M" in beam.rigid_in)
    return next((f"its formulas are for beams that bend, but {beam.name} is rigid" for beam in rigid), "")


def hinge_springs(problem: Problem) -> str:
    """The obstacle that a spring between members is to a route, or nothing."""
    springs = problem.structure.hinge_springs
    return next((f"it cannot take the rotational spring between the members at {s.joint.name}" for s in springs), "")
