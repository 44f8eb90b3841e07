"""The step that gives the real structure's M, V and N by portion, with their diagrams."""

from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import Number, Polynomial
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Cell, Limits, Line, Name, Node, Span, Table
from tutor.log.needs import Needs
from tutor.log.slips import Slip
from tutor.log.step import Finding, Located, Own, Step
from tutor.working.results.rereading import own_expression, read_again, zero_again
from tutor.working.results.slips import half_left_out, peak_at_the_middle


class Crossing(Struct, frozen=True):
    """Where the shear or the moment is zero within a portion. At zero shear, `peak` is the moment."""

    portion: Span
    component: str
    expression: Polynomial
    x: Line
    peak: Line | None = None
    origin: str = ""


class SegmentForces(Struct, frozen=True):
    """From the free body on one side of a cut. `ends` has the two end values of each force that varies.

    On a beam with one origin, `piece` is left or right. Otherwise x is from `origin`, and positive M stretches `face`.
    """

    portion: Span
    limits: Limits
    figure: Drawing
    lines: tuple[Line, ...]
    ends: tuple[tuple[Line, ...], ...]
    piece: str
    origin: str = ""
    face: str = ""


class Jump(Struct, frozen=True):
    """Of the moment, at a couple."""

    point: str
    before: Line
    after: Line
    with_a_force: bool = False


class UnderALoad(Struct, frozen=True):
    """The moment where a point load takes the shear through zero."""

    point: str
    portion: Span
    moment: Line


