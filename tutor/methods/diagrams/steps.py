"""What the multiplying of diagrams writes in the log."""

from collections.abc import Iterator

from tutor.log.formula import Equation, Line, Table
from tutor.log.shared import Areas, BarTable, Trial, TrialTable, Working


class DiagramProducts(Working, frozen=True):
    """The `ordinates` of a trial's diagram are under the centroids of the `areas`."""

    areas: Areas | None
    trial: Trial | None = None
    ordinates: tuple[Line, ...] = ()
    bars: BarTable | None = None

    def findings(self) -> Iterator[Line | Equation | Table | TrialTable | None]:
        yield self.areas.table if self.areas else None
