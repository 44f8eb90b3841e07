"""The step that releases the structure."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor.log.drawing import Panel
from tutor.log.needs import Needs
from tutor.log.shared import Place, Released, Subject
from tutor.log.step import Finding, Step


class Redundants(Step, frozen=True):
    topic = "redundants"

    released: tuple[Released, ...]
    chosen: bool
    leaves: str
    places: tuple[Place, ...]
    strip: tuple[Panel, ...]

    def redundants(self) -> Sequence[Subject]:
        return [each.force for each in self.released]

    def for_the_page(self, needs: Needs) -> Step | None:
        """The sum of cases goes if the cases do."""
        return replace(self, strip=()) if "flexibilities" in needs.replaced else self

    def findings(self) -> Iterator[Finding | None]:
        yield self
