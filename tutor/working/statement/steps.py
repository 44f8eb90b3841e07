"""The step that prepares the data."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import Number
from tutor.log.formula import Line, Span, Spans, Table
from tutor.log.needs import Needs
from tutor.log.records import records
from tutor.log.step import Step

_BY_END_MOMENTS = {"fixed_end_moments", "collapse_moments"}
_RESOLVING = {"reactions", "diagrams", "numbered_freedoms", "primary_forces"}


class LoadResultant(Struct, frozen=True):
    """Of a curved load on a member, with x from `origin`. One with no `force` is a couple, whose size is `moment`."""

    member: Span
    origin: str
    force: Line
    moment: Line
    distance: Line | None


class Preliminaries(Step, frozen=True):
    topic = "data"

    conversions: tuple[Line, ...]
    rigidities: tuple[Line, ...]
    means: tuple[Line, ...]
    slopes: Table | None
    slope_letter: str = "theta"  # another, if the problem has a θ of its own
    rigid: tuple[Span, ...] = ()
    resultants: tuple[LoadResultant, ...] = ()
    tapered_bars: tuple[tuple[Span, Line], ...] = ()  # each with its flexibility
    multiples: tuple[tuple[tuple[Span, ...], Number], ...] = ()  # members, and their multiple of EI₀

    @property
    def is_empty(self) -> bool:
        worked = (self.conversions, self.rigidities, self.means, self.slopes, self.resultants, self.tapered_bars)
        return not any(worked) and not self.rigid

    def for_the_page(self, needs: Needs) -> Step | None:
        """Only the slopes of the members that are resolved."""
        if self.slopes and needs.shown & _BY_END_MOMENTS and not needs.shown & _RESOLVING:
            return replace(self, slopes=Table(self.slopes.columns[:2], tuple(row[:2] for row in self.slopes.rows)))
        if needs.bars is None or not self.slopes:
            return self
        rows = []
        for bars, *rest in self.slopes.rows:
            if isinstance(bars, Spans) and not bars.and_others:
                bars = Spans(tuple(bar for bar in bars.named if bar in needs.bars), False)
            rows += [(bars, *rest)] if not isinstance(bars, Spans) or bars.named else []
        kept = replace(self, slopes=replace(self.slopes, rows=tuple(rows)) if rows else None)
        return None if kept.is_empty else kept

    def without_repeats(self, earlier: Sequence[Step], same_primary: bool) -> Step | None:
        if self in earlier:
            return None
        others = tuple(other for other in earlier if isinstance(other, Preliminaries))
        known = list(records(others, Line))
        fresh = replace(
            self,
            conversions=tuple(line for line in self.conversions if line not in known),
            rigidities=tuple(line for line in self.rigidities if line not in known),
            slopes=None if any(other.slopes == self.slopes for other in others) else self.slopes,
        )
        if any(other.rigid or other.tapered_bars for other in others):
            fresh = replace(fresh, rigid=(), tapered_bars=())
        return None if fresh.is_empty else fresh
