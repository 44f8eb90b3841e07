"""Refuses the influence lines and moving loads that cannot be worked."""

from tutor.errors import Refusal
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.moving.absolute import BeamSearch
from tutor.methods.influence.unloaded import UnloadedStructure
from tutor.problem.model.loads import Distributed
from tutor.problem.model.travel import Travel
from tutor.working.primary.core import CoreSolution


def require_polynomials(core: CoreSolution, travel: Travel, *, has_displacements: bool) -> None:
    """Lines and envelopes are made of polynomials of low degree."""
    problem, line = core.problem, core.problem.line("moving", "influence", "find")
    tapered = [stage.beam for stage in travel.path if stage.beam and stage.beam.varies_in & {*core.primary.counted}]
    if tapered and (core.primary.degree or has_displacements):
        cause = f"This influence line needs deflections along {tapered[0].name}, whose rigidity varies."
        raise Refusal(cause, "Divide it into lengths of constant EI, or carry the load on a `deck`.", line)
    curved = [load for load in problem.loads if isinstance(load, Distributed) and load.curve]
    if curved and travel.moving:
        cause = f"A moving load cannot go with the curved load on {curved[0].member.name}."
        raise Refusal(cause, "Solve the two as separate problems, or use uniform and linear loads.", line)


def require_taut_cables(unloaded: UnloadedStructure, core: CoreSolution, travel: Travel) -> None:
    """Superposition fails once a cable goes slack."""
    for cable in (bar for bar in core.structure.bars if bar.kind == "cable" and travel.moving):
        search = BeamSearch(cable, "N", unloaded.line_of, core.final, travel)
        if unloaded.signs.of(search.at_section(bar_force(cable).section, -1).value) not in (0, 1):
            raise Refusal(
                f"Cable {cable.name} would have to push with the moving load in some positions: it goes slack.",
                "Add the fixed loads that keep it taut, or give it `type: bar`.",
                cable.line,
            )
