"""What the conjugate beam writes in the log."""

from collections.abc import Iterator

from msgspec import Struct

from tutor.log.formula import Equation, Line, Table
from tutor.log.shared import Areas, TrialTable, Working
from tutor.working.displacements.steps import Constants


class Conversion(Struct, frozen=True):
    point: str
    real: str
    conjugate: str


class ConjugateBeam(Working, frozen=True):
    conversions: tuple[Conversion, ...]
    areas: Areas
    constants: tuple[Constants, ...]
    lines: tuple[Line, ...]
    moved: bool  # a real support moves

    def findings(self) -> Iterator[Line | Equation | Table | TrialTable | None]:
        yield self.areas.table
        for each in self.constants:
            yield from each.results
