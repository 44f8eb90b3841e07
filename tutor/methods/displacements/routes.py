"""Which routes to a displacement apply to a problem, and the steps that they make."""

from collections.abc import Callable, Iterator, Sequence
from importlib import import_module
from typing import cast

from msgspec.structs import replace

from tutor.errors import Inapplicable, NoClosedForm, Refusal
from tutor.log.formula import Line
from tutor.log.route_steps import DisplacementRoute, RouteCase
from tutor.log.steps import Step
from tutor.methods import irregular
from tutor.methods.analysis import Analysis
from tutor.methods.displacements.jobs import Gauge, Job, asked_job, flexibility_jobs, gap_jobs, with_rigidity_put_in
from tutor.methods.displacements.real_work import size_along
from tutor.methods.displacements.unit_load import deflection
from tutor.methods.writing.agreement import agreement
from tutor.methods.writing.derivatives import derivatives_working, in_redundants
from tutor.methods.writing.names import flexibility_name, gap_name
from tutor.problem.loads import Distributed, Settlement
from tutor.problem.model import ALONG_A_BEAM, DISPLACEMENTS
from tutor.problem.quantities import Displacement

Route = Callable[[Analysis, Job], list[RouteCase]]
_BY_SHAPES = ("diagrams", "tables", "conjugate-beam", "moment-area")


def _route(name: str) -> Route:
    """`moment-area` is `by_moment_area` of the module `moment_area`, which is imported only now, to start quickly."""
    module = name.replace("-", "_")
    return cast(Route, getattr(import_module(f"tutor.methods.displacements.{module}"), f"by_{module}"))


def _obstacle(route: str, analysis: Analysis) -> str:
    """Why the route does not apply, if it does not."""
    structure, problem = analysis.structure, analysis.problem
    if route == "diagrams" and not structure.beams:
        return "a truss has no moment diagrams to multiply"
    if route in _BY_SHAPES and (reason := irregular.curved_shapes(problem)):
        return reason
    if route == "tables" and (reason := irregular.rigid_beams(problem)):
        return reason
    if route in ALONG_A_BEAM:
        if reason := irregular.hinge_springs(problem):
            return reason
        if not structure.is_level_beam:
            mixed = " with bars" * bool(structure.bars and structure.beams)
            return f"it follows one straight beam, and this is a {structure.kind}{mixed}"
        if "V" in analysis.counted:
            return "it counts bending alone, but `deformations` has `shear`"
        if any(all(restraint.direction) for restraint in structure.restraints) and _moves_along_itself(analysis):
            return "the beam moves along itself, and so rides up its inclined roller"
    if route == "real-work" and _asked(analysis):
        if len(problem.loads) != 1 or isinstance(problem.loads[0], Distributed) or problem.imposed:
            return "it needs a single point load or couple, and no other action"
        for text, asked in _asked(analysis):
            if not size_along(analysis, problem.loads[0], asked):
                return f"it gives only the movement of the load along its own line, which {text} is not"
    return ""


def _asked(analysis: Analysis) -> list[tuple[str, Displacement]]:
    return [(r.text, r.quantity) for r in analysis.problem.requests if isinstance(r.quantity, Displacement)]


def _moves_along_itself(analysis: Analysis) -> bool:
    structure = analysis.structure
    anchors = [r for r in structure.restraints if r.axis == "x" and r.stiffness is None]
    strained = "N" in analysis.counted or any(release.component == "N" for release in structure.releases)
    moved = any(not isinstance(a, Settlement) or (a.direction and a.direction.x) for a in analysis.problem.imposed)
    cut = any(getattr(force, "component", "") == "N" for force in analysis.primary.redundants)
    shared = any(len([r for r in held if r.direction.y]) > 1 for held in structure.restraints_at.values())
    return strained or moved or cut or shared or all(r in analysis.primary.released_restraints for r in anchors)


def _refusal(route: str, reason: str, analysis: Analysis) -> Refusal:
    usable = [other for other in DISPLACEMENTS if other != route and not _obstacle(other, analysis)]
    usable = [other for other in usable if other != "real-work" or _asked(analysis)]
    cause = f"`{route}` does not apply here: {reason}."
    return Refusal(cause, f"These routes do: {', '.join(usable)}.", analysis.problem.line("displacements", "structure"))


def check_routes(analysis: Analysis) -> None:
    for route in analysis.problem.displacements:
        if reason := _obstacle(route, analysis):
            raise _refusal(route, reason, analysis)


def route_step(route: str, purpose: str, analysis: Analysis, jobs: Sequence[Job]) -> DisplacementRoute:
    try:
        cases = tuple(case for job in jobs for case in _route(route)(analysis, job))
    except NoClosedForm:
        raise _refusal(route, "the curvature has no integral in closed form", analysis) from None
    except Inapplicable as error:
        raise _refusal(route, str(error), analysis) from None
    return DisplacementRoute(route, purpose, cases, bool(analysis.degree))


def coefficient_steps(route: str, analysis: Analysis, *, evaluate: bool) -> Iterator[DisplacementRoute]:
    """With `evaluate`, no rigidity that has a value is left as a symbol."""
    size = analysis.degree
    every = {
        "gaps": [gap_name(i, "0") for i in range(size) if analysis.problem.loads],
        "flexibilities": [flexibility_name(i, j) for i in range(size) for j in range(i, size)],
    }
    for purpose, jobs in (("gaps", gap_jobs(analysis)), ("flexibilities", flexibility_jobs(analysis))):
        step, found = route_step(route, purpose, analysis, jobs), {g.symbol for job in jobs for g in job.gauges}
        cases = (
            replace(case, results=tuple(_in_numbers(line, analysis) for line in case.results)) for case in step.cases
        )
        if route == "castigliano" and purpose == "gaps":
            state, variables = in_redundants(analysis)
            step = replace(step, shared=derivatives_working(analysis, state, variables, analysis.portions.all))
        yield replace(
            step,
            cases=tuple(cases) if evaluate else step.cases,
            vanishing=tuple(n for n in every[purpose] if n not in found),
        )


def _in_numbers(line: Line, analysis: Analysis) -> Line:
    return replace(line, value=analysis.names.true(line.number), working=with_rigidity_put_in(analysis, line))


def asked_steps(analysis: Analysis, gauges: Sequence[Gauge]) -> Iterator[Step]:
    """Each route in turn. Double integration has the greatest deflection to give even if nothing is asked."""
    results = {}
    for route in analysis.problem.displacements:
        if route == "unit-load":
            steps = [deflection(analysis, gauge) for gauge in gauges]
            results[route] = [step.working.lines[-1] for step in steps]
            yield from steps
        elif gauges or route == "double-integration":
            yield (step := route_step(route, "asked", analysis, [asked_job(analysis, gauges)]))
            results[route] = [line for case in step.cases for line in case.results]
    if gauges and len(results) > 1:
        yield agreement(results, analysis.names)
