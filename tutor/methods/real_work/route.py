"""The displacement under a single load, from the work that the load does."""

from tutor import units
from tutor.algebra import Number
from tutor.log.formula import Line, Name, Product, Ratio
from tutor.methods.real_work.steps import RealWork
from tutor.problem.model.loads import Distributed
from tutor.problem.model.quantities import Displacement
from tutor.working.displacements.energy import size_along, strain_energy
from tutor.working.displacements.route import Route
from tutor.working.displacements.sought import RealSystem, SoughtDisplacement, finished
from tutor.working.displacements.steps import RouteCase
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure


class RealWorkRoute(Route):
    needs_energy = True
    finds_coefficients = False

    def obstacle(self, primary: PrimaryStructure) -> str:
        problem = primary.problem
        for request in problem.requests:
            if not isinstance(request.quantity, Displacement):
                continue
            if len(problem.loads) != 1 or isinstance(problem.loads[0], Distributed) or problem.imposed:
                return "it needs a single point load or couple, and no other action"
            if not size_along(primary, problem.loads[0], request.quantity):
                return f"it gives only the movement of the load along its own line, which {request.text} is not"
        return ""

    def cases(self, core: CoreSolution, real_system: RealSystem) -> list[RouteCase]:
        return by_real_work(core, real_system)


def by_real_work(core: CoreSolution, real_system: RealSystem) -> list[RouteCase]:
    """½ P Δ = U."""
    energy = strain_energy(core)
    return [_case(core.primary, sought, energy) for sought in real_system.all_sought]


def _case(primary: PrimaryStructure, sought: SoughtDisplacement, energy: Line) -> RouteCase:
    assert isinstance(sought.target, Displacement)
    size, turns = size_along(primary, primary.problem.loads[0], sought.target), sought.target.axis == "m"
    load = Line(
        Name("C" if turns else "P", (primary.names.point(sought.target.place),)),
        size,
        unit=primary.names.unit(units.MOMENT if turns else units.FORCE),
    )
    assert load.symbol is not None
    two = Number.of(2)
    formula, working = (
        Ratio(Product((two, top)), bottom) for top, bottom in ((Name("U"), load.symbol), (energy.value, size))
    )
    line = Line(sought.symbol, energy.number * 2 / size, (working,), formula)
    return RouteCase("final", None, RealWork(load), (finished(primary, sought, line),))


ROUTE = RealWorkRoute
