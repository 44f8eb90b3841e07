"""A derivation, as it stands in the log."""

from tutor.log.drawing import Drawing
from tutor.log.needs import Needs
from tutor.log.step import Step


class Derivation(Step, frozen=True):
    """It is general, and has none of the problem's values. `serves` is the kind of the step that uses the rule."""

    topic = "data"

    rule: str
    serves: str
    figures: tuple[Drawing, ...]

    def for_the_page(self, needs: Needs) -> Step | None:
        is_drawn = self.rule != "eddy" or ("diagrams" in needs.whole and needs.page.diagrams is not False)
        return self if is_drawn and self.serves in needs.shown else None
