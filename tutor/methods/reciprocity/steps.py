"""What the proof of Maxwell's and Betti's laws writes in the log."""

from collections.abc import Iterator

from msgspec import Struct

from tutor.log.drawing import Panel
from tutor.log.formula import Line, Name, Table
from tutor.log.shared import Place, Solved, System
from tutor.log.step import Finding, Step


class UnitCase(Struct, frozen=True):
    """A unit load at one place of a system of loads, and the redundants that it gives rise to."""

    load: Name
    panel: Panel
    solved: tuple[Solved, ...]
    gaps: tuple[Line, ...]
    systems: tuple[System, ...]


class Reciprocity(Step, frozen=True):
    """`coefficients` come in pairs that Maxwell's law makes equal, and the two `works` are equal by Betti's."""

    topic = "deflections"

    systems: tuple[Panel, ...]
    sizes: tuple[tuple[Line, ...], ...]
    places: tuple[Place, ...]
    cases: tuple[UnitCase, ...]
    portions: Table | None
    bars: Table | None
    coefficients: tuple[tuple[Line, Line], ...]
    movements: tuple[Line, ...]
    works: tuple[Line, Line]

    def findings(self) -> Iterator[Finding | None]:
        for pair in (*self.coefficients, self.works):
            yield from pair
        yield from super().findings()
