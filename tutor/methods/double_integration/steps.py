"""What double integration writes in the log."""

from collections.abc import Iterator

from msgspec import Struct

from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Line, Name, Table
from tutor.log.shared import TrialTable, Working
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
