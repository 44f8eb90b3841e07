"""What the method of tension coefficients writes in the log."""

from collections.abc import Iterator

from tutor.log.formula import Table
from tutor.log.shared import Balance, bar_forces_in
from tutor.log.step import Finding, Step
from tutor.working.trusses.steps import FreeBody


class TensionCoefficients(Step, frozen=True):
    topic = "bars"

    projections: Table
    bodies: tuple[FreeBody, ...]
    spare: tuple[Balance, ...]
    table: Table
    in_space: bool

    def findings(self) -> Iterator[Finding | None]:
        yield from super().findings()
        yield from bar_forces_in(self.table)
