"""The way in to the methods: a problem in parts, a design, or a single run."""

from tutor.errors import ProblemError, Refusal
from tutor.log.solution import Solution
from tutor.methods.design import Designer
from tutor.methods.parts import solve_parts
from tutor.methods.runs import Run
from tutor.problem.model import Problem


def solve(problem: Problem) -> Solution:
    """Solve a problem and log every step. Raises ProblemError if it has no sound answer."""
    try:
        if problem.parts:
            return solve_parts(problem)
        if problem.design and problem.design.settled is None:
            return Designer(problem, problem.design).solution()
        return Run(problem).solution()
    except Refusal as refusal:
        raise ProblemError(problem.source, [refusal.fault(problem.line("joints", "structure"))]) from None
