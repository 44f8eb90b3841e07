"""Writes the step that names the redundants, and draws the primary structure."""

from tutor.algebra import ONE
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Line
from tutor.log.shared import Released
from tutor.mechanics.core.equilibrium import bar_force, restraints_among
from tutor.mechanics.core.free_bodies import Element, Segment
from tutor.problem.model.structure import Section
from tutor.working.drawings.plots import moved
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.forces import primary_outline
from tutor.working.primary.steps import Redundants
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.writing.names import redundant_name, stand_in

_MOST_IN_STRIP = 6


def released(primary: PrimaryStructure) -> tuple[Released, ...]:
    """Each Xᵢ, with the force that it stands for."""
    names = primary.names
    return tuple(
        Released(redundant_name(index), names.subject(force), Line(None, ONE, sense=names.sense_of(force, ONE)))
        for index, force in enumerate(primary.redundants)
    )


def redundants_step(primary: PrimaryStructure, *, superposed: bool) -> Redundants:
    """With `superposed`, the figure is a sum of cases. Otherwise it has the loads and the redundants together."""
    problem, names, sketches = primary.problem, primary.names, Sketches(primary.names)
    shape = primary.deflections.shape
    outline = primary_outline(primary, names)
    actual = sketches.with_settlements(sketches.loaded(sketches.outline(), problem.loads))
    loaded = sketches.with_settlements(sketches.loaded(outline, problem.loads), primary.released)
    actual, loaded = sketches.with_strain_letters(actual), sketches.with_strain_letters(loaded)
    if not superposed:
        strip = (Panel(_with_redundants(sketches.with_points(loaded, names.points), primary), "together"),)
        return Redundants(released(primary), not problem.redundants, leaves(primary), names.new_places(), strip)
    bent = bool(primary.structure.beams)
    panels = [
        Panel(actual, "actual"),
        Panel(moved(loaded, shape(primary.loaded, problem.imposed)) if bent else loaded, "primary"),
    ]
    if primary.degree <= _MOST_IN_STRIP:
        for index, (force, unit) in enumerate(zip(primary.redundants, primary.unit_cases, strict=True)):
            drawing = sketches.with_redundant(outline, force)
            name = redundant_name(index)
            panels.append(Panel(moved(drawing, shape(unit)) if bent else drawing, "unit", name, factor=name))
    else:
        panels.append(Panel(_with_redundants(outline, primary), "redundants"))
    return Redundants(released(primary), not problem.redundants, leaves(primary), names.new_places(), tuple(panels))


def _with_redundants(drawing: Drawing, primary: PrimaryStructure) -> Drawing:
    for index, force in enumerate(primary.redundants, 1):
        drawing = Sketches(primary.names).with_redundant(drawing, force, Line(None, stand_in(f"X_{index}")))
    return drawing


def leaves(primary: PrimaryStructure) -> str:
    """What kind of structure the primary is."""
    structure, bodies = primary.structure, primary.statics.bodies
    if not structure.beams:
        return "truss"
    gone = restraints_among(primary.redundants)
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
