"""The steps from the choice of redundants to their influence lines."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor.algebra import Polynomial
from tutor.algebra.piecewise import Piece
from tutor.log.drawing import Arrow
from tutor.log.shared import Place
from tutor.log.step import Step
from tutor.mechanics.core.free_bodies import Unknown
from tutor.methods.force.primary import primary_forces, primary_statics
from tutor.methods.influence.deflections import LoadPointDeflections
from tutor.methods.influence.redundant_lines import redundant_lines
from tutor.methods.influence.shapes import deflected_shapes
from tutor.methods.influence.unit_load import UnitLoadWriter
from tutor.methods.influence.unloaded import UnloadedStructure, travelling_load
from tutor.problem.model.quantities import Response
from tutor.working.displacements.coefficients import coefficient_steps
from tutor.working.displacements.route import Route
from tutor.working.drawings.plots import moved
from tutor.working.drawings.sketches import UNIT_LABEL
from tutor.working.primary.forces import needed_forces
from tutor.working.primary.release import redundants_step
from tutor.working.primary.steps import Redundants


def lines_up_to_the_redundants(
    at_the_load: LoadPointDeflections, quantities: Sequence[Response], cuts: tuple[Place, ...], *, shown: bool
) -> Iterator[Step]:
    """Unless `shown`, the primary structure and its flexibilities have been given for the fixed loads."""
    core, unloaded, writer = at_the_load.core, at_the_load.unloaded, UnitLoadWriter(at_the_load, quantities)
    routes = at_the_load.routes
    given: set[Unknown] = set()
    if core.primary.degree and shown:
        yield _redundants(unloaded, cuts)
        if statics := primary_statics(core, every_reaction=any(route.gives_elastic_curve for route in routes)):
            yield statics
            plan = core.primary.statics.plan(needed_forces(core.primary, core.primary.counted))
            given = {unknown for solve in plan for unknown in solve.unknowns}
        yield from _flexibilities(at_the_load, routes)
    shapes = None if len(routes) != 1 or not routes[0].is_virtual_work else deflected_shapes(at_the_load)
    if (cases := writer.step(given=given)).cases or cases.trials or cases.units:
        yield replace(cases, shaped=shapes is not None)
    if shapes:
        yield shapes
    for route in (route for route in routes if not (route.is_virtual_work or route.differentiates)):
        yield at_the_load.by_route(route, writer.stands)
    needed = sorted({i for quantity in quantities for i, share in enumerate(unloaded.parts(quantity)[1]) if share})
    if needed:
        yield redundant_lines(at_the_load, needed)


def _redundants(unloaded: UnloadedStructure, cuts: tuple[Place, ...]) -> Redundants:
    """The strip shows the unit load at one place, which stands for any."""
    step, region = redundants_step(unloaded.core.primary, superposed=True), unloaded.influence.regions[0]
    with unloaded.standing(
        region, Piece(region.start if region.beam else region.end, region.end, Polynomial())
    ) as state:
        load = travelling_load(state)
        arrow = Arrow(unloaded.names.at(load.place.position), UNIT_LABEL, "load", -1j)
        shape = unloaded.core.primary.deflections.shape(state) if unloaded.core.structure.beams else []
    actual, primary, *units = step.strip
    loaded = (replace(actual.drawing, arrows=(arrow,)), moved(replace(primary.drawing, arrows=(arrow,)), shape))
    return replace(
        step, places=cuts, strip=(replace(actual, drawing=loaded[0]), replace(primary, drawing=loaded[1]), *units)
    )


def _flexibilities(at_the_load: LoadPointDeflections, routes: Sequence[Route]) -> Iterator[Step]:
    core, coefficients = at_the_load.core, at_the_load.coefficients
    if len(core.compatibility.axial_equations) < core.primary.degree:
        yield primary_forces(core.primary)
        for route in routes:
            if route.is_virtual_work:
                yield coefficients.flexibilities()
            else:
                gaps, flexibilities = coefficient_steps(route, core, evaluate=coefficients.base is None)
                yield replace(flexibilities, shared=gaps.shared)
    if axial := coefficients.axial_redundants():
        yield axial
