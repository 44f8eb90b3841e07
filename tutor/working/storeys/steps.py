"""The steps that the portal and cantilever methods share."""

from collections.abc import Iterator

from msgspec import Struct

from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Line, Table
from tutor.log.needs import Needs
from tutor.log.step import Finding, Step


class AssumedHinges(Step, frozen=True):
    topic = "hinges"

    figure: Drawing
    is_pinned: bool
    storeys: int

    def findings(self) -> Iterator[Finding | None]:
        yield self

    def for_the_page(self, needs: Needs) -> Step | None:
        needs.has_redundants = False
        return self


class StoreyCut(Struct, frozen=True):
    """All that is above the hinges of one storey, which is counted from the ground."""

    number: int
    figure: Drawing | None
    lines: tuple[Line, ...]


class JointForces(Step, frozen=True):
    """A table of forces that follow from earlier ones. `found` says which, and by which equations."""

    topic = "ends"

    found: str
    panels: tuple[Panel, ...]
    table: Table
    is_pinned: bool

    def findings(self) -> Iterator[Finding | None]:
        yield self.table


class FootReactions(Step, frozen=True):
    topic = "reactions"

    results: tuple[Line, ...]

    def for_the_page(self, needs: Needs) -> Step | None:
        kept = tuple(line for line in self.results if "reactions" in needs.whole or line.symbol in needs.asked)
        return FootReactions(kept) if kept else None


class Comparison(Step, frozen=True):
    """Approximate values beside each other, and beside the `exact` ones if those are asked for."""

    topic = "data"

    table: Table
    exact: bool
