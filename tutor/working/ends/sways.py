"""The sways of a frame, drawn, with the chord rotations that they give."""

from collections.abc import Iterator

from msgspec.structs import replace

from tutor.algebra.elimination import Row
from tutor.algebra.forms import combined, varying
from tutor.log.drawing import Arrow, Drawing, Panel, Role
from tutor.log.formula import Column, Name, Node, Table, Word, plus
from tutor.mechanics.frames.skeleton import Beam
from tutor.problem.model.structure import DOWN, RIGHT, UP, Vector
from tutor.working.drawings.plots import moved
from tutor.working.drawings.sketches import Sketches
from tutor.working.ends.model import FrameModel, chord_name
from tutor.working.ends.steps import Relation, Sway, Sways
from tutor.working.ends.terms import share, terms_of_form

_MOST_DRAWN = 3


def sways(model: FrameModel) -> Sways | None:
    """None if no joint can move."""
    if not model.sways:
        return None
    move, joints = model.kinematics, model.skeleton.joints
    described, is_plain = [], True
    for index, (joint, way) in zip(model.sways, move.sways, strict=True):
        moving = [other for other in joints if any(move.shift(other, index))]
        alike = [other.name for other in moving if other is not joint and move.shift(other, index) == way]
        is_plain &= len(alike) + 1 == len(moving)
        described.append(Sway(model.unknowns[index], joint.name, way == DOWN, tuple(alike)))
    turned = {joint: varying(move.rotation(joint)) for joint in joints if joint not in model.skeleton.turning}
    rises = [bool(beam.chord.y) for beam in model.skeleton.beams if varying(move.chord(beam))]
    return Sways(
        upright=any(rises),
        level=not all(rises),
        sways=tuple(described),
        panels=tuple(Panel(mechanism(model, i), "sway", model.unknowns[i]) for i in model.sways[:_MOST_DRAWN]),
        shifts=None if is_plain else _shifts(model),
        chords=tuple(_chords(model)),
        turned=tuple(Relation(Name("theta", (j.name,)), (_node(model, form),)) for j, form in turned.items() if form),
    )


def _node(model: FrameModel, form: Row) -> Node:
    return plus(terms_of_form(varying(form), model.unknowns, divided=True))


def _shifts(model: FrameModel) -> Table:
    rows = []
    for joint in model.skeleton.joints:
        forms = [varying(model.kinematics.along(joint, way)) for way in (RIGHT, UP)]
        if any(forms):
            rows.append((Name(joint.name), *(plus(terms_of_form(form, model.unknowns)) for form in forms)))
    return Table(tuple(Column(Word(head)) for head in ("joint", "to-the-right", "upward")), tuple(rows))


def _chords(model: FrameModel) -> Iterator[Relation]:
    """One end's horizontal movement past the other, over the rise. For a level beam, the vertical one over the span."""
    move = model.kinematics
    for beam in model.skeleton.beams:
        if not (form := varying(move.chord(beam))):
            continue
        way, run = (RIGHT, beam.chord.y) if beam.chord.y else (DOWN, beam.chord.x)
        sign = model.names.signs.drawn_sign(run)
        terms = []
        for joint, towards in ((beam.last, sign), (beam.first, -sign)):
            terms += terms_of_form(combined([(towards * model.turn, varying(move.along(joint, way)))]), model.unknowns)
        stages = [_node(model, form)]
        slides = any(model.skeleton.is_released(end, "N") for end in beam.ends) and all(beam.chord)
        is_plain = len(terms) == len(form) and all(value * run in (1, -1) for value in form.values())
        if not slides and not is_plain:
            stages.insert(0, share(sign / run, plus(terms)))
        yield Relation(chord_name(beam), tuple(stages))


def sway_arrow(model: FrameModel, index: int, label: Name, role: Role) -> Arrow:
    """At the joint that names the sway, and in its direction."""
    joint, way = model.kinematics.sways[index - model.sways.start]
    return Arrow(model.names.at(joint.position), label, role, model.names.at(way))


def mechanism(model: FrameModel, index: int) -> Drawing:
    """The chords as one sway leaves them."""
    at, move, sketches = model.names.at, model.kinematics, Sketches(model.names)

    def trace(beam: Beam) -> list[tuple[complex, complex]]:
        places: tuple[Vector, ...] = (beam.first.position, beam.last.position)
        return [(at(place), at(move.of_a_beam(beam, index).at(place))) for place in places]

    traces = [trace(beam) for beam in model.skeleton.beams]
    for overhang in model.skeleton.overhangs:
        carried = move.of_a_joint(overhang.root, index)
        for member in overhang.members:
            traces.append([(at(end.position), at(carried.at(end.position))) for end in (member.start, member.end)])
    notes = {beam.members[0]: [chord_name(beam)] for beam in model.skeleton.beams if index in move.chord(beam)}
    drawing = moved(sketches.with_notes(sketches.outline(), notes), traces)
    return replace(drawing, arrows=(sway_arrow(model, index, model.unknowns[index], "movement"),))
