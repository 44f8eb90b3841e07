"""What the portal method writes in the log."""

from collections.abc import Iterator, Sequence

from tutor.log.slips import Slip
from tutor.log.step import Finding, Step
from tutor.working.storeys.steps import StoreyCut


class StoreyShears(Step, frozen=True):
    topic = "storeys"

    cuts: tuple[StoreyCut, ...]
    has_inner_columns: bool
    mistakes: tuple[Slip, ...] = ()

    def findings(self) -> Iterator[Finding | None]:
        yield from (line for cut in self.cuts for line in cut.lines)

    def slips(self, steps: Sequence[Step]) -> Iterator[Slip]:
        yield from self.mistakes
