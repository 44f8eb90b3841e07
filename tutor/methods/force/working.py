"""The force method's steps, with the Δ and f worked by each route that the file lists."""

from collections.abc import Iterator

from tutor.log.steps import Step
from tutor.methods.analysis import Analysis
from tutor.methods.displacements.routes import coefficient_steps
from tutor.methods.force.coefficients import Coefficients
from tutor.methods.force.compatibility_working import CompatibilityWriter
from tutor.methods.force.primary_working import leaves, primary_forces, primary_statics
from tutor.methods.writing.agreement import agreement


def coefficient_routes(analysis: Analysis) -> list[str]:
    """Real work gives only the movement under a single load, so a unit load stands in for it."""
    return list(
        dict.fromkeys("unit-load" if route == "real-work" else route for route in analysis.problem.displacements)
    )


def superposes(analysis: Analysis) -> bool:
    """True if the routes need M and mᵢ written out apart, so that the final moments can be summed from them."""
    routes, structure = set(coefficient_routes(analysis)), analysis.structure
    if routes == {"castigliano"} or analysis.problem.reciprocal:
        return bool(analysis.problem.reciprocal)
    if not routes <= {"tables", "double-integration"} or not analysis.transverse:
        return True
    ends = [joint for joint in structure.joints if len(structure.members_at[joint]) == 1]
    kept = {r.joint for r in structure.restraints if r not in analysis.primary.released_restraints}
    standard = leaves(analysis) == "cantilever" or (leaves(analysis) in ("simple", "spans") and kept.issuperset(ends))
    return "tables" in routes and not standard


def force_method(analysis: Analysis) -> Iterator[Step]:
    """From the statics of the primary structure to the values of the redundants."""
    coefficients, routes, tabled = Coefficients(analysis), coefficient_routes(analysis), superposes(analysis)
    writer, integrated = CompatibilityWriter(coefficients), "double-integration" in routes
    if (tabled or integrated or writer.axial) and (statics := primary_statics(analysis, every_reaction=integrated)):
        yield statics
    if len(writer.axial) < analysis.degree:
        if tabled:
            yield primary_forces(analysis)
        yield from _coefficients(coefficients, routes)
    if axial := coefficients.axial_redundants():
        yield axial
    yield writer.step()


def _coefficients(coefficients: Coefficients, routes: list[str]) -> Iterator[Step]:
    results = {}
    for route in routes:
        if route == "unit-load":
            yield from (coefficients.displacements(), coefficients.flexibilities())
            results[route] = coefficients.results()
        else:
            steps = list(coefficient_steps(route, coefficients.analysis, evaluate=coefficients.base is None))
            results[route] = [line for step in steps for case in step.cases for line in case.results]
            yield from steps
    if len(results) > 1:
        yield agreement(results, coefficients.names)
