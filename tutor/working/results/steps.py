"""The steps that give the real structure's forces and movements, and check them."""

from collections.abc import Iterator, Sequence

from msgspec import Struct

from tutor.algebra import ZERO, Polynomial
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Line, Name, Node, Span, Table
from tutor.log.shared import Balance, Place, Solved, Subject, bar_forces_in
from tutor.log.slips import Slip, slip
from tutor.log.step import Finding, Step
from tutor.working.displacements.steps import UnitLoadWorking
from tutor.working.results.slips import half_left_out, not_superposed, peak_at_the_middle


class Reactions(Step, frozen=True):
    topic = "reactions"

    remaining: bool
    solved: tuple[Solved, ...]
    unchanged: tuple[Line, ...]
    tied: tuple[Line, ...]  # fixing moments that a redundant end moment gives at once
    zero: tuple[Name, ...]
    end_force: Subject | None
    figure: Drawing | None
    spans: tuple[Panel, ...] = ()  # as free bodies

    def findings(self) -> Iterator[Finding | None]:
        yield from (Line(name, ZERO, boxed=True) for name in self.zero)
        yield from super().findings()


class BarForces(Step, frozen=True):
    """By `solved` joints in a determinate structure, else by superposition in `table`."""

    topic = "bars"

    solved: tuple[Solved, ...]
    table: Table | None
    unchanged: tuple[Line, ...]
    zero: tuple[Span, ...]
    panels: tuple[Panel, ...]
    doubtful_cables: tuple[Span, ...]

    def findings(self) -> Iterator[Finding | None]:
        yield from (Line(Name("N", bar.points), ZERO, boxed=True) for bar in self.zero)
        yield from super().findings()
        if self.table:
            yield from bar_forces_in(self.table)

    def slips(self, steps: Sequence[Step]) -> Iterator[Slip]:
        if self.table:
            yield from not_superposed(self.table)
        yield from super().slips(steps)


class Crossing(Struct, frozen=True):
    """Where the shear or the moment is zero within a portion. At zero shear, `peak` is the moment."""

    portion: Span
    component: str
    expression: Polynomial
    x: Line
    peak: Line | None = None


class Diagrams(Step, frozen=True):
    topic = "diagrams"
    marked_unasked = False

    final: bool  # there are redundants
    superposed: Node | None
    table: Table
    crossings: tuple[Crossing, ...]
    unlocated: bool
    marked: bool  # some zero's distance is written on a diagram
    panels: tuple[Panel, ...]
    illustrative: bool
    forward: tuple[Span, ...]  # where V = dM/dx
    backward: tuple[Span, ...]  # where x runs the other way, and V = −dM/dx
    has_axial: bool
    has_bending: bool

    def findings(self) -> Iterator[Finding | None]:
        yield self.table
        yield from super().findings()
        yield from [panel for panel in self.panels if panel.subject != "deflected"][:2]

    def slips(self, steps: Sequence[Step]) -> Iterator[Slip]:
        for crossing in self.crossings:
            if crossing.peak:
                yield from peak_at_the_middle(self.table, crossing.portion, crossing.x.number, crossing.peak, steps)
        yield from half_left_out(self.table, steps)


class Reading(Struct, frozen=True):
    subject: Subject
    line: Line
    portion: Span | None = None
    x: Line | None = None


class Readings(Step, frozen=True):
    """The forces that were asked for, read from the final expressions."""

    topic = "values"

    readings: tuple[Reading, ...]


class LargestInSize(Step, frozen=True):
    """`extremes` are the sizes of the greatest and the least. A quantity that keeps its sign has only one."""

    topic = "values"

    subject: Subject
    extremes: tuple[Line, ...]
    line: Line


class Energy(Step, frozen=True):
    topic = "deflections"

    line: Line

    def slips(self, steps: Sequence[Step]) -> Iterator[Slip]:
        yield slip("energy", self.line, 2 * self.line.number)
        yield from super().slips(steps)


class DisplacementCheck(Step, frozen=True):
    topic = "check"

    released: tuple[Subject, ...]
    tested: Subject
    places: tuple[Place, ...]
    working: UnitLoadWorking
    expected: Line
    kept_as_symbols: bool


class EquilibriumCheck(Step, frozen=True):
    topic = "check"

    balance: Balance
    places: tuple[Place, ...]
