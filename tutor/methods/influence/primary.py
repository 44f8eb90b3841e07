"""The steps from the choice of redundants to their influence lines."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor.algebra import Polynomial
from tutor.algebra.piecewise import Piece
from tutor.log.drawing import Arrow
from tutor.log.force_steps import Redundants
from tutor.log.steps import Place, Step
from tutor.mechanics.free_bodies import Unknown
from tutor.methods.displacements.routes import coefficient_steps
from tutor.methods.force.primary_working import primary_forces, primary_statics, redundants_step
from tutor.methods.force.working import coefficient_routes
from tutor.methods.influence.deflections import Deflector
from tutor.methods.influence.redundant_lines import redundant_lines
from tutor.methods.influence.survey import Survey, travelling_load
from tutor.methods.influence.unit_load import UnitLoadWriter
from tutor.methods.writing.plots import moved
from tutor.methods.writing.primary import needed_forces
from tutor.methods.writing.sketches import UNIT_LABEL
from tutor.problem.quantities import Response


def lines_up_to_the_redundants(
    deflector: Deflector, quantities: Sequence[Response], cuts: tuple[Place, ...], *, shown: bool
) -> Iterator[Step]:
    """Unless `shown`, the primary structure and its flexibilities have been given for the fixed loads."""
    analysis, survey, writer = deflector.analysis, deflector.survey, UnitLoadWriter(deflector, quantities)
    routes = coefficient_routes(analysis) if deflector.sources else []
    given: set[Unknown] = set()
    if analysis.degree and shown:
        yield _redundants(survey, cuts)
        if statics := primary_statics(analysis, every_reaction="double-integration" in routes):
            yield statics
            plan = analysis.statics.plan(needed_forces(analysis, analysis.counted))
            given = {unknown for solve in plan for unknown in solve.unknowns}
        yield from _flexibilities(deflector, routes)
    if (cases := writer.step(given=given)).cases or cases.trials or cases.units:
        yield cases
    for route in (route for route in routes if route not in ("unit-load", "castigliano")):
        yield deflector.by_route(route, writer.stands)
    needed = sorted({i for quantity in quantities for i, share in enumerate(survey.parts(quantity)[1]) if share})
    if needed:
        yield redundant_lines(deflector, needed)


def _redundants(survey: Survey, cuts: tuple[Place, ...]) -> Redundants:
    """The strip shows the unit load at one place, which stands for any."""
    step, region = redundants_step(survey.analysis, superposed=True), survey.influence.regions[0]
    with survey.standing(region, Piece(region.start if region.beam else region.end, region.end, Polynomial())) as state:
        load = travelling_load(state)
        arrow = Arrow(survey.names.at(load.place.position), UNIT_LABEL, "load", -1j)
        shape = survey.analysis.deflections.shape(state) if survey.analysis.structure.beams else []
    actual, primary, *units = step.strip
    loaded = (replace(actual.drawing, arrows=(arrow,)), moved(replace(primary.drawing, arrows=(arrow,)), shape))
    return replace(
        step, places=cuts, strip=(replace(actual, drawing=loaded[0]), replace(primary, drawing=loaded[1]), *units)
    )


def _flexibilities(deflector: Deflector, routes: Sequence[str]) -> Iterator[Step]:
    analysis, coefficients = deflector.analysis, deflector.coefficients
    if len(analysis.compatibility.axial_equations) < analysis.degree:
        yield primary_forces(analysis)
        for route in routes:
            if route == "unit-load":
                yield coefficients.flexibilities()
            else:
                gaps, flexibilities = coefficient_steps(route, analysis, evaluate=coefficients.base is None)
                yield replace(flexibilities, shared=gaps.shared)
    if axial := coefficients.axial_redundants():
        yield axial
