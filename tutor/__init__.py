"""Step-by-step solutions for structural analysis.

The names in `__all__` are the whole public interface. Each is imported when first used, so that the
command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from tutor.errors import CheckError, Fault, OutputError, ProblemError, TutorError

if TYPE_CHECKING:
    from tutor.document.output import Document, write
    from tutor.log.solution import Answer, Solution
    from tutor.problem.model.problem import Problem
    from tutor.solver.reading import load, loads
    from tutor.solver.solve import solve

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
    "write",
]

_HOMES = {
    "Answer": "log.solution",
    "Document": "document.output",
    "Problem": "problem.model.problem",
    "Solution": "log.solution",
    "load": "solver.reading",
    "loads": "solver.reading",
    "solve": "solver.solve",
    "write": "document.output",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'tutor' has no attribute {name!r}")
    return getattr(import_module(f"tutor.{_HOMES[name]}"), name)
