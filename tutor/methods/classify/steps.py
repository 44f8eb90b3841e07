"""The steps that count indeterminacy and decide stability."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec import Struct

from tutor.algebra import Number
from tutor.log.drawing import Drawing
from tutor.log.formula import Line, Name, Span
from tutor.log.needs import Needs
from tutor.log.slips import Slip, slip
from tutor.log.step import Finding, Step


class StaticCount(Step, frozen=True):
    """`form` is truss, frame, mixed, or transverse: a beam whose `idle` horizontal reactions are left out."""

    topic = "degree"

    form: str
    reactions: tuple[Name, ...]
    counts: Mapping[str, int]
    lines: tuple[Line, ...]
    degree: int
    idle: tuple[Name, ...] = ()
    conditions_at: tuple[tuple[str, int], ...] = ()
    whole: tuple[Line, ...] = ()  # the count with the idle reactions in it, where that is asked for
    in_space: bool = False

    def findings(self) -> Iterator[Finding | None]:
        yield from self.lines

    def for_the_page(self, needs: Needs) -> Step | None:
        """Nobody counts the reactions of a plain determinate beam, unless the count is asked for."""
        if len(self.lines) > 1 or self.whole or "degree" in needs.whole:
            return self
        if not needs.has_redundants:
            return self if needs.page.degree else None
        telling = self.form in ("truss", "mixed") or bool(self.counts.get("conditions"))
        usually = bool(self.degree) or self.form == "transverse" or (telling and "reactions" in needs.whole)
        return self if needs.shows(needs.page.degree, usually) or (self.degree and needs.page.degree is None) else None

    def slips(self, steps: Sequence[Step]) -> Iterator[Slip]:
        degree, counts = self.lines[-1], self.counts
        if counts.get("conditions"):
            yield slip("conditions", degree, degree.number + counts["conditions"])


class KinematicCount(Step, frozen=True):
    topic = "degree"

    counts: Mapping[str, int]
    lines: tuple[Line, ...]
    in_space: bool = False

    def findings(self) -> Iterator[Finding | None]:
        yield from self.lines


class Movement(Struct, frozen=True):
    cause: str
    joints: tuple[str, ...]
    moving: tuple[str, ...]
    centre: tuple[Number, Number] | None
    figure: Drawing


class Held(Struct, frozen=True):
    """A rigid piece, and what holds it: supports, pins to what is held already, and other pieces that act as links."""

    joints: tuple[str, ...]
    is_a_truss: bool
    supports: tuple[str, ...]
    pins: tuple[str, ...]
    links: tuple[Span, ...]
    is_fixed: bool  # one support is enough


class Stability(Step, frozen=True):
    topic = "degree"

    equations: int
    unknowns: int
    rank: int
    lines: tuple[Line, ...]
    movements: tuple[Movement, ...]
    in_space: bool = False
    pieces: tuple[Held, ...] = ()  # in an order that shows it to be stable, if there is a short one

    def findings(self) -> Iterator[Finding | None]:
        yield self


class VerticalCount(Step, frozen=True):
    """Of a level beam under vertical loads only. `reactions` are those that such loads call on."""

    topic = "degree"

    reactions: tuple[Name, ...]
    conditions: int
    line: Line
