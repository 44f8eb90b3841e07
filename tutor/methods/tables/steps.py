"""What the adding of standard cases writes in the log."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Equation, Line, Span, Table
from tutor.log.shared import Subject, Trial, TrialTable, Working


class StandardCase(Struct, frozen=True):
    case: str
    values: tuple[Line, ...]
    line: Line
    origin: str = ""  # where its distances run from, if it has any


class Superposed(Struct, frozen=True):
    """One reading, from the cases of a simple span or a cantilever."""

    basis: str
    member: Span
    cases: tuple[StandardCase, ...]
    total: Line

    @property
    def alone(self) -> Line:
        """Where there is one case: its line, under the reading's name."""
        return replace(self.cases[0].line, symbol=self.total.symbol, unit=self.total.unit)


class StandardCases(Working, frozen=True):
    panels: tuple[Panel, ...]
    readings: tuple[Superposed, ...]

    def findings(self) -> Iterator[Line | Equation | Table | TrialTable | None]:
        return (reading.total for reading in self.readings)


class Cantilever(Struct, frozen=True):
    """A portion, from its tip to its root, and how its tip moves and turns, as by moments of this `sign`."""

    portion: Span
    sign: int
    figure: Drawing
    loads: tuple[Line, ...]
    deflection: Line | None
    slope: Line | None


class Cantilevers(Working, frozen=True):
    """`arms` has the unit action's shear and moment at each tip, unless they are plain lever arms."""

    cantilevers: tuple[Cantilever, ...]
    subject: Subject | None
    trial: Trial | None
    arms: Table | None

    def findings(self) -> Iterator[Line | Equation | Table | TrialTable | None]:
        for each in self.cantilevers:
            yield from (each.deflection, each.slope)
