"""Displacements as derivatives of the strain energy."""

from msgspec.structs import replace

from tutor.algebra import ZERO, Number, total
from tutor.log.drawing import Panel
from tutor.log.formula import Line
from tutor.log.route_steps import RouteCase, Trial
from tutor.mechanics.loading import Loading
from tutor.methods.analysis import Analysis
from tutor.methods.displacements.jobs import Gauge, Job, finished, unit_loads
from tutor.methods.displacements.real_work import size_along
from tutor.methods.displacements.unit_load import virtual_work_terms
from tutor.methods.writing.derivatives import derivative, derivatives_working, in_redundants, with_value
from tutor.methods.writing.primary import primary_outline
from tutor.methods.writing.sketches import Sketches
from tutor.methods.writing.subjects import subject_of
from tutor.methods.writing.work_lines import WHOLE, Notation, work_line
from tutor.problem.quantities import Displacement


def by_castigliano(analysis: Analysis, job: Job) -> list[RouteCase]:
    if job.cause == "final":
        return [_asked(analysis, job, gauge) for gauge in job.gauges]
    state, variables = in_redundants(analysis)
    rates = [derivative(state, variable) for variable in variables]
    forces = analysis.primary.redundants
    if job.unit:
        index = int(job.unit.index[0]) - 1
        job = replace(job, state=rates[index], notation=Notation(False, by=variables[index]))
    elif job.cause == "0":
        job = replace(job, state=with_value(state, dict.fromkeys(variables, ZERO)), notation=WHOLE)
    results = []
    for gauge in job.gauges:
        index = next(i for i, force in enumerate(forces) if force is gauge.target)
        results.append(_line(analysis, job, replace(gauge, virtual=rates[index]), variables[index]))
    return [RouteCase(job.cause, job.unit, None, tuple(results))]


def _line(analysis: Analysis, job: Job, gauge: Gauge, variable: Number) -> Line:
    terms, notations = virtual_work_terms(analysis, job, gauge), (job.notation, Notation(False, by=variable))
    line = work_line(
        analysis, gauge.symbol, terms, notations, evaluate=job.cause == "final", tabled=job.cause == "final"
    )
    return finished(analysis, gauge, line)


def _asked(analysis: Analysis, job: Job, gauge: Gauge) -> RouteCase:
    """A load that acts along the displacement is called Q. Where none does, Q is a dummy, and is then zero."""
    asked, names, sketches = gauge.target, analysis.names, Sketches(analysis.names)
    assert isinstance(asked, Displacement)
    others = [load for load in analysis.problem.loads if not size_along(analysis, load, asked)]
    size = total(size_along(analysis, load, asked) for load in analysis.problem.loads)
    variable = names.variable_for("Q", size)
    acting = unit_loads(analysis, asked, variable)
    state = analysis.primary.under(Loading([*others, *acting], analysis.signs), analysis.written_redundants)
    rate = derivative(state, variable)
    figure = sketches.loaded(primary_outline(analysis.primary, names), others)
    figure = sketches.with_points(sketches.loaded(figure, acting, "unit"), names.points)
    for force, value in zip(analysis.primary.redundants, analysis.written_redundants, strict=True):
        figure = sketches.with_redundant(figure, force, Line(None, value))
    portions = analysis.portions.split_at(*asked.places)
    real = with_value(state, {variable: size})
    working = derivatives_working(analysis, state, [variable], portions, real=real)
    loaded = Trial(subject_of(asked, names), (Panel(figure, ""),), ())
    job, gauge = replace(job, state=real, notation=WHOLE), replace(gauge, virtual=rate, portions=portions)
    working = replace(working, trial=loaded, setting=Line(variable, size))
    return RouteCase("final", None, working, (_line(analysis, job, gauge, variable),))
