"""The steps that give the real structure's forces and movements, and check them."""

from collections.abc import Iterable, Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ZERO, Number
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Line, Name, Span, Table
from tutor.log.needs import Needs
from tutor.log.records import records
from tutor.log.shared import Balance, Place, Solved, Subject, bar_forces_in
from tutor.log.slips import Slip, slip
from tutor.log.step import Finding, Own, Step, Together
from tutor.working.displacements.steps import UnitLoadWorking
from tutor.working.results.diagram_steps import Diagrams
from tutor.working.results.rereading import read_again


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
