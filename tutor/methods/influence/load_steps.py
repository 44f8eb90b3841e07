"""The steps that put real loads on the influence lines: the dead loads, and a moving load at its worst."""

from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Equation, Line, Name, Table, Word
from tutor.log.needs import Needs
from tutor.log.shared import Place, Subject
from tutor.log.slips import Slip, wrong_method
from tutor.log.step import Finding, Step, Together

OF_THE_FIXED_LOADS = ("reactions", "diagrams", "bars")


class Effect(Struct, frozen=True):
    """A quantity from the ordinates, slopes and areas under a set of loads."""

    parts: tuple[Line, ...]
    line: Line


class FixedEffects(Step, frozen=True):
    topic = "values"
    apart_from = OF_THE_FIXED_LOADS

    effects: tuple[tuple[Subject, Drawing | None, Effect], ...]
    kinds: tuple[str, ...]
    shares: tuple[Name, ...] = ()  # those that are wanted only as a share of an extreme value
    superseded: bool = False  # as the extreme is that it is a share of

    def for_the_page(self, needs: Needs) -> Step | None:
        """A share is no answer, and is read from the figure of its line."""
        if self.superseded:
            return None
        needs.needed |= {subject.symbol for subject, *_ in self.effects}
        needs.answered |= {subject.symbol for subject, *_ in self.effects}
        effects = []
        for subject, figure, effect in self.effects:
            if isinstance(subject.symbol, Name) and replace(subject.symbol, mark="") in self.shares:
                line = replace(effect.line, symbol=replace(subject.symbol, note="dead"), boxed=False, sense=None)
                has_new_ordinates = any(
                    part.working and getattr(part.symbol, "letter", "") != "A" for part in effect.parts
                )
                figure, effect = figure if has_new_ordinates else None, replace(effect, line=line)
            effects.append((subject, figure, effect))
        return replace(self, effects=tuple(effects))


class Peaking(Struct, frozen=True):
    """A value as the load moves `s` on from where `mark` is at `point`, and the place where it peaks."""

    mark: str  # a wheel's number, head or tail
    point: Line
    course: Line
    slope: Equation
    found: Line


class Extremum(Step, frozen=True):
    """`rule` is how the position is found: none, peak, trials, averages, divides, level, edge, pattern or given."""

    topic = "extremes"

    subject: Subject
    which: str
    load: str
    rule: str
    apex: str
    averages: Table | None
    trials: Table | None
    stationary: Peaking | None
    position: tuple[Line, ...]
    turned: bool
    figure: Drawing | None
    wheels: Table | None
    effect: Effect
    fixed: Line | None
    shears: tuple[Line, ...] = ()
    lane: bool = False  # with the wheels, over the lengths of `position`
    anywhere: bool = False  # its section is the critical one, which has just been found
    straight: bool = False  # so that the line's ordinates follow by proportion
    superseded: bool = False  # finding the critical section has given the value too
    side: int = 0  # of a jump in the line, on which a single load stands: −1 before it and 1 past it
    governing: tuple[int, Line] | None = None  # the wheel that fixes a train's position, and where it stands
    repeats: bool = False  # some trials are left out, since they give the same value as others
    at_the_peak: Line | None = None  # the result again, from where it is `stationary`
    fixed_by_statics: bool = False  # and not from the line

    @property
    def apart_from(self) -> tuple[str, ...]:
        return () if self.fixed_by_statics else OF_THE_FIXED_LOADS

    def for_the_page(self, needs: Needs) -> Step | None:
        """Where the average loads point to one wheel, the others need not be tried."""
        if self.superseded:
            return None
        needs.needed.add(self.subject.symbol)
        if needs.page.detail == "full":
            return replace(self, at_the_peak=None)
        if self.at_the_peak:
            return replace(self, shears=(), wheels=None, effect=Effect((), self.at_the_peak), at_the_peak=None)
        critical = [row for row in self.averages.rows if row[-1] == Word("yes")] if self.averages else []
        trials = None if len(critical) == 1 else self.trials
        return replace(self, shears=(), trials=trials, wheels=None if trials and self.straight else self.wheels)

    def findings(self) -> Iterator[Finding | None]:
        """The position of the load goes with the value."""
        line = self.effect.line
        yield Together((line, self)) if self.figure else line

    def slips(self, steps: Sequence[Step]) -> Iterator[Slip]:
        best = self.effect.line
        if self.fixed:
            alike = [step.effect.line for step in steps if isinstance(step, Extremum) and step.fixed]
            yield wrong_method("fixed", best, best.number - self.fixed.number, alike if len(alike) > 1 else ())
        yield from super().slips(steps)


class Resultant(Struct, frozen=True):
    """On a simple span: `wheel` and the resultant of those `on` the span stand equally far from its middle."""

    wheel: int
    on: tuple[int, ...]
    off: tuple[int, ...]
    origin: str
    turned: bool
    sums: tuple[Line, ...]
    rivals: Table | None
    figure: Drawing
    lines: tuple[Line, ...]
    shears: tuple[Line, ...]


class Following(Struct, frozen=True):
    """The moment at z from `origin`, from the `first` forces there, which the influence `lines` give.

    If the load moves, z is on a `course` until the moment has its `peak`. `parts` are the areas under one that stands.
    """

    origin: str
    lines: tuple[Name, ...]
    parts: tuple[Line, ...]
    first: tuple[Line, ...]
    shear: Equation | None  # that is zero at the section, unless this is under a wheel
    course: Line | None
    peak: Peaking | None
    section: Line
    result: Line
    figure: Drawing
    turned: bool


class CriticalSection(Step, frozen=True):
    """Where a force is at its worst. `cause` is station, wheel, level, middle, support or bar."""

    topic = "extremes"

    component: str
    which: str
    cause: str
    wheel: int
    rivals: Table | None
    stationary: Peaking | None
    subject: Subject
    place: Place | None
    resultant: Resultant | None
    fixed: bool = False  # there are fixed loads too
    following: Following | None = None

    def findings(self) -> Iterator[Finding | None]:
        yield self if self.place else None
        yield from super().findings()

    def for_the_page(self, needs: Needs) -> Step | None:
        if self.cause in ("middle", "support"):
            needs.standard.add(self.subject.symbol)
        if self.following:
            needs.needed.update(self.following.lines)
            return replace(self, stationary=None)
        if self.resultant and needs.page.detail != "full":
            return replace(self, resultant=replace(self.resultant, shears=()))
        return self


class Envelopes(Step, frozen=True):
    topic = "extremes"

    table: Table | None
    panels: tuple[Panel, ...]
    origin: str
    fixed: bool
    usual: bool = False  # the file asks for nothing in particular

    def for_the_page(self, needs: Needs) -> Step | None:
        if not needs.shows(needs.page.envelopes, self.usual):
            return None
        return self if needs.page.detail == "full" or not self.panels else replace(self, table=None)

    def findings(self) -> Iterator[Finding | None]:
        yield from super().findings()
        yield from self.panels
