"""Reads a problem, with the names of the methods that the registry has."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from tutor.methods.registry import VOCABULARY
from tutor.problem.model.problem import Problem
from tutor.problem.read.reader import ProblemFile
from tutor.problem.read.text.mappings import as_file_text
from tutor.problem.read.text.source import read_text

Routes = str | Sequence[str] | None
Options = Mapping[str, object] | None


def load(
    path: str | Path | Mapping[str, object],
    *,
    given: Options = None,
    method: Routes = None,
    displacements: Routes = None,
    page: Options = None,
) -> Problem:
    """Read a problem file, or a dict with the same keys. `given` sets the values of symbols, as `--set` does.

    `method`, `displacements` and each option in `page` take the place of the file's own.
    """
    if isinstance(path, Mapping):
        text, source = as_file_text(path), "problem"
    else:
        text, source = read_text(Path(path)), str(path)
    return loads(text, source=source, given=given, method=method, displacements=displacements, page=page)


def loads(
    text: str,
    *,
    source: str = "problem",
    given: Options = None,
    method: Routes = None,
    displacements: Routes = None,
    page: Options = None,
) -> Problem:
    """Read a problem from the text of a file. `source` names it in messages."""
    routes = {"method": method, "displacements": displacements}
    return ProblemFile(text, source, given or {}, routes, page or {}, VOCABULARY).problem()
