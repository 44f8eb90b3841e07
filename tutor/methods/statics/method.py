"""Statics alone. The reactions and the diagrams that the solver writes for every method are all that it needs."""

from collections.abc import Sequence

from tutor.log.step import Step
from tutor.working.displacements.route import Route
from tutor.working.method import BendingMethod, Worked, indeterminate
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure


class Statics(BendingMethod):
    stands_for_the_usual = True
    finds_redundants = False

    def obstacle(self, primary: PrimaryStructure) -> str:
        return indeterminate(primary)

    def work(self, core: CoreSolution, routes: Sequence[Route], earlier: Sequence[Step]) -> Worked:
        return Worked(())


METHOD = Statics
