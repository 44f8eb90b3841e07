"""Displacements by multiplying diagrams: each area of M, times the ordinate of m under its centroid."""

from msgspec.structs import replace

from tutor.log.drawing import Panel
from tutor.log.formula import Column, Line, Name
from tutor.log.route_steps import DiagramProducts, RouteCase
from tutor.mechanics.state import Portion
from tutor.mechanics.virtual_work import Term, rigidity_of
from tutor.methods.analysis import Analysis
from tutor.methods.displacements.jobs import Gauge, Job, finished
from tutor.methods.displacements.unit_load import trial, unit_bars, virtual_work_terms
from tutor.methods.writing.area_tables import Part, areas, shapes_on
from tutor.methods.writing.plots import diagram_outline
from tutor.methods.writing.portion_tables import Listed, substituted
from tutor.methods.writing.primary import primary_outline
from tutor.methods.writing.work_lines import work_line
from tutor.problem.quantities import Displacement
from tutor.problem.structure import Point


def by_diagrams(analysis: Analysis, job: Job) -> list[RouteCase]:
    """Displacements that are asked for have unit loads of their own, so each is a case. They share the areas."""
    names = analysis.names
    asked = [gauge.target for gauge in job.gauges if gauge.asked and isinstance(gauge.target, Displacement)]
    places = [place for displacement in asked for place in displacement.places]
    parts: list[tuple[Portion, Part]] = []
    for portion in analysis.portions.split_at(*places) if places else job.gauges[0].portions:
        if "M" not in portion.member.rigid_in and any(gauge.virtual.along(portion, "M") for gauge in job.gauges):
            first, last = (Point(portion.member, portion.at(limit)) for limit in portion.limits)
            shapes = shapes_on(names, job.state.along(portion, "M"), *portion.limits)
            parts += [(portion, Part(shape, (first, last), -1j * names.at(portion.member.along))) for shape in shapes]
    columns = [
        Listed(
            Column(gauge.notation.name("M"), shows_working=True, group=1), [_ordinate(gauge, *each) for each in parts]
        )
        for gauge in job.gauges
        if not places
    ]
    outline = diagram_outline(primary_outline(analysis.primary, names))
    caption = Panel(outline, "parts", job.notation.name("M"))
    split = areas(names, outline, [part for _, part in parts], caption, columns) if parts else None
    results = [_line(analysis, job, gauge, parts) for gauge in job.gauges]
    if not places:
        return [RouteCase(job.cause, job.unit, DiagramProducts(split), tuple(results))]
    cases = []
    for gauge, line in zip(job.gauges, results, strict=True):
        ordinates = (
            replace(_ordinate(gauge, *each), symbol=Name("m", (str(i),), mark="bar")) for i, each in enumerate(parts, 1)
        )
        working = DiagramProducts(
            split, trial(analysis, gauge), tuple(o for o in ordinates if o.value), unit_bars(analysis, gauge.virtual)
        )
        cases.append(RouteCase(job.cause, None, working, (line,)))
    return cases


def _ordinate(gauge: Gauge, portion: Portion, part: Part) -> Line:
    virtual = gauge.virtual.along(portion, "M")
    return Line(None, virtual(part.shape.centroid), (substituted(virtual, part.shape.centroid),))


def _line(analysis: Analysis, job: Job, gauge: Gauge, parts: list[tuple[Portion, Part]]) -> Line:
    terms = [
        Term("area", portion, (part.shape.area, m), part.shape.area * m, rigidity_of(portion.member, "M"))
        for portion, part in parts
        if (m := _ordinate(gauge, portion, part).number)
    ]
    terms += virtual_work_terms(analysis, job, gauge, [c for c in analysis.counted if c != "M"])
    line = work_line(analysis, gauge.symbol, terms, (job.notation, gauge.notation), evaluate=job.cause == "final")
    return finished(analysis, gauge, line)
