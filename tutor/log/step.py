"""A step of the working. It knows its topic, what a marker looks for in it, and where the usual slips would lead."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Protocol, TypeVar

from msgspec import Struct

from tutor.algebra import Number, Polynomial
from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Line, Node, Table
from tutor.log.needs import Needs
from tutor.log.records import records
from tutor.log.shared import Subject, TrialTable
from tutor.log.slips import Slip, in_statics

VIRTUAL_WORK = "unit-load"  # the route that a step takes when it integrates Mm/EI itself
_MOST_EQUATIONS = 8


def kind_of(record: object) -> str:
    """`primary_statics` for a PrimaryStatics."""
    return _in_small_letters(type(record).__name__)


@cache
def _in_small_letters(name: str) -> str:
    return re.sub(r"(?<!^)(?=[A-Z])", "_", name).lower()


_Value = TypeVar("_Value", bound=Number | Polynomial)


class Own(Protocol):
    def __call__(self, symbol: Node | None, true: _Value) -> _Value:
        """A student's value for an earlier quantity. It is the true one unless they have changed it."""


class Located(Struct, frozen=True):
    """A result that needs its place said: where it occurs, or with `load` where the unit load stands."""

    line: Line
    place: Line
    load: bool = False
    origin: str = ""  # of the distance


class Step(Struct, frozen=True):
    """Its fields are its record in the JSON, and the template that has the name of its `kind` words it."""

    @property
    def kind(self) -> str:
        return kind_of(self)

    @property
    def topic(self) -> str:
        """One of `topics.WEIGHTS`, by which a teacher gives it marks and notes."""
        raise NotImplementedError

    @property
    def route_taken(self) -> str:
        """The route by which it finds a displacement, if it finds one."""
        return ""

    @property
    def follows_a_design(self) -> bool:
        """True if it, and the steps after it, are better worked once the unknown of a design has its value."""
        return False

    @property
    def opens(self) -> str | None:
        """A topic under which the key gathers it and the steps after it, until one that opens another, or ""."""
        return None

    @property
    def relies_on(self) -> tuple[str, ...]:
        """The earlier topics that must be on the page entire, because its lines do not say which parts they use.

        Besides the topics, "moments" is the table of internal forces without its diagrams, and "ordinates" are
        the moments at the ends of its segments.
        """
        if self.topic in ("deflections", "design"):
            return ("reactions", "moments", "bars")
        return ("reactions",) if self.topic == "bars" else ()

    @property
    def apart_from(self) -> tuple[str, ...]:
        """The earlier topics that are of another loading, so that a number which it shares with them is chance."""
        return ()

    def for_the_page(self, needs: Needs) -> "Step | None":
        """What is left of it when only what the question needs is shown."""
        needs.use_what_is_asked(self)
        return self if self.topic != "bars" or "bars" in needs.whole or needs.is_used(self) else None

    def waits_for(self, later: "Step") -> bool:
        """True if the page should have it only after a later step of the log."""
        return False

    def is_in_place_after(self, shown: Sequence["Step"]) -> bool:
        """For a check: true if it suits a page that has these steps, though nobody has asked for it."""
        return True

    def redundants(self) -> Sequence[Subject]:
        """The forces that it names as X₁, X₂ and so on."""
        return ()

    def in_redundants(self) -> Iterable[Line]:
        """The forces that it gives in terms of the Xᵢ."""
        return ()

    def findings(self) -> Iterator["Finding | None"]:
        """What a student must write, each for a row of the key: unless it says more, its boxed results."""
        return (line for line in records(self, Line) if line.boxed)

    def reworked(self, line: Line, own: Own) -> Number | Polynomial | None:
        """What one of its lines comes to from a student's `own` earlier values, where the line cannot show that."""
        return None

    def slips(self, steps: Sequence["Step"]) -> Iterator[Slip]:
        """The likeliest first. `steps` are all those of the solution."""
        for step in steps:
            yield from step.slips_behind(self.topic)
        if self.topic in ("primary", "reactions", "bars", "geometry"):
            yield from in_statics(self)

    def slips_behind(self, topic: str) -> Iterable[Slip]:
        """Those in an earlier step of this topic, which only this step can carry through to a result."""
        return ()

    def without_repeats(self, earlier: Sequence["Step"], same_primary: bool) -> "Step | None":
        """What is left to show of it in a later part of a problem, after the `earlier` parts' steps."""
        if self.topic in ("degree", "data", "geometry") and self in earlier:
            return None
        shown = any(other.topic == self.topic for other in earlier)
        return None if same_primary and shown and self.topic in ("redundants", "flexibilities") else self


class Together(Struct, frozen=True):
    """Findings that share one row of the key."""

    findings: tuple["Finding", ...]


# A whole step stands for what the key must say of it in words: the macro `in_the_key` of its template.
Finding = Line | Located | TrialTable | Equation | Table | Panel | Step | Together


def few(equations: Iterable[Equation]) -> list[Equation]:
    """All of them, unless they are too many for a key."""
    listed = list(equations)
    return listed if len(listed) <= _MOST_EQUATIONS else []
