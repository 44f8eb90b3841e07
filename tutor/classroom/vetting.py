"""Decides whether a solved draw is fit to be set."""

import operator
from collections.abc import Collection, Iterator
from fractions import Fraction

from msgspec.structs import replace

from tutor import units
from tutor.algebra import Number
from tutor.algebra.shape import multiple_of
from tutor.errors import Refusal
from tutor.log.records import records
from tutor.log.shared import System
from tutor.log.solution import Solution, number_of
from tutor.problem.model.draws import Requirement, Rounding, Side
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import Request
from tutor.problem.read.text.entries import quoted
from tutor.solver.runs import Run
from tutor.solver.solve import solve

_RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "!=": operator.ne,
}


def _values(problem: Problem, requests: Collection[Request]) -> dict[str, Number]:
    """They are worked apart from the paper, which must not ask for them."""
    if not requests:
        return {}
    solution = solve(replace(problem, find=tuple(requests), expect=(), parts=()))
    return {name: number_of(answer) for name, answer in solution.answers.items()}


def _holds(requirement: Requirement, values: dict[str, Number]) -> bool:
    def value(side: Side) -> Number:
        found = values[side.value.text] if isinstance(side.value, Request) else side.value
        return -found if side.size and (parts := multiple_of(found)) and float(parts[0]) < 0 else found

    if (difference := multiple_of(value(requirement.left) - value(requirement.right))) is None:
        raise Refusal(
            f"{quoted(requirement.text)} depends on symbols with no value.", "Give them values.", requirement.line
        )
    return bool(_RELATIONS[requirement.relation](float(difference[0]), 0))


def _asked(requirement: Requirement) -> list[Request]:
    return [side.value for side in (requirement.left, requirement.right) if isinstance(side.value, Request)]


def check_requirements(problem: Problem) -> None:
    """In every part. Those that need no solving come first."""
    requirements = sorted(problem.rules.requirements, key=lambda each: bool(_asked(each)))
    for part in problem.parts or (problem,):
        values: dict[str, Number] = {}
        for requirement in requirements:
            if _asked(requirement) and not values:
                values = _values(part, [request for each in requirements for request in _asked(each)])
            if not _holds(requirement, values):
                raise Refusal(
                    f"{quoted(requirement.text)} does not hold.", "Loosen it, or widen the draws.", requirement.line
                )


def _rounded(problem: Problem, solution: Solution, rounding: Rounding) -> Iterator[tuple[str, Number, Fraction]]:
    if rounding.step:
        forces = (problem.units.name(units.FORCE), problem.units.name(units.MOMENT))
        chosen = {
            name: answer for name, answer in solution.answers.items() if answer.unit in forces
        } or solution.answers
        yield from ((name, number_of(answer), rounding.step) for name, answer in chosen.items())
    for part in problem.parts or (problem,):
        values = _values(part, rounding.named)
        yield from ((request.text, values[request.text], step) for request, step in rounding.named.items())


def check_answers(problem: Problem, solution: Solution, always_zero: Collection[str]) -> None:
    """Refuses a draw whose answers are unfit to be set."""
    if fresh := sorted(zeros(problem, solution) - {*always_zero}):
        raise Refusal(f"{fresh[0]} comes out as zero.", "Widen the draws.", problem.line("given"))
    if rounding := problem.rules.rounding:
        for name, value, step in _rounded(problem, solution, rounding):
            parts = multiple_of(value)
            if parts is None or abs((steps := float(parts[0]) / step) - round(steps)) > 1e-9:
                cause = f"{name} is not a multiple of {float(step):g}."
                raise Refusal(cause, "Take a smaller step for `round`, or widen the draws.", rounding.line)


def zeros(problem: Problem, solution: Solution) -> set[str]:
    """The redundants that vanish, and the cables that hang slack."""
    found = set()
    for part, solved in zip(
        problem.parts or (problem,), [p.solution for p in solution.parts] or [solution], strict=True
    ):
        where = f"In part ({part.label}), " if part.label else ""
        for system in records(solved.steps, System):
            pairs = zip(system.unknowns, system.values, strict=True)
            found |= {f"{where}{name.letter}{''.join(name.index)}" for name, value in pairs if not value}
        cables = [bar for bar in part.structure.bars if bar.kind == "cable"]
        if cables and (plane := Run(part).plane):
            found |= {f"{where}N({cable.name})" for cable in cables if not plane.core.final.tension(cable)}
    return found
