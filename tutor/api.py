"""The public functions that join the solver to the pages."""

import warnings
from pathlib import Path
from typing import Any

from msgspec.structs import astuple, replace

from tutor.algebra.export import to_sympy
from tutor.log import solution as log
from tutor.output import USUAL_WIDTH
from tutor.problem.model.problem import Problem
from tutor.solver import solve as solver


class Solution(log.Solution, frozen=True, eq=False):
    """The answers to a problem, and the log of its working. Jupyter shows it as a page."""

    @property
    def flexibility(self) -> Any:
        """The fᵢⱼ of its redundants, as a SymPy Matrix. It has no rows if the structure is determinate."""
        import sympy

        rows = self.flexibility_rows
        return sympy.Matrix(len(rows), len(rows), [to_sympy(entry) for row in rows for entry in row])

    def _repr_html_(self) -> str:
        from tutor.output.html.documents import for_a_notebook

        return for_a_notebook(self)


def solve(problem: Problem) -> Solution:
    """Solve a problem and log every step. Raises ProblemError if it has no sound answer."""
    return _public(solver.solve(problem))


def _public(solution: log.Solution) -> Solution:
    parts = tuple(replace(part, solution=_public(part.solution)) for part in solution.parts)
    return Solution(*astuple(replace(solution, parts=parts)))


def to_pylatex(
    solution: Solution, style: str = "solution", *, templates: str | Path | None = None, width: float = USUAL_WIDTH
) -> Any:
    """An object to append to a `pylatex.Document`. It brings its own packages, macros and figures.

    Tables and figures are laid out for a text that is at least `width` millimetres wide.
    """
    from tutor.output.latex.documents import embedded

    problem, complaints = embedded(solution, style, Path(templates) if templates else None, width)
    _warn(complaints)
    return problem


def to_html(solution: Solution, style: str = "solution", *, templates: str | Path | None = None) -> str:
    """A whole web page, which needs no script and no network."""
    from tutor.output.html.documents import solution_page

    page, complaints = solution_page(solution, style, Path(templates) if templates else None)
    _warn(complaints)
    return page


def _warn(complaints: list[str]) -> None:
    for complaint in complaints:
        warnings.warn(complaint, stacklevel=3)
