"""What a route to a displacement is to the solver."""

from collections.abc import Sequence

from tutor.errors import Inapplicable, NoClosedForm
from tutor.log.formula import Line
from tutor.log.shared import Working
from tutor.log.step import Step
from tutor.working.displacements.sought import RealSystem, SoughtDisplacement, final_system
from tutor.working.displacements.steps import DisplacementRoute, RouteCase
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure


class RouteFails(Exception):
    """A route has found, part of the way through, that it cannot go on."""

    def __init__(self, route: str, reason: str) -> None:
        super().__init__(route, reason)
        self.route, self.reason = route, reason


class Route:
    """What a file can name under `displacements`. The registry gives it its `name`."""

    is_virtual_work = False  # the force method and influence lines then write its integrals in their own tables
    differentiates = False  # its unit forces are derivatives of the real ones
    along_a_beam = False  # it follows the elastic line of one straight beam
    gives_elastic_curve = False  # it needs every reaction, and has something to show even if nothing is asked
    needs_energy = False
    reads: tuple[str, ...] = ("moments", "bars")  # what it takes from the working for the real structure
    finds_coefficients = True  # it can find the Δ and fᵢⱼ of the force method

    def __init__(self, name: str) -> None:
        self.name = name

    def obstacle(self, primary: PrimaryStructure) -> str:
        """Why it does not apply, as the end of "`name` does not apply here: …". Empty if it does apply."""
        return ""

    def needs_unit_cases(self, primary: PrimaryStructure, *, alone: bool) -> bool:
        """True if the force method must tabulate M and each mᵢ for it."""
        return True

    def cases(self, core: CoreSolution, real_system: RealSystem) -> list[RouteCase]:
        """Its working for the displacements of one real system. `finished` checks each against the core."""
        raise NotImplementedError

    def before_the_coefficients(self, core: CoreSolution) -> Working | None:
        """What all the Δ and fᵢⱼ start from, if anything."""
        return None

    def shortcut(self, core: CoreSolution) -> Step | None:
        """A step that finds the redundants without any Δ or fᵢⱼ, if this route has one."""
        return None

    def step(self, purpose: str, core: CoreSolution, real_systems: Sequence[RealSystem]) -> DisplacementRoute:
        """Its working for several real systems, under one heading."""
        cases: list[RouteCase] = []
        try:
            for real_system in real_systems:
                cases += self.cases(core, real_system)
        except NoClosedForm:
            raise RouteFails(self.name, "the curvature has no integral in closed form") from None
        except Inapplicable as error:
            raise RouteFails(self.name, str(error)) from None
        return DisplacementRoute(self.name, purpose, tuple(cases), bool(core.primary.degree), reads=self.reads)

    def asked(self, core: CoreSolution, all_sought: Sequence[SoughtDisplacement]) -> tuple[list[Step], list[Line]]:
        """The steps for the displacements that the file asks for, and their results."""
        if not all_sought and not self.gives_elastic_curve:
            return [], []
        step = self.step("asked", core, [final_system(core, all_sought)])
        return [step], step.results_of_its_cases
