"""The force method.

Releasing the redundants Xⱼ leaves a determinate primary structure. The loads move it by Δᵢ₀ along each Xᵢ, and a unit
Xⱼ moves it by fᵢⱼ. The real structure moves by only Δᵢ there, which is zero unless a support settles, so

    Δᵢ₀ + Σ fᵢⱼ·Xⱼ = Δᵢ

`primary.py` writes the statics of each case, `coefficients.py` the Δᵢ₀ and fᵢⱼ, and `compatibility.py` the equations.
"""

from collections.abc import Iterator, Sequence

from tutor.log.step import Step
from tutor.methods.force.coefficients import Coefficients
from tutor.methods.force.compatibility import CompatibilityWriter
from tutor.methods.force.primary import primary_forces, primary_statics
from tutor.problem.model.quantities import Coefficient
from tutor.working.displacements.coefficients import coefficient_steps
from tutor.working.displacements.route import Route
from tutor.working.method import BendingMethod, Worked
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.writing.agreement import agreement


class ForceMethod(BendingMethod):
    stands_for_the_usual = True
    finds_flexibilities = True

    def lists_unit_cases(self, primary: PrimaryStructure, routes: Sequence[Route]) -> bool:
        if primary.problem.reciprocal:
            return True
        return any(route.needs_unit_cases(primary, alone=len(routes) == 1) for route in routes)

    def work(self, core: CoreSolution, routes: Sequence[Route], earlier: Sequence[Step]) -> Worked:
        primary, coefficients = core.primary, Coefficients(core)
        tabulated = self.lists_unit_cases(primary, routes)
        every_reaction = any(route.gives_elastic_curve for route in routes)
        only_stretch = core.compatibility.axial  # the redundants that bend nothing
        steps: list[Step | None] = []
        if tabulated or every_reaction or only_stretch:
            steps.append(primary_statics(core, every_reaction=every_reaction))
        if len(only_stretch) < primary.degree:
            if tabulated:
                steps.append(primary_forces(primary))
            steps += _displacements_and_flexibilities(coefficients, routes)
        steps.append(coefficients.axial_redundants())
        compatibility = CompatibilityWriter(coefficients).step()
        steps.append(compatibility)
        if len(routes) == 1 and not _coefficients_are_asked(core):
            steps.append(routes[0].shortcut(core))
        return Worked([*filter(None, steps)], compatibility.results)


def _coefficients_are_asked(core: CoreSolution) -> bool:
    """By name, or by naming this method."""
    problem = core.problem
    named = any(isinstance(request.quantity, Coefficient) for request in problem.requests)
    return named or bool(problem.methods or problem.reciprocal or problem.whole or problem.travel)


def _displacements_and_flexibilities(coefficients: Coefficients, routes: Sequence[Route]) -> Iterator[Step]:
    """Each Δᵢ₀ and fᵢⱼ, by every route that the file lists."""
    results = {}
    for route in routes:
        if route.is_virtual_work:
            yield coefficients.displacements()
            yield coefficients.flexibilities()
            results[route.name] = coefficients.results()
        else:
            gaps, flexibilities = coefficient_steps(route, coefficients.core, evaluate=coefficients.base is None)
            yield gaps
            yield flexibilities
            results[route.name] = gaps.results_of_its_cases + flexibilities.results_of_its_cases
    if len(results) > 1:
        yield agreement(results, coefficients.names)


METHOD = ForceMethod
