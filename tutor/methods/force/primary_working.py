"""The steps that set up the force method: the redundants, and the primary structure's forces."""

from tutor import units
from tutor.algebra import ONE
from tutor.log.drawing import Drawing, Panel
from tutor.log.force_steps import PrimaryForces, PrimaryStatics, Redundants
from tutor.log.formula import Line, Name
from tutor.log.steps import Case, Released
from tutor.mechanics.equilibrium import bar_force, restraints_among
from tutor.mechanics.free_bodies import Element, Segment
from tutor.methods.analysis import Analysis
from tutor.methods.writing.bar_tables import Forces, bar_table
from tutor.methods.writing.names import dimension, redundant_name, stand_in
from tutor.methods.writing.plots import diagram, diagram_outline, moved
from tutor.methods.writing.portion_tables import force_column, portion_table
from tutor.methods.writing.primary import needed_forces, primary_outline, virtual_components
from tutor.methods.writing.sketches import Sketches
from tutor.methods.writing.statics_working import StaticsWriter, end_force_example
from tutor.methods.writing.work_lines import LOADS, unit_notation
from tutor.problem.structure import Component, Section

_MOST_IN_STRIP = 6


def released(analysis: Analysis) -> tuple[Released, ...]:
    names = analysis.names
    return tuple(
        Released(redundant_name(index), names.subject(force), Line(None, ONE, sense=names.sense_of(force, ONE)))
        for index, force in enumerate(analysis.primary.redundants)
    )


def redundants_step(analysis: Analysis, *, superposed: bool) -> Redundants:
    """With `superposed`, the figure is a sum of cases. Otherwise it has the loads and the redundants together."""
    problem, names, sketches = analysis.problem, analysis.names, Sketches(analysis.names)
    primary, shape = analysis.primary, analysis.deflections.shape
    outline = primary_outline(primary, names)
    actual = sketches.with_settlements(sketches.loaded(sketches.outline(), problem.loads))
    loaded = sketches.with_settlements(sketches.loaded(outline, problem.loads), primary.released)
    if not superposed:
        strip = (Panel(_with_redundants(sketches.with_points(loaded, names.points), analysis), "together"),)
        return Redundants(released(analysis), not problem.redundants, leaves(analysis), names.new_places(), strip)
    bent = bool(analysis.structure.beams)
    panels = [
        Panel(actual, "actual"),
        Panel(moved(loaded, shape(analysis.loaded, problem.imposed)) if bent else loaded, "primary"),
    ]
    if analysis.degree <= _MOST_IN_STRIP:
        for index, (force, unit) in enumerate(zip(primary.redundants, analysis.units, strict=True)):
            drawing = sketches.with_redundant(outline, force)
            name = redundant_name(index)
            panels.append(Panel(moved(drawing, shape(unit)) if bent else drawing, "unit", name, factor=name))
    else:
        panels.append(Panel(_with_redundants(outline, analysis), "redundants"))
    return Redundants(released(analysis), not problem.redundants, leaves(analysis), names.new_places(), tuple(panels))


def _with_redundants(drawing: Drawing, analysis: Analysis) -> Drawing:
    for index, force in enumerate(analysis.primary.redundants, 1):
        drawing = Sketches(analysis.names).with_redundant(drawing, force, Line(None, stand_in(f"X_{index}")))
    return drawing


def leaves(analysis: Analysis) -> str:
    """What kind of structure the primary is."""
    structure, bodies = analysis.structure, analysis.statics.bodies
    if not structure.beams:
        return "truss"
    gone = restraints_among(analysis.primary.redundants)
    kept = [restraint for restraint in structure.restraints if restraint not in gone]
    if any(bar_force(bar) not in bodies.known for bar in structure.bars) or any(r.stiffness for r in kept):
        return "determinate"
    parts = [body for body in bodies.rigid_bodies if any(isinstance(element, Segment) for element in body)]
    upheld = {restraint.joint for restraint in kept if restraint.direction.y}
    clamped = {restraint.joint for restraint in kept if restraint.axis == "m" and restraint not in bodies.tied}
    if all(len(upheld.intersection(part)) == 1 and upheld & clamped & set(part) for part in parts):
        return "cantilever" if len(parts) == 1 else "cantilevers"

    def is_simply_supported(part: list[Element]) -> bool:
        pins = {other for element in part for other, through in bodies.links[element] if isinstance(through, Section)}
        on_pins = all(pin in upheld for pin in pins - set(part))
        return on_pins and len(upheld & {*part, *pins}) == 2 and not clamped.intersection(part)

    if all(map(is_simply_supported, parts)) and (structure.beams_are_level or (len(parts) == 1 and not bodies.cuts)):
        return "simple" if len(parts) == 1 else "spans"
    return "determinate"


def primary_statics(analysis: Analysis, *, every_reaction: bool) -> PrimaryStatics | None:
    statics, names, structure = analysis.statics, analysis.names, analysis.structure
    axial: list[Component] = ["N"] if analysis.compatibility.axial_equations else []
    real = needed_forces(analysis, [*analysis.counted, *axial], virtual=False)
    virtual = needed_forces(analysis, [*virtual_components(analysis), *axial])
    if every_reaction:
        reactions = {restraint for restraint in structure.restraints if restraint.axis != "x"}
        real, virtual = real | reactions, virtual | reactions
    cases = [Case(None, StaticsWriter(statics, analysis.loaded, names).solved(real))]
    for index, unit in enumerate(analysis.units):
        cases.append(Case(redundant_name(index), StaticsWriter(statics, unit, names, virtual=True).solved(virtual)))
    if not any(case.solved for case in cases):
        return None
    return PrimaryStatics(
        cases=tuple(case for case in cases if case.solved),
        end_force=end_force_example([*statics.plan(real), *statics.plan(virtual)], names),
        has_bars=bool(structure.bars),
    )


def primary_forces(analysis: Analysis) -> PrimaryForces:
    names, portions = analysis.names, analysis.portions.all
    virtual = [(unit_notation(index), unit) for index, unit in enumerate(analysis.units)]
    listed = [
        force_column(
            analysis,
            portions,
            state,
            notation.name(component),
            component,
            group=2 * "MNV".index(component) + notation.virtual,
        )
        for component in virtual_components(analysis)
        for notation, state in [(LOADS, analysis.loaded)] * (component in analysis.counted) + virtual
        if any(state.along(portion, component) for portion in portions)
    ]
    outline = diagram_outline(primary_outline(analysis.primary, names))
    stationed = Sketches(names).with_points(outline, names.points)
    sizes = [units.MOMENT, *(units.MOMENT.times(dimension(force), -1) for force in analysis.primary.redundants)]
    panels = [
        Panel(
            diagram(outline if notation.virtual else stationed, names, portions, state, "M"),
            "diagram",
            notation.name("M"),
            names.problem.units.name(size),
        )
        for (notation, state), size in zip([(LOADS, analysis.loaded), *virtual], sizes, strict=True)
        if any(state.along(portion, "M") for portion in portions)
    ]
    states = [analysis.loaded, *analysis.units]
    unit_forces = [Forces(notation.name("P"), state) for notation, state in virtual]
    return PrimaryForces(
        portions=portion_table(analysis, portions, listed, first=True, rigidities=True) if listed else None,
        diagrams=tuple(panels),
        bars=bar_table(analysis, Forces(Name("P", ("i",)), analysis.loaded), unit_forces, flexibilities=True),
        counted=tuple(
            c for c in virtual_components(analysis) if any(state.along(p, c) for state in states for p in portions)
        ),
        loaded=any(analysis.loaded.along(portion, "M") for portion in portions),
        size=analysis.degree,
    )
