"""The way in to the methods: a problem in parts, a design, or a single run."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from tutor.errors import ProblemError, Refusal
from tutor.log.solution import Solution
from tutor.problem.model.problem import Problem
from tutor.solver.design import Designer
from tutor.solver.parts import solve_parts
from tutor.solver.runs import Run


@contextmanager
def _without_collecting() -> Iterator[None]:
    """A log is very many small records that all stay in use. Searching them for garbage takes a fifth of the time."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()


def solve(problem: Problem) -> Solution:
    """Solve a problem and log every step. Raises ProblemError if it has no sound answer."""
    try:
        if problem.parts:
            return solve_parts(problem)
        if problem.design and problem.design.settled is None:
            return Designer(problem, problem.design).solution()
        with _without_collecting():
            return Run(problem).solution()
    except Refusal as refusal:
        raise ProblemError(problem.source, [refusal.fault(problem.line("joints", "structure"))]) from None
