"""What a method is to the solver. Each kind is handed only what it needs."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from tutor.algebra import Number
from tutor.algebra.piecewise import Piecewise
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Line
from tutor.log.shared import Place, Subject
from tutor.log.statement import Statement
from tutor.log.step import Step
from tutor.mechanics.core.equilibrium import Redundant
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.trusses.space import SpaceEquilibrium
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import AtEnd, Displacement, Quantity, Request, StiffnessEntry
from tutor.problem.model.structure import Member, Restraint
from tutor.working.displacements.route import Route
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.results.steps import Reading
from tutor.working.writing.agreement import agreement
from tutor.working.writing.names import Names


class Worked(NamedTuple):
    """A method's steps. Its `results` are set beside those of any other method that has lines of the same symbols."""

    steps: Sequence[Step]
    results: Sequence[Line] = ()


class EndForces(NamedTuple):
    """What a displacement method finds. `moments` are its end moments as the page signs them."""

    steps: Sequence[Step]
    forces: Mapping[Unknown, Number]
    moments: Sequence[Line]
    moved: Collection[Displacement]


class InSpace(NamedTuple):
    """The same for a space truss, with a line for each displacement that is asked for."""

    steps: Sequence[Step]
    forces: Mapping[Member | Restraint, Number]
    movements: Mapping[Displacement, Line]


class Method:
    """What a file can name under `method`. The registry gives it its `name`."""

    stands_for_the_usual = False  # naming it asks for no more than the method that tutor would take anyway
    works_in_space = False
    finds_collapse = False
    options: tuple[str, ...] = ()  # the keys of a file that only methods like it take notice of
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


class DisplacementMethod(Method):
    """It finds the joints' movements, and from them the members' end forces. The solver then does the statics."""

    positive_moments = ""  # "anticlockwise", if its end moments are so whatever the page says

    def work(self, core: CoreSolution, earlier: Sequence[Step]) -> EndForces:
        """Does its own sums, which the solver compares with the `core`'s. It leaves out steps that are `earlier`."""
        raise NotImplementedError

    def check(self, core: CoreSolution) -> Step | None:
        """A closing check of its own, if it has a better one than equilibrium."""
        return None

    def work_in_space(self, names: Names, equilibrium: SpaceEquilibrium) -> InSpace:
        """If it `works_in_space`."""
        raise NotImplementedError

    def own_quantity(self, core: CoreSolution, asked: AtEnd | StiffnessEntry) -> Line | None:
        """A distribution factor or an entry of K, if that is this method's to give."""
        return None


class Analysis(NamedTuple):
    """What a separate method finds. `read` gives a quantity that is asked for, with its working if that is new.

    `usual` are the answers if the file has no `find`. `results` are set beside those of other methods.
    """

    steps: Sequence[Step]
    read: Callable[[Request], tuple[Number, Reading | None]]
    usual: Mapping[str, Quantity]
    results: Sequence[Line] = ()
    check: Step | None = None


class SeparateMethod(Method):
    """It writes the whole solution itself, and its forces need not be the elastic ones."""

    family = ""  # it may be listed with the others of its family. One with none is exact, and goes with any.

    def uses_rigidities(self, problem: Problem) -> bool:
        return False

    def stated(self, statement: Statement, names: Names) -> Statement:
        """The question, with whatever this method adds to it."""
        return statement

    def gives(self, quantity: Quantity) -> bool:
        raise NotImplementedError

    def analyse(self, primary: PrimaryStructure, earlier: Sequence[Step]) -> Analysis:
        """Raises Inapplicable if it finds on the way that it cannot go on. It leaves out steps that are `earlier`."""
        raise NotImplementedError

    def compared(self, primary: PrimaryStructure, results: Mapping[str, Sequence[Line]]) -> Step | None:
        """The `results` of all the methods that were listed, side by side."""
        return agreement(results, primary.names) if len(results) > 1 else None


class WantedLine(NamedTuple):
    """An influence line as the mechanics core has it. `points` are the named places on the path, with their distances.

    `released` is the structure, displaced, with the `force` released.
    """

    subject: Subject
    force: Redundant
    places: tuple[Place, ...]
    line: Piecewise
    points: Mapping[str, Number]
    figure: Panel
    released: Drawing | None


class LineMethod(Method):
    """It finds influence lines in its own way. Any fixed loads are left to the usual method."""

    def redundants(self, primary: PrimaryStructure) -> tuple[Request, ...] | None:
        """Those that it needs the force method to take, if any."""
        return None

    def finds_ordinates(self, primary: PrimaryStructure) -> bool:
        """If not, its step for the first line only introduces the working of the force method."""
        raise NotImplementedError

    def line(self, primary: PrimaryStructure, wanted: WantedLine) -> Step:
        """Does its own sums, and raises CheckError if they differ from the core's."""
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
