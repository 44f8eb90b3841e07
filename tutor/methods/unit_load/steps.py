"""What the unit-load method writes in the log."""

from collections.abc import Iterator

from tutor.log.shared import Subject, TrialTable
from tutor.log.step import VIRTUAL_WORK, Finding, Step
from tutor.working.displacements.steps import UnitLoadWorking


class Deflection(Step, frozen=True):
    topic = "deflections"
    route_taken = VIRTUAL_WORK
    relies_on = ()

    subject: Subject
    on_primary: bool
    working: UnitLoadWorking

    def findings(self) -> Iterator[Finding | None]:
        if self.working.portions:
            yield TrialTable(self.subject, self.working.portions)
        if self.working.bars:
            yield TrialTable(self.subject, self.working.bars.forces_only)
        yield from super().findings()
