"""The three-moment equation, as a method that a file can name."""

from collections.abc import Sequence

from tutor.log.step import Step
from tutor.mechanics.core.equilibrium import ReleasedReaction
from tutor.methods.least_work.method import least_work
from tutor.methods.three_moment import spans
from tutor.methods.three_moment.clapeyron import ClapeyronEquations
from tutor.working.displacements.route import Route
from tutor.working.method import BendingMethod, Worked, determinate
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure


class ThreeMomentMethod(BendingMethod):
    by_spans = True

    def obstacle(self, primary: PrimaryStructure) -> str:
        return determinate(primary) or spans.obstacle(primary)

    def work(self, core: CoreSolution, routes: Sequence[Route], earlier: Sequence[Step]) -> Worked:
        steps = ClapeyronEquations(core).steps()
        # Bending cannot share a load along the beam between two supports. Such redundants come first.
        if lengthwise := sum(isinstance(force, ReleasedReaction) for force in core.primary.redundants):
            steps.append(least_work(core, size=lengthwise))
        return Worked(steps)


METHOD = ThreeMomentMethod
