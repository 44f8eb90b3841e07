"""What the writer of a file should be told, though the problem is solved."""

import re
from collections.abc import Iterator, Sequence
from math import isclose

from tutor.log.formula import GREEK
from tutor.log.solution import Solution
from tutor.log.step import Step
from tutor.methods.extreme_deflection.steps import ExtremeDeflection
from tutor.problem.model.problem import Problem
from tutor.solver.applicability import named_methods


def idle_routes(problem: Problem, steps: Sequence[Step]) -> list[str]:
    """The routes that the file names, and that no step has taken."""
    taken = {step.route_taken for step in steps}
    idle = [route for route in problem.displacements if route not in taken]
    return idle if problem.names_routes and not problem.curve else []


def warnings(problem: Problem, idle: Sequence[str], steps: Sequence[Step]) -> Iterator[str]:
    """What the writer of the file should be told, though the problem is solved."""
    for route in idle:
        if any(isinstance(step, ExtremeDeflection) for step in steps):
            reason = "an extreme displacement is found from the elastic curve"
        else:
            reason = "nothing that it could find is asked for"
        yield (
            f"line {problem.line('displacements', 'structure')}: `{route}` is not used, since {reason}."
            " Add a displacement such as `dy(C)` to `find`, or remove the route."
        )
    if problem.handout.page.derivations and not any(step.kind == "derivation" for step in steps):
        yield "`derivations` adds nothing: this solution uses none of the rules that have one."
    is_plastic = any(method.finds_collapse for method in named_methods(problem))
    if not is_plastic and not problem.label and any(beam.properties.Mp for beam in problem.structure.beams):
        yield "`Mp` is not used, since the analysis is elastic. For the collapse load, add `method: plastic`."
    for name in sorted(problem.symbols - problem.typical.keys()):
        if _looks_like_a_word(name) and not (problem.design and problem.design.unknown.name == name):
            yield f"`{name}` looks like a word, but is taken as a symbol. If it is not one, write a value in its place."


def _looks_like_a_word(name: str) -> bool:
    is_spelt = re.fullmatch(r"[A-Za-z][a-z]{2,}|[A-Z]{4,}", name) and re.search(r"(?i)[aeiouy]", name[1:])
    return bool(is_spelt) and name not in GREEK | {"ell"} and name[1:] not in ("max", "min", "ult", "eff")


def suggestions(problem: Problem, solution: Solution) -> Iterator[str]:
    """What might give a shorter solution. Nothing is wrong with the file."""
    is_plain = not (problem.curve or problem.travel or problem.parts or problem.redundants or problem.reciprocal)
    if (
        is_plain
        and not problem.structure.pulleys
        and len(solution.flexibility_rows) > 1
        and not problem.procedure.symmetry
    ):
        across = sorted(problem.signs.drawn(joint.position.x) for joint in problem.structure.joints)
        if all(isclose(a + b, across[0] + across[-1], abs_tol=1e-9) for a, b in zip(across, across[::-1], strict=True)):
            from tutor.solver.symmetric import could_be_halved

            if could_be_halved(problem):
                yield "It is symmetric: with `symmetry: true`, the force or a displacement method solves only half."
