"""Which beams can be worked with no horizontal force at all."""

from msgspec.structs import replace

from tutor.errors import Refusal
from tutor.problem.model.loads import Couple, Misfit, Settlement, Temperature
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import Count, Displacement, ExtremeDisplacement, InternalForce, Reaction
from tutor.problem.model.structure import RIGHT, Restraint, Structure


def is_transverse_beam(problem: Problem) -> bool:
    """True if nothing pulls along a straight, level beam, and the file releases no such force."""
    structure, problem = problem.structure, problem.whole or problem
    named = [request.quantity for request in problem.redundants or ()]
    horizontal = [r for r in structure.restraints if r.direction.x]
    return not any(
        (
            structure.bars,
            not structure.beams_are_level,
            any(restraint.direction.y for restraint in horizontal),
            any(not isinstance(load, Couple) and load.direction.x for load in problem.loads),
            any(isinstance(action, Settlement) and any(map(action.along, horizontal)) for action in problem.imposed),
            len(horizontal) > 1
            and any(isinstance(a, Misfit) or (isinstance(a, Temperature) and a.mean) for a in problem.imposed),
            any(isinstance(q, InternalForce) and q.component == "N" for q in named),
            any(isinstance(q, Reaction) and _is_horizontal(q, structure) for q in named),
        )
    )


def _is_horizontal(reaction: Reaction, structure: Structure) -> bool:
    return reaction.axis == "x" or (reaction.axis == "n" and bool(structure.roller_normals[reaction.joint].x))


def held_against_sliding(problem: Problem) -> Problem:
    """A beam on rollers alone, with nothing to push it along, is given a horizontal reaction that carries nothing."""
    structure = problem.structure
    if not structure.restraints or structure.in_space or any(r.direction.x for r in structure.restraints):
        return problem
    counting = problem.classifies or any(isinstance(r.quantity, Count) for r in problem.requests)
    reciprocal = (load for system in problem.reciprocal for load in system if not isinstance(load, Couple))
    if counting or not is_transverse_beam(problem) or any(load.direction.x for load in reciprocal):
        return problem
    for request in problem.requests:
        quantity = getattr(request.quantity, "of", request.quantity)
        if isinstance(quantity, Displacement | ExtremeDisplacement) and quantity.axis == "x":
            cause = f"{request.text} has no value: the beam is on rollers alone, and is free to slide."
            raise Refusal(cause, "Change a roller to a pin.", request.line)
    nominal = Restraint(structure.restraints[0].joint, "x", RIGHT, nominal=True)
    return replace(problem, structure=replace(structure, restraints=(nominal, *structure.restraints)))
