"""The steps that set up the force method: the redundants, and the primary structure's forces."""

from collections.abc import Iterator

from msgspec.structs import replace

from tutor import units
from tutor.log.drawing import Panel
from tutor.log.formula import Line, Name
from tutor.log.shared import Case
from tutor.mechanics.core.equilibrium import bar_force
from tutor.methods.force.steps import PrimaryForces, PrimaryStatics
from tutor.problem.model.structure import Component
from tutor.working.drawings.plots import diagram, diagram_outline
from tutor.working.drawings.sections import cuts_on
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.forces import needed_forces, primary_outline, virtual_components
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.tables.bars import Forces, bar_table
from tutor.working.tables.portions import force_column, portion_table
from tutor.working.tables.statics import StaticsWriter, end_force_example
from tutor.working.tables.work_lines import LOADS, unit_notation
from tutor.working.writing.names import dimension, redundant_name

_MOST_TRUSSES, _MOST_BARS_LABELLED = 2, 17
_MOST_UNIT_CASES_DRAWN = 2


def primary_statics(core: CoreSolution, *, every_reaction: bool) -> PrimaryStatics | None:
    """Solves the primary structure under the loads and under each Xᵢ = 1. None if that needs no equation."""
    primary = core.primary
    statics, names, structure = primary.statics, core.names, core.structure
    axial: list[Component] = ["N"] if core.compatibility.axial_equations else []
    real = needed_forces(primary, [*primary.counted, *axial], virtual=False)
    virtual = needed_forces(primary, [*virtual_components(primary), *axial])
    drawn = not structure.beams and primary.degree <= _MOST_TRUSSES and len(structure.bars) <= _MOST_BARS_LABELLED
    if every_reaction or drawn:
        reactions = {restraint for restraint in structure.restraints if drawn or restraint.axis != "x"}
        real, virtual = real | reactions, virtual | reactions
    cases = [Case(None, StaticsWriter(statics, primary.loaded, names).solved(real))]
    for index, unit in enumerate(primary.unit_cases):
        writer = StaticsWriter(statics, unit, names, virtual=True)
        is_one_body = bool(structure.beams) and len(statics.bodies.rigid_bodies) == 1
        has_free_bodies = is_one_body and primary.degree <= _MOST_UNIT_CASES_DRAWN
        cases.append(Case(redundant_name(index), writer.solved(virtual, drawn=has_free_bodies)))
    if not any(case.solved for case in cases):
        return None
    return PrimaryStatics(
        cases=tuple(case for case in cases if case.solved),
        end_force=end_force_example([*statics.plan(real), *statics.plan(virtual)], names),
        has_bars=bool(structure.bars),
        trusses=tuple(_trusses(primary)) if drawn else (),
    )


def _trusses(primary: PrimaryStructure) -> Iterator[Panel]:
    """The primary truss in each case, with its bar forces written on it."""
    names, sketches = primary.names, Sketches(primary.names)
    outline = replace(primary_outline(primary, names), supports=())
    cases = [(sketches.loaded(outline, primary.problem.loads), primary.loaded, Name("P", ("i",)))]
    for index, (force, state) in enumerate(zip(primary.redundants, primary.unit_cases, strict=True)):
        cases.append((sketches.with_redundant(outline, force), state, Name("p", ("i", str(index + 1)))))
    for drawing, state, symbol in cases:
        bars = [bar for bar in primary.structure.bars if bar_force(bar) not in primary.redundants]
        notes = {bar: [Line(None, state.tension(bar))] for bar in bars if state.tension(bar)}
        if notes:
            held = sketches.with_reactions(drawing, state, with_units=False, but=primary.released_restraints)
            yield Panel(sketches.with_notes(held, notes), "diagram", symbol)


def primary_forces(primary: PrimaryStructure) -> PrimaryForces:
    """The step that tabulates and draws M and each mᵢ, or the bar forces."""
    names, portions = primary.names, primary.portions.all
    virtual = [(unit_notation(index), unit) for index, unit in enumerate(primary.unit_cases)]
    listed = [
        force_column(
            primary,
            portions,
            state,
            notation.name(component),
            component,
            group=2 * "MNV".index(component) + notation.virtual,
        )
        for component in virtual_components(primary)
        for notation, state in ([(LOADS, primary.loaded)] if component in primary.counted else []) + virtual
        if any(state.along(portion, component) for portion in portions)
    ]
    outline = diagram_outline(primary_outline(primary, names))
    stationed = Sketches(names).with_points(outline, names.points)
    sizes = [units.MOMENT, *(units.MOMENT.times(dimension(force), -1) for force in primary.redundants)]
    panels = [
        Panel(
            diagram(outline if notation.virtual else stationed, names, portions, state, "M"),
            "diagram",
            notation.name("M"),
            names.problem.units.name(size),
        )
        for (notation, state), size in zip([(LOADS, primary.loaded), *virtual], sizes, strict=True)
        if any(state.along(portion, "M") for portion in portions)
    ]
    states = [primary.loaded, *primary.unit_cases]
    unit_forces = [Forces(notation.name("P"), state) for notation, state in virtual]
    loaded = Sketches(names).loaded(primary_outline(primary, names), primary.problem.loads)
    return PrimaryForces(
        portions=portion_table(primary, portions, listed, first=True, rigidities=True) if listed else None,
        diagrams=tuple(panels),
        bars=bar_table(primary, Forces(Name("P", ("i",)), primary.loaded), unit_forces, flexibilities=True),
        counted=tuple(
            c for c in virtual_components(primary) if any(state.along(p, c) for state in states for p in portions)
        ),
        loaded=any(primary.loaded.along(portion, "M") for portion in portions),
        size=primary.degree,
        cuts=cuts_on(names, loaded, portions) if listed else None,
    )
