"""What Castigliano's first theorem writes in the log."""

from collections.abc import Iterator

from tutor.log.drawing import Drawing
from tutor.log.formula import Equation, Line, Name, Node, Table
from tutor.log.needs import Needs
from tutor.log.shared import System
from tutor.log.step import Finding, Step, few


class StoredEnergy(Step, frozen=True):
    """The `table` has each bar's stiffness, and its stretch in the `unknowns`."""

    topic = "members"

    figure: Drawing
    unknowns: tuple[Name, ...]
    table: Table
    energy: Equation

    def findings(self) -> Iterator[Finding | None]:
        yield self.table

    def for_the_page(self, needs: Needs) -> Step | None:
        needs.has_redundants = False
        return self


class EnergyDerivatives(Step, frozen=True):
    """For each unknown: the derivative, the same bar by bar, and the equation that it gives."""

    topic = "equations"

    derivatives: tuple[tuple[Node, Node, Equation], ...]
    systems: tuple[System, ...]
    results: tuple[Line, ...]

    def findings(self) -> Iterator[Finding | None]:
        yield from few(equation for *_, equation in self.derivatives)
        yield from self.results


class StretchForces(Step, frozen=True):
    topic = "ends"

    lines: tuple[Line, ...]
