"""The steps that find influence lines. The unit load is at `x`, and a section of a portion at `s`."""

from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import Number
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Equation, Line, Name, Span, Table
from tutor.log.needs import Needs
from tutor.log.shared import BarTable, Case, Place, Solved, Subject, Trial
from tutor.log.step import VIRTUAL_WORK, Finding, Located, Step, few
from tutor.methods.influence.load_steps import OF_THE_FIXED_LOADS, CriticalSection
from tutor.working.trusses.steps import FreeBody


class LoadCase(Struct, frozen=True):
    """The unit load between two points, or at one joint."""

    where: Span
    origin: str
    panel: Panel | None
    solved: tuple[Solved, ...]
    portions: Table | None = None
    lines: tuple[Line, ...] = ()


class UnitLoadCases(Step, frozen=True):
    """At a `supported` joint the load goes straight into a support. `units` is more statics under each Xᵢ."""

    topic = "lines"
    apart_from = OF_THE_FIXED_LOADS

    point: str
    x: Number
    indeterminate: bool
    supported: tuple[str, ...]
    sections: tuple[FreeBody, ...]
    cases: tuple[LoadCase, ...]
    units: tuple[Case, ...]
    end_force: Subject | None
    route: str  # by which its lines and tables find the deflections, if they do
    sources: tuple[Subject, ...]  # the displacements whose lines are wanted
    trials: tuple[Trial, ...]
    bars: tuple[BarTable, ...]
    sums: tuple[Line, ...]
    wanted: tuple[Name, ...] = ()  # the forces that the lines are made from
    corners: tuple[str, ...] = ()  # the only joints of a deck at which a line can turn, if those are known
    shaped: bool = False  # a later step finds the deflections from one deflected shape
    tabled: tuple[Span, ...] = ()  # the positions whose bar forces are only in the table

    @property
    def route_taken(self) -> str:
        return self.route or (VIRTUAL_WORK if self.indeterminate or self.sources else "")

    def for_the_page(self, needs: Needs) -> Step | None:
        """Only the statics that the lines need, unless the deflections at the load are worked here too."""
        if not self.shaped and (self.indeterminate or self.sources):
            return self if needs.page.detail == "full" else self._with_one_position_worked()
        if self.sections and needs.shown.isdisjoint(("bar_forces", "joints", "sections")):
            needs.bars = {bar for body in self.sections for bar in body.cut}
        cases = []
        for case in self.cases:
            if not self.corners or needs.page.detail == "full" or case.where.points[0] in self.corners:
                needs.use(tuple(line for each in case.solved for line in each.results if line.symbol in self.wanted))
                cases.append(
                    replace(
                        case,
                        solved=tuple(each for each in case.solved if needs.is_used(each) or _is_zero(each)),
                        portions=None,
                        lines=(),
                    )
                )
        cases = [case for case in cases if case.solved or (case.panel and not self.shaped)]
        corners = self.corners if len(cases) < len(self.cases) else ()
        kept = replace(self, cases=tuple(cases), route="", bars=(), sums=(), corners=corners)
        return kept if cases or self.units else None

    def _with_one_position_worked(self) -> "UnitLoadCases":
        """A truss is solved joint by joint once. The other positions go straight into the table, if it has all."""
        listed = {Name("N", row[0].points) for each in self.bars for row in each.table.rows if isinstance(row[0], Span)}
        if len(self.cases) < 2 or any(case.origin or case.portions for case in self.cases) or not listed:
            return self
        found = {line.symbol for case in self.cases[1:] for each in case.solved for line in each.results}
        if (found & {*self.wanted}) - listed:
            return self
        bars = tuple(replace(each, table=_from_its_own_columns(each.table)) for each in self.bars)
        return replace(self, cases=self.cases[:1], tabled=tuple(case.where for case in self.cases[1:]), bars=bars)

    def waits_for(self, later: Step) -> bool:
        return self.shaped and isinstance(later, RedundantLines)


def _from_its_own_columns(table: Table) -> Table:
    """Its products rest on the forces that it lists, and on no earlier line."""
    rows = (tuple(replace(cell, uses=()) if isinstance(cell, Line) else cell for cell in row) for row in table.rows)
    return replace(table, rows=tuple(rows))


def _is_zero(solved: Solved) -> bool:
    """Later equations leave such a force out, so they do not say that they use it."""
    return not any(line.value for line in solved.results) and solved.balances[0].body == "part"


class DeflectedLength(Struct, frozen=True):
    """Under `unit` = 1. `bent` is the curvature integrated twice, and each condition comes with its reason."""

    unit: Name
    where: Span
    moment: Line
    ratio: Number  # of its rigidity to the step's
    bent: Number
    conditions: tuple[tuple[str, Line], ...]
    constants: tuple[Line, ...]
    shape: Line


class SlopeCheck(Struct, frozen=True):
    """The slope just past a `point` less that just before it: zero, or the `kink` at a hinge that was put in."""

    point: str
    line: Line
    kink: Name | None


class DeflectedShapes(Step, frozen=True):
    """The deflection at the load's `point` under each unit redundant, times `rigidity`."""

    topic = "lines"

    point: str
    x: Number
    rigidity: Number
    lengths: tuple[DeflectedLength, ...]
    checks: tuple[SlopeCheck, ...] = ()

    def for_the_page(self, needs: Needs) -> Step | None:
        return self if needs.shows(needs.page.check, True) else replace(self, checks=())


