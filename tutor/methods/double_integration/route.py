"""Double integration of the curvature, in Macaulay's brackets."""

from itertools import pairwise

from msgspec.structs import replace

from tutor.algebra import ZERO
from tutor.log.drawing import Cut, Drawing, Panel
from tutor.log.formula import Line, Use, X, over, plus
from tutor.log.step import Step
from tutor.methods.double_integration.curve import ElasticCurve, reactions_used, resting_on_reactions
from tutor.methods.double_integration.redundants import integrated_once
from tutor.methods.double_integration.steps import DoubleIntegration
from tutor.problem.model.quantities import ExtremeDisplacement
from tutor.working.displacements.elastic_line import Beam, beam_obstacle
from tutor.working.displacements.route import Route
from tutor.working.displacements.sought import RealSystem
from tutor.working.displacements.steps import RouteCase
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure


class DoubleIntegrationRoute(Route):
    along_a_beam = True
    gives_elastic_curve = True
    reads = ("reactions",)

    def obstacle(self, primary: PrimaryStructure) -> str:
        return beam_obstacle(primary)

    def needs_unit_cases(self, primary: PrimaryStructure, *, alone: bool) -> bool:
        return not primary.transverse

    def shortcut(self, core: CoreSolution) -> Step | None:
        return integrated_once(core)

    def cases(self, core: CoreSolution, real_system: RealSystem) -> list[RouteCase]:
        return by_double_integration(core.primary, real_system)


def by_double_integration(primary: PrimaryStructure, real_system: RealSystem) -> list[RouteCase]:
    beam = Beam(primary, real_system)
    if not beam.readings and real_system.cause != "final":
        return [beam.case(None, {})]
    curve = ElasticCurve(beam)
    constants, values = beam.constants(curve.labels, curve.filled, curve.sum_of_terms, curve.base)
    found = {
        reading: (beam.from_constants(reading, values) + curve.sum_of_terms(reading)) / curve.base
        for reading in beam.readings
    }
    lines = tuple(
        beam.written(
            reading, value, over(plus([*curve.filled(reading), *beam.constant_terms(reading, values)]), curve.base)
        )
        for reading, value in found.items()
    )
    held = reactions_used(primary.names, real_system.state)
    known = [Use(line.symbol, line.value) for each in constants for line in each.results]
    lines = tuple(replace(line, uses=(*held, *known)) for line in lines)
    extremes_asked = any(isinstance(r.quantity, ExtremeDisplacement) for r in primary.problem.requests)
    working = DoubleIntegration(
        origin=beam.point(ZERO),
        panel=Panel(replace(_with_loads_run_on(beam), cuts=(_last_cut(beam, curve),)), ""),
        stepped=any(piece.rigidity != curve.base or piece.free for piece in curve.pieces),
        tapered=any(piece.softness for piece in curve.pieces),
        jumps=tuple(curve.labels.values())[2:],
        equations=tuple(curve.equations()),
        constants=resting_on_reactions(constants, held),
        lines=lines,
        greatest=curve.greatest(values) if real_system.cause == "final" and not extremes_asked else None,
        cancelled=any(a.moment.degree > 1 >= b.moment.degree for a, b in pairwise(curve.pieces)),
    )
    return [beam.case(working, found)]


def _with_loads_run_on(beam: Beam) -> Drawing:
    """A lone uniform load that stops short is carried to the right end, with the opposite load under it."""
    drawing, right = beam.free_body(), beam.names.at(beam.line.point(beam.line.length).position)
    match drawing.spreads:
        case [load] if len(load.labels) == 1 and not load.curve and load.start.real < load.end.real < right.real:
            opposite = replace(load, start=load.end, end=right, direction=-load.direction)
            # No letter would be clear between the two loads.
            joints = tuple(mark for mark in drawing.joints if not mark.on_member or mark.at.real <= load.end.real)
            return replace(drawing, joints=joints, spreads=(replace(load, end=right), opposite))
    return drawing


def _last_cut(beam: Beam, curve: ElasticCurve) -> Cut:
    """In the last length, so that every load is on its left."""
    last = curve.pieces[-1]
    origin, at = (beam.names.at(beam.line.point(x).position) for x in (ZERO, (last.start + 2 * last.end) / 3))
    return Cut(origin, at, Line(None, X))


ROUTE = DoubleIntegrationRoute
