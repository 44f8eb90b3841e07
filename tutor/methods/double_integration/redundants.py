"""An indeterminate beam by one double integration, with its redundants kept as unknowns."""

from itertools import pairwise

from msgspec.structs import replace

from tutor.algebra import Number
from tutor.algebra.stepwise import in_steps
from tutor.errors import CheckError
from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Line, Use, nonzero, plus
from tutor.methods.double_integration.curve import ElasticCurve, reactions_used, resting_on_reactions
from tutor.methods.double_integration.steps import DoubleIntegration, IntegratedOnce
from tutor.problem.model.loads import Distributed
from tutor.working.displacements.elastic_line import Beam
from tutor.working.displacements.sought import final_system
from tutor.working.displacements.steps import Condition, Constants
from tutor.working.primary.core import CoreSolution
from tutor.working.tables.derivatives import in_redundants, rate, without
from tutor.working.tables.statics import StaticsWriter
from tutor.working.writing.names import dimension, redundant_name
from tutor.working.writing.sums import multiples

_MOST_REDUNDANTS = 3


def integrated_once(core: CoreSolution) -> IntegratedOnce | None:
    """None unless the beam bends by a few redundants alone, with polynomials for its curvature."""
    primary, structure, names = core.primary, core.structure, core.names
    curved = any(isinstance(load, Distributed) and load.curve for load in core.problem.loads)
    irregular = curved or any(beam.varies_in or beam.rigid_in for beam in structure.beams)
    if irregular or not primary.transverse or core.compatibility.axial or primary.degree > _MOST_REDUNDANTS:
        return None
    state, variables = in_redundants(core)
    beam = Beam(primary, replace(final_system(core, ()), state=state))
    curve = ElasticCurve(beam)
    constants, values = _from_the_supports(core, curve, variables)
    if [names.true(value) for value in values[-primary.degree :]] != core.redundants:
        raise CheckError("Double integration disagrees with the force method.")
    constants = resting_on_reactions(constants, reactions_used(names, state))
    working = DoubleIntegration(
        origin=beam.line.beams[0].start.name,
        panel=Panel(beam.free_body(), ""),
        stepped=any(piece.rigidity != curve.base or piece.free for piece in curve.pieces),
        jumps=tuple(curve.labels.values())[2:],
        equations=tuple(curve.equations()),
        constants=constants,
        lines=(),
        greatest=None,
        cancelled=any(a.moment.degree > 1 >= b.moment.degree for a, b in pairwise(curve.pieces)),
    )
    solved = StaticsWriter(primary.statics, state, names).solved([r for r in structure.restraints if r.axis != "x"])
    results = (
        replace(core.result(force, value), uses=(Use(redundant_name(index)),))
        for index, (force, value) in enumerate(zip(primary.redundants, core.redundants, strict=True))
    )
    return IntegratedOnce(solved, working, tuple(results), core.kept_as_symbols)


def _from_the_supports(
    core: CoreSolution, curve: ElasticCurve, variables: list[Number]
) -> tuple[tuple[Constants, ...], list[Number]]:
    """Each support's condition is linear in the constants and the redundants. They are solved a few at a time."""
    beam, names = curve.beam, core.names
    conditions = list(beam.line.conditions.items())
    unknowns = [*curve.labels.values(), *map(redundant_name, range(len(variables)))]
    units = [""] * len(curve.labels) + [names.unit(dimension(force)) for force in core.primary.redundants]
    rows, right = [], []
    for reading, imposed in conditions:
        rest = curve.sum_of_terms(reading) - imposed * curve.base
        row = [beam.line.effect(constant, reading) for constant in curve.labels]
        row += [names.true(rate(rest, variable)) for variable in variables]
        rows.append(dict(enumerate(row)))
        right.append(-names.true(without(rest, variables)))
    found: dict[int, Number] = {}

    def written(index: int) -> Condition:
        reading = conditions[index][0]
        open_ = [column for column in rows[index] if column not in found]
        known = sum((rows[index][column] * value for column, value in found.items()), -right[index])
        named = [unknowns[column] for column in open_]
        left = plus([*multiples([rows[index][column] for column in open_], named), *nonzero(known)])
        return Condition(beam.written(*conditions[index]), beam.point(reading.x), Equation(left))

    steps = []
    for chosen, values in in_steps(rows, right):
        lines = tuple(Line(unknowns[column], value, unit=units[column]) for column, value in values.items())
        steps.append(Constants(tuple(map(written, chosen)), lines))
        found |= values
    return tuple(steps), [found[column] for column in range(len(unknowns))]
