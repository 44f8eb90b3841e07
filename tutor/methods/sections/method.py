"""The method of sections: one cut, and one equation in which the wanted bar is the only unknown."""

from collections.abc import Sequence
from itertools import groupby

from tutor.errors import Inapplicable
from tutor.log.step import Step
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.trusses.sections import Cut
from tutor.methods.joints.method import by_joints
from tutor.methods.sections.steps import Sections
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import Count, InternalForce, Reaction
from tutor.problem.model.structure import Member, Release
from tutor.working.method import TrussMethod, Worked
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.trusses.form import stuck
from tutor.working.trusses.free_bodies import TrussWriter
from tutor.working.writing.names import span_of

_USUAL_CUT = 3  # bars


class MethodOfSections(TrussMethod):
    boxes_its_results = True

    def obstacle(self, primary: PrimaryStructure) -> str:
        return super().obstacle(primary) or stuck(primary)

    def work(self, core: CoreSolution, reactions: Sequence[Unknown], *, alone: bool) -> Worked:
        writer, wanted = TrussWriter(core), _bars_asked(core.problem)
        steps: list[Step] = [by_sections(writer, wanted or core.structure.bars)]
        if alone and not writer.truss.is_solved and _needs_every_force(core.problem, reactions):
            steps.append(by_joints(writer, remaining=True))
        return Worked(steps, writer.results())


def _bars_asked(problem: Problem) -> list[Member]:
    forces = (request.quantity for request in problem.requests if isinstance(request.quantity, InternalForce))
    return list(dict.fromkeys(force.sections[0].member for force in forces))


def _needs_every_force(problem: Problem, reactions: Sequence[Unknown]) -> bool:
    """True unless the sections and the reactions that are known give all that is asked for."""
    if not problem.find or not _bars_asked(problem):
        return True
    all_reactions_known = len(reactions) == len(problem.structure.restraints)
    given = InternalForce | Count | Reaction if all_reactions_known else InternalForce | Count
    return not all(isinstance(request.quantity, given) for request in problem.requests)


def cuts_for(writer: TrussWriter, wanted: Sequence[Member]) -> list[Cut]:
    """In the order in which they are solved, with any that are needed on the way."""
    finder, values = writer.finder, writer.truss.values
    cuts: list[Cut] = []
    while missing := [bar for bar in wanted if bar_force(bar) not in values]:
        through_last = (finder.for_bar(bar) for bar in missing if cuts and bar in cuts[-1].bars)
        cut = next((c for c in through_last if c and c.body.elements == cuts[-1].body.elements), None)
        cut = cut or finder.for_bar(missing[0], missing[1:]) or finder.toward(missing)
        if cut is None:
            raise Inapplicable(f"no section, or series of sections, leaves {missing[0].name} as the only unknown")
        if len(cut.bars) > _USUAL_CUT and not (cuts and cut.body.elements == cuts[-1].body.elements):
            cut = finder.at_a_joint(missing[0]) or cut
        finder.take(cut)
        cuts.append(cut)
    needed, kept = {bar_force(bar) for bar in wanted}, list[Cut]()
    for cut in reversed(cuts):
        if cut.solve.unknowns[0] in needed:
            needed |= {
                a.unknown
                for a in cut.body.actions
                if isinstance(a.unknown, Release) and cut.solve.balances[0].coefficient(a)
            }
            kept.insert(0, cut)
        else:
            del values[cut.solve.unknowns[0]]
    return kept


def by_sections(writer: TrussWriter, wanted: Sequence[Member]) -> Sections:
    kept = cuts_for(writer, wanted)
    needed = {cut.solve.unknowns[0] for cut in kept}
    bodies = tuple(writer.section(list(alike)) for _, alike in groupby(kept, key=lambda cut: cut.body.elements))
    helpers = (bar for bar in writer.structure.bars if bar_force(bar) in needed and bar not in wanted)
    return Sections(bodies, tuple(map(span_of, helpers)))


METHOD = MethodOfSections
