"""What least work writes in the log."""

from collections.abc import Iterator

from msgspec import Struct

from tutor.algebra import Number
from tutor.log.formula import Equation, Line, Name
from tutor.log.shared import Derivatives, Released, System
from tutor.log.step import Finding, Step, few


class Stationary(Struct, frozen=True):
    """The energy's derivative by one redundant, and the equation that it gives.

    `combination` is set where it takes several redundants together to bend nothing.
    """

    unknown: Name
    line: Line
    movement: Line
    equation: Equation
    axial: bool
    combination: tuple[Line, ...] = ()


class LeastWork(Step, frozen=True):
    """Each equation has been multiplied by `scale`. `lengthwise` redundants are all that three moments leave."""

    topic = "equations"

    lengthwise: tuple[Released, ...]
    working: Derivatives | None
    causes: tuple[str, ...]
    scale: Number
    conditions: tuple[Stationary, ...]
    systems: tuple[System, ...]
    results: tuple[Line, ...]
    in_decimals: bool
    kept_as_symbols: bool

    def in_redundants(self) -> Iterator[Line]:
        return (line for each in (self.working.solved if self.working else ()) for line in each.results)

    def findings(self) -> Iterator[Finding | None]:
        yield from few(equation for system in self.systems for equation in system.equations)
        yield from super().findings()
