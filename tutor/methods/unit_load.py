"""Displacements of the real structure by a unit load, and its strain energy."""

from collections.abc import Sequence
from dataclasses import replace

from tutor import units
from tutor.algebra import HALF, ONE, Number
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Line, Name, times
from tutor.log.steps import Deflection, Energy, Solved, UnitLoadWorking
from tutor.mechanics.loading import Loading
from tutor.mechanics.state import Portion, State
from tutor.mechanics.virtual_work import elastic_terms, imposed_terms
from tutor.methods.analysis import Analysis
from tutor.methods.bar_tables import Forces, bar_table
from tutor.methods.plots import diagram, diagram_outline
from tutor.methods.portion_tables import Listed, force_column, portion_table, quoted_column
from tutor.methods.primary_working import needed_forces, primary_outline, virtual_components
from tutor.methods.sketches import Sketches
from tutor.methods.statement import subject_of
from tutor.methods.statics_working import StaticsWriter
from tutor.methods.work_lines import FINAL, LOADS, UNIT, Notation, work_line
from tutor.problem.loads import Couple, Force, Load
from tutor.problem.quantities import Displacement
from tutor.problem.structure import RIGHT, UP, Component, Joint, Point


def real_notation(analysis: Analysis) -> Notation:
    return FINAL if analysis.degree else LOADS


def unit_load_working(
    analysis: Analysis,
    virtual: State,
    portions: Sequence[Portion],
    figure: Drawing,
    solved: tuple[Solved, ...],
    line: Line,
    components: Sequence[Component],
    *,
    from_free_bodies: bool,
) -> UnitLoadWorking:
    """The figures and tables that lead up to a line of virtual work."""
    real, names = real_notation(analysis), analysis.names
    acting = [portion for portion in portions if any(virtual.along(portion, c) for c in components)]
    listed: list[Listed] = []
    for component in components:
        if any(virtual.along(portion, component) for portion in acting):
            head = UNIT.name(component)
            listed.append(
                force_column(analysis, acting, virtual, head, component)
                if from_free_bodies
                else quoted_column(acting, virtual, head, component)
            )
    panels = [Panel(figure, "unit-load")]
    if any(virtual.along(portion, "M") for portion in acting):
        outline = diagram_outline(figure)
        panels.append(Panel(diagram(outline, names, portions, virtual, "M"), "diagram", UNIT.name("M")))
    return UnitLoadWorking(
        panels=tuple(panels),
        solved=solved,
        portions=portion_table(analysis, acting, listed, first=False) if listed else None,
        bars=bar_table(analysis, Forces(real.name("P"), analysis.written), [Forces(UNIT.name("P"), virtual)]),
        lines=(line,),
    )


def deflection(analysis: Analysis, asked: Displacement) -> tuple[Number, Deflection]:
    """The unit load acts downward, to the right or anticlockwise. The value returned is positive upward."""
    names, sketches, place = analysis.names, Sketches(analysis.names), asked.place
    load = _unit_load(analysis, asked)
    virtual = analysis.primary.under(Loading([load], analysis.signs))
    portions = analysis.portions.split_at(place if isinstance(place, Point) else None)
    terms = elastic_terms(analysis.written, virtual, portions, analysis.counted)
    terms += imposed_terms(analysis.problem.imposed, virtual, portions)
    subject = subject_of(asked, names)
    assert subject.symbol is not None
    line = work_line(analysis, subject.symbol, terms, (real_notation(analysis), UNIT))
    value = line.number
    line = replace(
        line,
        unit=names.unit(units.PURE if asked.axis == "m" else units.LENGTH),
        sense=names.sense({"x": "right", "y": "down", "m": "anticlockwise"}[asked.axis], value),
        boxed=True,
        also=analysis.problem.units.small_length(value) if asked.axis != "m" and value.is_constant else None,
    )
    components = virtual_components(analysis)
    solved = StaticsWriter(analysis.statics, virtual, names, virtual=True).solved(needed_forces(analysis, components))
    figure = sketches.loaded(primary_outline(analysis.primary, names), [load], "unit")
    figure = sketches.with_points(figure, [place] if isinstance(place, Point) else [])
    working = unit_load_working(analysis, virtual, portions, figure, solved, line, components, from_free_bodies=True)
    return -value if asked.axis == "y" else value, Deflection(subject, bool(analysis.degree), working)


def _unit_load(analysis: Analysis, asked: Displacement) -> Load:
    """A couple is put on a member's end, so that it lies on one side of any hinge of the primary structure."""
    place, structure = asked.place, analysis.structure
    if asked.axis == "m":
        if isinstance(place, Joint):
            beam = next((b for b in structure.beams_at(place) if not structure.is_released(b, place, "M")), None)
            place = beam.end_section(place) if beam else place
        return Couple(place, ONE)
    if isinstance(place, Point) and place.joint:
        slides = any(structure.is_released(place.member, place.joint, c) for c in ("N", "V"))
        place = place if slides else place.joint
    return Force(place, ONE, RIGHT if asked.axis == "x" else UP.scaled(-1))


def strain_energy(analysis: Analysis) -> tuple[Number, Energy]:
    """Half the work of the final forces on their own elastic strains."""
    real = real_notation(analysis)
    terms = elastic_terms(analysis.final, analysis.final, analysis.portions.all, analysis.counted)
    twice = work_line(analysis, Name("U"), terms, (real, real), tabled=False)
    value = twice.number / 2
    working = tuple(times(HALF, stage) for stage in twice.working)
    formula = times(HALF, twice.formula) if twice.formula else None
    line = Line(Name("U"), value, working, formula, analysis.names.unit(units.MOMENT), boxed=True)
    return value, Energy(line)
