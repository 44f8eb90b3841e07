"""Which beams can be worked with no horizontal force at all."""

from tutor.problem.loads import Couple, Misfit, Settlement, Temperature
from tutor.problem.model import Problem
from tutor.problem.quantities import InternalForce, Reaction
from tutor.problem.structure import Structure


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
