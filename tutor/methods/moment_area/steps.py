"""What the moment-area method writes in the log."""

from collections.abc import Iterator

from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Line, Table
from tutor.log.shared import Areas, TrialTable, Working


class MomentAreas(Working, frozen=True):
    areas: Areas
    tangents: Panel
    references: tuple[str, ...]
    lines: tuple[Line, ...]

    def findings(self) -> Iterator[Line | Equation | Table | TrialTable | None]:
        yield self.areas.table