class Diagrams(Step, frozen=True):
    topic = "diagrams"

    final: bool  # there are redundants
    superposed: Node | None
    table: Table
    segments: tuple[SegmentForces, ...]  # the table's rows, each with its free body
    crossings: tuple[Crossing, ...]
    unlocated: bool
    marked: bool  # some zero's distance is written on a diagram
    panels: tuple[Panel, ...]
    illustrative: bool
    forward: tuple[Span, ...]  # where V = dM/dx
    backward: tuple[Span, ...]  # where x runs the other way, and V = −dM/dx
    has_axial: bool
    has_bending: bool
    substituted: bool = False  # the moments were in terms of the redundants, whose values are put in
    origin: str = ""  # of a beam that has one x for all its segments
    cuts: Drawing | None = None  # where each portion's x is measured
    loading: Drawing | None = None  # a level beam's loads and reactions, to stand above its diagrams
    free_bodies: tuple[Panel, ...] = ()  # a frame's members and joints
    jumps: tuple[Jump, ...] = ()
    entire: bool = True  # no force has been left out
    unbent: tuple[Cell, ...] = ()  # the portions that have been, since they have no moment
    under_loads: tuple[UnderALoad, ...] = ()  # unless the `segments` give them
    by_spans: bool = False  # the portions start from the end forces of their spans

    @staticmethod
    def of_panels(panels: Sequence[Panel], *, has_axial: bool) -> "Diagrams":
        """With no expressions, for members that carry no load between their ends."""
        return Diagrams(False, None, Table((), ()), (), (), False, False, tuple(panels), False, (), (), has_axial, True)

    @property
    def relies_on(self) -> tuple[str, ...]:
        on_its_cuts = any(each.origin for each in self.segments) or (self.cuts and self.table.rows)
        return ("reactions",) if on_its_cuts or (self.is_drawn and (self.loading or self.entire)) else ()

    @property
    def is_drawn(self) -> bool:
        return any(panel.subject != "deflected" for panel in self.panels)

    def for_the_page(self, needs: Needs) -> Step | None:
        page = needs.page
        drawn = "diagrams" in needs.whole if page.diagrams is None else page.diagrams
        deflected = needs.shows(page.deflected, False)
        wanted = {"deflected"} if deflected else set()
        if page.diagrams is not False:
            wanted |= {"final-M", "final-V", "final-N"} if drawn else needs.whole
        panels = tuple(panel for panel in self.panels if panel.subject in wanted)
        kept = replace(self, panels=panels, segments=self.segments if page.detail != "brief" else ())
        if drawn:
            return kept if needs.shows(None, True) else replace(kept, free_bodies=())
        peaks = [each for each in self.crossings if each.peak and (needs.is_used(each) or "final-M" in needs.whole)]
        kept = replace(kept, crossings=tuple(peaks), free_bodies=(), jumps=(), under_loads=(), entire=False)
        needs.use(kept.crossings)
        kept = kept._without_the_unused(needs)
        if kept.loading and any(member.kind != "beam" for member in kept.loading.members):
            kept = replace(kept, loading=None)  # its reactions and bar forces are not needed to pick an extreme
        if not kept.is_drawn:
            kept = replace(kept, unlocated=False, illustrative=False)
        return kept if kept.table.rows or panels else None

    def _without_the_unused(self, needs: Needs) -> "Diagrams":
        """The portions and the forces that later steps use."""
        table, whole = self.table, {subject[-1] for subject in needs.whole if subject.startswith("final-")}
        if "moments" in needs.whole or (self.final and "V" in whole):
            whole.add("M")
        used = [
            [
                needs.is_used(cell) or _letter(column.head) in whole
                for column, cell in zip(table.columns, row, strict=True)
            ]
            for row in table.rows
        ]
        asked = set(map(_letter, needs.asked)) & {"V"} if self.final else set()
        columns = [
            i
            for i, column in enumerate(table.columns)
            if not isinstance(column.head, Name) or column.head.letter in asked or any(row[i] for row in used)
        ]
        rows = [tuple(row[i] for i in columns) for row, uses in zip(table.rows, used, strict=True) if any(uses)]
        letters = {_letter(table.columns[i].head) for i in columns}
        segments = [
            replace(
                each,
                lines=tuple(line for line in each.lines if _letter(line.symbol) in letters),
                ends=tuple(ends for ends in each.ends if "ordinates" in needs.whole and _letter(ends[0].symbol) == "M"),
            )
            for each in self.segments
            if any(row[0] == each.portion for row in rows)
        ]
        kept = Table(tuple(table.columns[i] for i in columns), tuple(rows))
        moments = [i for i, column in enumerate(table.columns) if _letter(column.head) == "M"]
        left_out = [row for row, uses in zip(table.rows, used, strict=True) if not any(uses)]
        idle = [row[0] for row in left_out for i in moments if not getattr(row[i], "value", row[i])]
        return replace(self, table=kept, segments=tuple(segments), unbent=tuple(idle))

    def findings(self) -> Iterator[Finding | None]:
        """A diagram that is only a means to a value earns nothing. One that is asked for needs no superposition."""
        is_asked = self.entire and self.is_drawn
        yield self.table if self.table.rows and not (is_asked and self.final) else None
        for subject in ("final-V", "final-M", "final-N") if self.entire else ():
            yield from (panel for panel in self.panels if panel.subject == subject)
        for each in self.crossings:
            if each.peak:
                peak = replace(each.peak, symbol=Name("M", each.portion.points, "peak"))
                yield Located(peak, each.x, origin=each.origin)

    def reworked(self, line: Line, own: Own) -> Number | None:
        for segment in self.segments:
            for ends in segment.ends:
                for end, x in zip(ends, (segment.limits.start, segment.limits.end), strict=True):
                    if line is end:
                        return read_again(line, x, own)
        for crossing in self.crossings:
            if line is crossing.x or line is crossing.peak:
                moment = own_expression(crossing.x, own)
                vanishing = moment.derivative() if crossing.component == "V" else moment
                x = zero_again(vanishing, crossing.x.number, self._limits_of(crossing.portion))
                return x if line is crossing.x else moment(x)
        return None

    def _limits_of(self, portion: Span) -> Limits | None:
        row = next((row for row in self.table.rows if row[0] == portion), ())
        return next((cell for cell in row if isinstance(cell, Limits)), None)

    def slips(self, steps: Sequence[Step]) -> Iterator[Slip]:
        for crossing in self.crossings:
            if crossing.peak:
                yield from peak_at_the_middle(self.table, crossing.portion, crossing.x.number, crossing.peak, steps)
        yield from half_left_out(self.table, steps)


def _letter(symbol: object) -> str:
    return symbol.letter if isinstance(symbol, Name) else ""
