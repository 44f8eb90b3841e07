"""The steps that give the real structure's forces and movements, and check them."""

from collections.abc import Iterable, Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ZERO, Number, Polynomial
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Cell, Limits, Line, Name, Node, Span, Table
from tutor.log.needs import Needs
from tutor.log.records import records
from tutor.log.shared import Balance, Place, Solved, Subject, bar_forces_in
from tutor.log.slips import Slip, slip
from tutor.log.step import Finding, Located, Own, Step, Together
from tutor.working.displacements.steps import UnitLoadWorking
from tutor.working.results.rereading import own_expression, read_again, zero_again
from tutor.working.results.slips import half_left_out, peak_at_the_middle


class Reactions(Step, frozen=True):
    topic = "reactions"

    remaining: bool
    unchanged: tuple[Line, ...]
    solved: tuple[Solved, ...]
    tied: tuple[Line, ...]  # fixing moments that a redundant end moment gives at once
    zero: tuple[Name, ...]
    end_force: Subject | None
    figure: Drawing | None
    spans: tuple[Panel, ...] = ()  # as free bodies
    substituted: tuple[Line, ...] = ()  # the same results, from their expressions in the redundants
    from_ends: bool = False  # a displacement method or symmetry has given the forces that it starts from
    as_redundants: tuple[Subject, ...] = ()  # those of them that a later unit load finds released
    asked: tuple[Name, ...] = ()  # those of the zeros that the question names

    def findings(self) -> Iterator[Finding | None]:
        yield from super().findings()
        yield from (Line(name, ZERO) for name in self.zero if name in self.asked)

    def for_the_page(self, needs: Needs) -> Step | None:
        if self.substituted:
            found = {line.symbol for line in self.substituted}
            rest = tuple(each for each in self.solved if not {line.symbol for line in each.results} <= found)
            example = self.end_force if rest else None
            shorter = replace(self, solved=rest, unchanged=self.substituted, substituted=(), end_force=example)
            return shorter.for_the_page(needs)
        asked = tuple(name for name in self.zero if name in needs.asked)
        if "reactions" in needs.whole or self.as_redundants:  # a unit load will need to know what is released
            return replace(self, asked=asked)
        needs.use_what_is_asked(tuple(line for line in records(self, Line) if line.boxed))
        left_out = {line.symbol for each in self.solved if not needs.is_used(each) for line in each.results}
        kept = replace(
            self,
            solved=tuple(each.without_values_of(left_out) for each in self.solved if needs.is_used(each)),
            unchanged=tuple(filter(needs.is_used, self.unchanged)),
            tied=tuple(filter(needs.is_used, self.tied)),
            zero=asked,
            asked=asked,
            spans=(),
            figure=None,
        )
        if not any(balance.body == "part" for each in kept.solved for balance in each.balances):
            kept = replace(kept, end_force=None)
        return kept if kept.solved or kept.unchanged or kept.tied or kept.zero else None


class BarForces(Step, frozen=True):
    """By `solved` joints in a determinate structure, else by superposition in `table`."""

    topic = "bars"

    solved: tuple[Solved, ...]
    table: Table | None
    unchanged: tuple[Line, ...]
    zero: tuple[Span, ...]
    panels: tuple[Panel, ...]
    doubtful_cables: tuple[Span, ...]
    entire: bool = True  # no force has been left out

    def findings(self) -> Iterator[Finding | None]:
        if self.table:
            yield from bar_forces_in(self.table)
        yield from super().findings()
        yield zero_bars(self.zero)

    @property
    def relies_on(self) -> tuple[str, ...]:
        return ("reactions",) if self.panels else ()

    def for_the_page(self, needs: Needs) -> Step | None:
        panels = [p for p in self.panels if p.subject != "deflected" or needs.shows(needs.page.deflected, False)]
        if "bars" in needs.whole:
            drawn = "diagrams" in needs.whole and needs.page.diagrams is not False
            return replace(
                self,
                panels=tuple(p for p in panels if drawn or p.subject == "deflected"),
                entire="diagrams" in needs.whole,
            )
        needs.use_what_is_asked(self)
        rows = self.table.rows if self.table else ()
        rows = tuple(row for row in rows if needs.is_used(row) or _bar_force(row[0]) in needs.asked)
        return replace(
            self,
            solved=tuple(filter(needs.is_used, self.solved)),
            table=replace(self.table, rows=rows) if self.table and rows else None,
            unchanged=tuple(filter(needs.is_used, self.unchanged)),
            zero=(),
            entire=False,
            panels=tuple(p for p in panels if p.subject == "deflected" or needs.page.diagrams),
        )