class RedundantLines(Step, frozen=True):
    """`solved` gives each redundant in the deflections at the load, and `tables` its equation piece by piece."""

    topic = "compatibility"

    point: str
    equations: tuple[Equation, ...]
    axial: tuple[Name, ...]
    determinant: Line | None
    solved: tuple[Equation, ...]
    tables: tuple[Table, ...]
    supports: tuple[tuple[str, Name], ...] = ()  # the joints of a deck whose rigid supports are redundants

    def findings(self) -> Iterator[Finding | None]:
        yield from few(self.equations)
        yield from super().findings()


class InfluenceLine(Step, frozen=True):
    """`primary` is the line in the primary structure, and `shares` the values under each unit redundant.

    `free_body` is the side of the section whose forces are summed: left, right, above or below.
    """

    topic = "lines"
    apart_from = OF_THE_FIXED_LOADS

    subject: Subject
    places: tuple[Place, ...]
    redundant: Name | None
    free_body: str
    primary: Table | None
    shares: tuple[Line, ...]
    superposed: Equation | None
    pieces: Table | None
    between: Table | None  # from joint to joint of a deck
    turns: Table | None
    released: Drawing | None
    figure: Panel
    vanishes: bool
    as_a_means: bool = False
    zeros: tuple[Line, ...] = ()  # where a straight line crosses its axis
    cut: Drawing | None = None  # the free body, with the load on it
    is_standard: bool = False  # that of the middle or the end of a simple span, which a student need not derive
    tabulated: bool = False  # the table of ordinates adds it up station by station, and has its figure

    def findings(self) -> Iterator[Finding | None]:
        if self.is_standard:
            return
        yield None if self.tabulated else self.pieces
        yield from super().findings()
        yield None if self.vanishes or self.tabulated else self.figure

    def for_the_page(self, needs: Needs) -> Step | None:
        """A line that is only a means to an extreme value comes without its released structure."""
        symbol = self.subject.symbol
        kept = replace(self, turns=None) if self.between and self.zeros else replace(self, zeros=())
        if needs.page.detail == "full":
            return replace(kept, tabulated=False)
        kept = replace(kept, between=None, turns=None if self.tabulated else kept.turns)
        if self.tabulated and (self.redundant or symbol not in needs.asked):
            return None
        if symbol in needs.asked:
            return kept if needs.page.detail != "brief" else replace(kept, released=None, cut=None)
        kept = replace(kept, is_standard=symbol in needs.standard)
        return replace(kept, released=None, as_a_means=True) if symbol in needs.needed else None

    def waits_for(self, later: Step) -> bool:
        """That of a critical section comes once the section has been found."""
        is_its_section = isinstance(later, CriticalSection) and later.subject.symbol == self.subject.symbol
        return is_its_section and (self.as_a_means or bool(self.places))


class Ordinates(Step, frozen=True):
    topic = "values"

    table: Table
    origin: str
    asked: tuple[tuple[Line, Line], ...]  # a distance, and the ordinate there
    has_jump: bool
    on_the_figures: bool = False  # the lines are straight, and their figures give all that is in the table
    summed: Table | None = None  # the same ordinates, after those of the redundants and of the primary structure
    figures: tuple[Panel, ...] = ()  # of the lines in `summed`
    same_as: tuple[tuple[Name, Name], ...] = ()  # each redundant that is one of the lines, with that line's symbol

    def findings(self) -> Iterator[Finding | None]:
        yield self.table if self.table.rows else None
        yield from (Located(line, distance, load=True) for distance, line in self.asked)
        yield from self.figures

    def for_the_page(self, needs: Needs) -> Step | None:
        """Only of the lines that are asked for."""
        table = self.table
        kept = [i for i, column in enumerate(table.columns) if i < 2 or column.head in needs.asked]
        if needs.page.detail == "full":
            return replace(self, on_the_figures=False, summed=None, figures=())
        if self.summed:
            return self
        if len(kept) == 2 or self.on_the_figures:
            return replace(self, table=Table((), ()), on_the_figures=True) if self.asked else None
        rows = dict.fromkeys(tuple(row[i] for i in kept) for row in table.rows)
        return replace(self, table=Table(tuple(table.columns[i] for i in kept), tuple(rows)))


class SupportCheck(Step, frozen=True):
    """Each line's equation, with the load over a support."""

    topic = "check"

    lines: tuple[tuple[str, Line], ...]
    interpolated: bool = False  # the lines are drawn between the joints of a deck, and so pass whatever those are

    def for_the_page(self, needs: Needs) -> Step | None:
        asked = tuple(pair for pair in self.lines if pair[1].symbol in needs.asked)
        return replace(self, lines=asked) if asked and not self.interpolated else None

    def is_in_place_after(self, shown: Sequence[Step]) -> bool:
        """A straight line is plainly right over a support. A curved one has much arithmetic behind it."""
        checked = any(isinstance(step, DeflectedShapes) and step.checks for step in shown)
        return not checked and any(isinstance(step, RedundantLines) for step in shown)
