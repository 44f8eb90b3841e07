"""Displacements by multiplying diagrams: each area of M, times the ordinate of m under its centroid."""

from msgspec.structs import replace

from tutor.log.drawing import Panel
from tutor.log.formula import Column, Line, Name
from tutor.mechanics.core.state import Portion
from tutor.mechanics.core.virtual_work import Term, rigidity_of
from tutor.methods.diagrams.steps import DiagramProducts
from tutor.problem.model.quantities import Displacement
from tutor.problem.model.structure import Point
from tutor.working.displacements import irregular
from tutor.working.displacements.route import Route
from tutor.working.displacements.sought import RealSystem, SoughtDisplacement, finished
from tutor.working.displacements.steps import RouteCase
from tutor.working.displacements.unit_load import trial, unit_bars, virtual_work_terms
from tutor.working.drawings.plots import diagram_outline
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.forces import primary_outline
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.tables.areas import PlacedShape, areas, shapes_on
from tutor.working.tables.portions import Listed, substituted
from tutor.working.tables.work_lines import work_line


class DiagramRoute(Route):
    def obstacle(self, primary: PrimaryStructure) -> str:
        if not primary.structure.beams:
            return "a truss has no moment diagrams to multiply"
        return irregular.curved_shapes(primary.problem)

    def cases(self, core: CoreSolution, real_system: RealSystem) -> list[RouteCase]:
        return by_diagrams(core.primary, real_system)


def by_diagrams(primary: PrimaryStructure, real_system: RealSystem) -> list[RouteCase]:
    """Displacements that are asked for have unit loads of their own, so each is a case. They share the areas."""
    names = primary.names
    asked = [
        sought.target for sought in real_system.all_sought if sought.asked and isinstance(sought.target, Displacement)
    ]
    places = [place for displacement in asked for place in displacement.places]
    parts: list[tuple[Portion, PlacedShape]] = []
    for portion in primary.portions.split_at(*places) if places else real_system.all_sought[0].portions:
        if "M" not in portion.member.rigid_in and any(
            sought.virtual.along(portion, "M") for sought in real_system.all_sought
        ):
            first, last = (Point(portion.member, portion.at(limit)) for limit in portion.limits)
            shapes = shapes_on(names, real_system.state.along(portion, "M"), *portion.limits)
            parts += [
                (portion, PlacedShape(shape, (first, last), -1j * names.at(portion.member.along))) for shape in shapes
            ]
    is_alone = len(real_system.all_sought) == 1  # several columns of working would not fit beside the areas
    columns = [
        Listed(
            Column(sought.notation.name("M"), shows_working=is_alone, group=1),
            [_ordinate(sought, *each) for each in parts],
        )
        for sought in real_system.all_sought
        if not places
    ]
    outline = diagram_outline(primary_outline(primary, names))
    caption = Panel(outline, "parts", real_system.notation.name("M"))
    split = areas(names, outline, [part for _, part in parts], caption, columns) if parts else None
    results = [_line(primary, real_system, sought, parts) for sought in real_system.all_sought]
    if not places:
        return [RouteCase(real_system.cause, real_system.unit, DiagramProducts(split), tuple(results))]
    cases = []
    for sought, line in zip(real_system.all_sought, results, strict=True):
        ordinates = (
            replace(_ordinate(sought, *each), symbol=Name("m", (str(i),), mark="bar"))
            for i, each in enumerate(parts, 1)
        )
        working = DiagramProducts(
            split,
            trial(primary, sought),
            tuple(o for o in ordinates if o.value),
            unit_bars(primary, real_system.state, sought.virtual),
        )
        cases.append(RouteCase(real_system.cause, None, working, (line,)))
    return cases


def _ordinate(sought: SoughtDisplacement, portion: Portion, part: PlacedShape) -> Line:
    virtual = sought.virtual.along(portion, "M")
    return Line(None, virtual(part.shape.centroid), (substituted(virtual, part.shape.centroid),))


def _line(
    primary: PrimaryStructure,
    real_system: RealSystem,
    sought: SoughtDisplacement,
    parts: list[tuple[Portion, PlacedShape]],
) -> Line:
    terms = [
        Term("area", portion, (part.shape.area, m), part.shape.area * m, rigidity_of(portion.member, "M"))
        for portion, part in parts
        if (m := _ordinate(sought, portion, part).number)
    ]
    terms += virtual_work_terms(primary, real_system, sought, [c for c in primary.counted if c != "M"])
    line = work_line(
        primary, sought.symbol, terms, (real_system.notation, sought.notation), evaluate=real_system.cause == "final"
    )
    return finished(primary, sought, line)


ROUTE = DiagramRoute
