"""What a method is to the solver. Each kind is handed only what it needs."""

from collections.abc import Sequence
from typing import NamedTuple

from tutor.log.formula import Line
from tutor.log.step import Step
from tutor.mechanics.core.free_bodies import Unknown
from tutor.working.displacements.route import Route
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure


class Worked(NamedTuple):
    """A method's steps. Its `results` are set beside those of any other method that has lines of the same symbols."""

    steps: Sequence[Step]
    results: Sequence[Line] = ()


class Method:
    """What a file can name under `method`. The registry gives it its `name`."""

    stands_for_the_usual = False  # naming it asks for no more than the method that tutor would take anyway
    works_in_space = False
    resolves_forces = True  # it needs the angle of each sloping member

    def __init__(self, name: str) -> None:
        self.name = name

    def obstacle(self, primary: PrimaryStructure) -> str:
        """Why it does not apply, as the end of "`name` does not apply here: …". Empty if it does apply."""
        return ""


class BendingMethod(Method):
    """It finds the redundants of a beam, frame or truss. The solver then goes on to the reactions and diagrams."""

    by_spans = False  # its redundants are a beam's support moments, and it introduces them itself
    finds_redundants = True
    finds_flexibilities = False
    writes_in_redundants = False  # it has the forces in terms of the Xᵢ, so their values need only be put in

    def lists_unit_cases(self, primary: PrimaryStructure, routes: Sequence[Route]) -> bool:
        """True if it tabulates M and each mᵢ, so that the final moments can be summed from them."""
        return False

    def work(self, core: CoreSolution, routes: Sequence[Route], earlier: Sequence[Step]) -> Worked:
        """Does its own sums, and raises CheckError if they differ from the `core`'s.

        `routes` are those by which the file wants displacements found. `earlier` are other methods' steps.
        """
        raise NotImplementedError


class TrussMethod(Method):
    """It finds the bar forces of a determinate truss."""

    boxes_its_results = False  # each bar force is boxed where it is found, and not only tabulated

    def obstacle(self, primary: PrimaryStructure) -> str:
        if primary.structure.beams:
            return "it is for a truss, and this structure has members that bend"
        return indeterminate(primary)

    def work(self, core: CoreSolution, reactions: Sequence[Unknown], *, alone: bool) -> Worked:
        """`reactions` have been found already. If it is not `alone`, another method will give any force it leaves."""
        raise NotImplementedError


def indeterminate(primary: PrimaryStructure) -> str:
    """The obstacle to a method that is statics alone."""
    if primary.degree:
        return f"statics alone cannot solve a structure that is indeterminate to degree {primary.degree}"
    return ""


def determinate(primary: PrimaryStructure) -> str:
    """The obstacle to a method that needs a redundant."""
    return "" if primary.degree else "the structure is statically determinate, so there is no redundant to find"
