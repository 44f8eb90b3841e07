"""What double integration writes in the log."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Line, Name, Sum, Table
from tutor.log.needs import Needs
from tutor.log.shared import Solved, TrialTable, Working
from tutor.log.step import Finding, Step
from tutor.working.displacements.steps import Constants


class GreatestDeflection(Struct, frozen=True):
    point: str  # empty if it is not at a named point
    slope: Equation | None
    x: Line
    line: Line


class DoubleIntegration(Working, frozen=True):
    """`equations` are for the curvature, the slope and the deflection, each times the rigidity."""

    origin: str
    panel: Panel
    stepped: bool
    jumps: tuple[Name, ...]
    equations: tuple[Equation, ...]
    constants: tuple[Constants, ...]
    lines: tuple[Line, ...]
    greatest: GreatestDeflection | None
    cancelled: bool = False  # a distributed load stops short of the right end
    tapered: bool = False

    def findings(self) -> Iterator[Line | Equation | Table | TrialTable | None]:
        yield self.equations[-1]
        for each in self.constants:
            yield from each.results

    def for_the_page(self, needs: Needs) -> Working:
        """The greatest deflection is given only where no other is asked for."""
        asked = any(isinstance(symbol, Name | Sum) for symbol in needs.asked) and needs.page.detail != "full"
        return replace(self, greatest=None) if asked else self


class IntegratedOnce(Step, frozen=True):
    """The redundants stay unknown through one integration, and the supports give them with the constants."""

    topic = "equations"

    solved: tuple[Solved, ...]
    working: DoubleIntegration
    results: tuple[Line, ...]
    kept_as_symbols: bool

    def in_redundants(self) -> Iterator[Line]:
        return (line for each in self.solved for line in each.results)

    def findings(self) -> Iterator[Finding | None]:
        yield self.working.equations[0]
        yield from self.working.findings()
        yield from self.results

    def for_the_page(self, needs: Needs) -> Step | None:
        needs.replaced.update(("primary", "displacements", "flexibilities", "compatibility"))
        return self
