"""What the conjugate beam writes in the log."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Line, Table
from tutor.log.needs import Needs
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
    needed: tuple[int, ...]  # those of the `constants` that the lines rest on
    areas_needed: int  # from the left

    def for_the_page(self, needs: Needs) -> Working:
        panel, table = self.areas.panel, self.areas.table
        rows = table.rows[: self.areas_needed] if table else ()
        panel = replace(panel, drawing=replace(panel.drawing, centroids=panel.drawing.centroids[: self.areas_needed]))
        return replace(
            self,
            areas=Areas(panel, replace(table, rows=rows) if table and rows else None),
            constants=tuple(self.constants[index] for index in self.needed),
            needed=tuple(range(len(self.needed))),
            moved=any(it.imposed.value for index in self.needed for it in self.constants[index].conditions),
        )

    def findings(self) -> Iterator[Line | Equation | Table | TrialTable | Panel | None]:
        yield self.areas.panel
        yield self.areas.table
        for each in self.constants:
            yield from each.results
