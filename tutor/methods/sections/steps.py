"""What the method of sections writes in the log."""

from tutor.log.formula import Span
from tutor.log.needs import Needs
from tutor.log.step import Step
from tutor.working.trusses.steps import FreeBody


class Sections(Step, frozen=True):
    topic = "bars"

    bodies: tuple[FreeBody, ...]
    helpers: tuple[Span, ...]  # not asked for, but needed on the way

    def for_the_page(self, needs: Needs) -> Step | None:
        if not any(topic in needs.whole for topic in ("diagrams", "moments")) and needs.shown <= {
            "readings",
            "bar_forces",
            "equilibrium_check",
        }:
            needs.bars = {bar for body in self.bodies for bar in body.cut}
        return super().for_the_page(needs)