def zero_bars(bars: Iterable[Span]) -> Together | None:
    """They are seen at a glance, and so share a row of the key."""
    lines = tuple(Line(Name("N", bar.points), ZERO, boxed=True) for bar in bars)
    return Together(lines) if lines else None


def _bar_force(bar: object) -> Name | None:
    return Name("N", bar.points) if isinstance(bar, Span) else None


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


class Reading(Struct, frozen=True):
    subject: Subject
    line: Line
    portion: Span | None = None
    x: Line | None = None
    origin: str = ""  # of x
    lacks_the_sign: bool = False  # an extreme, where the force nowhere has the sign that was asked for
    from_an_end: bool = False  # a bending moment that is read from an end moment, and not from its `portion`


class Readings(Step, frozen=True):
    """The forces that were asked for, read from the final expressions."""

    topic = "values"

    readings: tuple[Reading, ...]

    def for_the_page(self, needs: Needs) -> Step | None:
        """A quantity that is only under `expect` has not been asked for."""
        wanted = needs.asked - needs.answered
        asked = tuple(each for each in self.readings if each.subject.symbol in wanted or needs.is_used(each))
        return replace(self, readings=asked) if asked else None

    def reworked(self, line: Line, own: Own) -> Number | None:
        for reading in self.readings:
            if line is reading.line and line.uses and reading.portion and not reading.from_an_end:
                is_a_peak = line.uses[0].symbol is None
                return (
                    own(None, line.number)
                    if is_a_peak
                    else read_again(line, reading.x.number if reading.x else ZERO, own)
                )
        return None

    @property
    def relies_on(self) -> tuple[str, ...]:
        """An extreme is picked from the diagram."""
        kinds = {reading.subject.what for reading in self.readings}
        topics = {"M": ("final-M", "final-V"), "V": ("final-V",), "N": ("final-N", "bars")}
        return tuple(topic for c, own in topics.items() if kinds & {f"max-{c}", f"min-{c}"} for topic in own)


class LargestInSize(Step, frozen=True):
    """`extremes` are the sizes of the greatest and the least. A quantity that keeps its sign has only one."""

    topic = "values"

    subject: Subject
    extremes: tuple[Line, ...]
    line: Line

    def for_the_page(self, needs: Needs) -> Step | None:
        needs.asked |= {line.symbol for line in self.extremes}
        return self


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
    combined: tuple[Name, ...] = ()  # the redundants whose unit cases it adds up, in place of a new release
    figure: Drawing | None = None  # the new release's unit action, and its reactions

    def is_in_place_after(self, shown: Sequence[Step]) -> bool:
        """If the final forces that it tests are on the page already."""
        return _shows_everything(shown)


def _shows_everything(steps: Sequence[Step]) -> bool:
    return any(isinstance(step, Diagrams | BarForces) and step.entire for step in steps)


class EquilibriumCheck(Step, frozen=True):
    topic = "check"
    relies_on = ("reactions",)

    balance: Balance
    places: tuple[Place, ...]

    def is_in_place_after(self, shown: Sequence[Step]) -> bool:
        """If all the reactions are shown. A beam needs none, since its shear diagram must close."""
        if self.balance.body == "part" and any(step.kind in ("curve_reactions", "cable_pull") for step in shown):
            return True
        if any(step.kind == "virtual_displacement" for step in shown):  # it has used no equation of equilibrium
            return True
        if any(isinstance(step, Diagrams) and step.origin and step.is_drawn for step in shown):
            return False
        if any(getattr(step, "spare", ()) for step in shown):  # its last joint has been the check
            return False
        return _shows_everything(shown)
