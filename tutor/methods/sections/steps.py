"""What the method of sections writes in the log."""

from tutor.log.formula import Span
from tutor.log.step import Step
from tutor.working.trusses.steps import FreeBody


class Sections(Step, frozen=True):
    topic = "bars"

    bodies: tuple[FreeBody, ...]
    helpers: tuple[Span, ...]  # not asked for, but needed on the way
