"""Step-by-step solutions for structural analysis.

The names in `__all__` are the whole public interface. Each is imported when first used, so that the
command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from tutor.errors import CheckError, Fault, OutputError, ProblemError, TutorError

if TYPE_CHECKING:
    from tutor.api import Solution, solve, to_html, to_pylatex
    from tutor.log.solution import Answer
    from tutor.output.writing import Document, write
    from tutor.problem.model.problem import Problem
    from tutor.solver.reading import load, loads

__all__ = [
    "Answer",
    "CheckError",
    "Document",
    "Fault",
    "OutputError",
    "Problem",
    "ProblemError",
    "Solution",
    "TutorError",
    "load",
    "loads",
    "solve",
    "to_html",
    "to_pylatex",
    "write",
]

_HOMES = {
    "Answer": "log.solution",
    "Document": "output.writing",
    "Problem": "problem.model.problem",
    "Solution": "api",
    "load": "solver.reading",
    "loads": "solver.reading",
    "solve": "api",
    "to_html": "api",
    "to_pylatex": "api",
    "write": "output.writing",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'tutor' has no attribute {name!r}")
    return getattr(import_module(f"tutor.{_HOMES[name]}"), name)
