"""What the principle of virtual displacements writes in the log."""

from collections.abc import Iterator

from tutor.log.drawing import Drawing
from tutor.log.formula import Equation, Line
from tutor.log.needs import Needs
from tutor.log.shared import Subject
from tutor.log.step import Finding, Step
from tutor.working.linkages.parts import MovingPart


class VirtualDisplacement(Step, frozen=True):
    """One force is released, and moves through the `gap`. There is no `figure` if no load does work."""

    subject: Subject
    gap: Line
    parts: tuple[MovingPart, ...]
    figure: Drawing | None
    work: Equation
    result: Line

    @property
    def topic(self) -> str:
        return "reactions" if self.subject.what in ("reaction", "fixing") else "values"

    def findings(self) -> Iterator[Finding | None]:
        yield self.work if self.figure else None
        yield self.result

    def for_the_page(self, needs: Needs) -> Step | None:
        return self if self.subject.symbol in needs.asked else None
