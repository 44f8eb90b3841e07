"""Müller-Breslau's principle: release a force and drive it through a unit movement. The path takes the line's shape."""

from tutor.log.step import Step
from tutor.methods.muller_breslau.ordinates import released_shape
from tutor.methods.muller_breslau.sketch import sketched_line
from tutor.methods.muller_breslau.steps import BentShape
from tutor.problem.model.quantities import InternalForce, Reaction, Request
from tutor.working.linkages.releases import released_force
from tutor.working.method import LineMethod, WantedLine
from tutor.working.primary.structure import PrimaryStructure


class MullerBreslau(LineMethod):
    options = ("sketch",)

    def obstacle(self, primary: PrimaryStructure) -> str:
        problem = primary.problem
        if not problem.travel:
            return "it is for influence lines, and none is asked for"
        if problem.procedure.sketch:
            has_numbers = problem.find or problem.loads or problem.imposed or problem.travel.moving
            return "a `sketch` has no numbers, so it cannot go with `find`, `loads` or `moving`" if has_numbers else ""
        if primary.degree > 1:
            return "the released structure is still indeterminate, so it can give the line only with `sketch: true`"
        if primary.degree and not _first_is_redundant(primary):
            return "the first line that is asked for must be that of a force which can be the redundant"
        return ""

    def redundants(self, primary: PrimaryStructure) -> tuple[Request, ...] | None:
        travel = primary.problem.travel
        return travel.lines[:1] if travel and not self.finds_ordinates(primary) else None

    def finds_ordinates(self, primary: PrimaryStructure) -> bool:
        return not primary.degree or primary.problem.procedure.sketch

    def line(self, primary: PrimaryStructure, wanted: WantedLine) -> Step:
        if primary.problem.procedure.sketch:
            return sketched_line(wanted, primary.structure, primary.signs)
        return BentShape(wanted.subject, wanted.released) if primary.degree else released_shape(primary, wanted)


def _first_is_redundant(primary: PrimaryStructure) -> bool:
    problem = primary.problem
    first = problem.travel.lines[0].quantity if problem.travel and problem.travel.lines else None
    if not isinstance(first, Reaction | InternalForce) or any(r.quantity != first for r in problem.redundants or ()):
        return False
    force = released_force(first, primary.structure)
    return force is not None and bool(primary.equilibrium.in_self_stresses(force))


METHOD = MullerBreslau
