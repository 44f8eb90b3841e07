"""What Henneberg's method writes in the log."""

from collections.abc import Iterator

from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Line, Span, Table
from tutor.log.shared import Case, System, bar_forces_in
from tutor.log.step import Finding, Step


class SubstituteMember(Step, frozen=True):
    """Each case is the statics of the substitute truss: under the loads, then under each unit pair."""

    topic = "bars"

    removed: tuple[Span, ...]
    added: tuple[Span, ...]
    lengths: Table | None
    strip: tuple[Panel, ...]
    cases: tuple[Case, ...]
    conditions: tuple[Equation, ...]
    systems: tuple[System, ...]
    table: Table
    late: tuple[Line, ...]  # reactions that could not be found beforehand

    def findings(self) -> Iterator[Finding | None]:
        yield from super().findings()
        yield from bar_forces_in(self.table)
