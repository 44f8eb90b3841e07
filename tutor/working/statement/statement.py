"""The data of the problem, from which its statement and figure are made."""

from cmath import phase
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import atan, degrees
from typing import Literal

from msgspec.structs import replace

from tutor import units
from tutor.algebra import Number
from tutor.algebra.terms import ALONG
from tutor.log.drawing import Drawing
from tutor.log.formula import Cell, Column, Line, Name, Span, Table, Word
from tutor.log.statement import ImposedAction, ObliqueLoad, Statement, Support, Varying
from tutor.mechanics.core.loading import Loading
from tutor.problem.model import quantities as asked
from tutor.problem.model.loads import Couple, Distributed, Force, LoadFormula, Misfit, Settlement
from tutor.problem.model.problem import Problem
from tutor.problem.model.structure import Component, Point
from tutor.units import Measure
from tutor.working.drawings.dimensions import dimensioned
from tutor.working.drawings.sketches import Sketches, support_type
from tutor.working.statement.section_data import rigid_members, section_data, varying_rigidities
from tutor.working.writing.names import Names, span_of
from tutor.working.writing.stated import measured, symbolic_slope
from tutor.working.writing.subjects import subject_of

_BEYOND_USUAL = (
    "M",
    "V",
    "N",
    "constant",
    "move",
    "max",
    "min",
    "energy",
    "resultant",
    "relative",
    "farthest",
    "largest",
)


def statement(
    problem: Problem, names: Names, counted: Sequence[Component] | None, methods: tuple[str, ...]
) -> Statement:
    """`counted` are the beams' forces whose strain counts, or None if the rigidities play no part."""
    structure, sketches = problem.structure, Sketches(names)
    loading = Loading(problem.loads, problem.signs)
    names.name_stations(loading)
    standing = (
        r.quantity
        for r in problem.listed
        if not isinstance(r.quantity, asked.InfluenceOrdinate | asked.Designed) and not asked.is_moving(r.quantity)
    )
    subjects = tuple(dict.fromkeys(subject_of(quantity, names) for quantity in standing))
    if problem.design:
        subject_of(problem.design.request.quantity, names)  # so that its point is in the figure
    points = list(names.points)
    sections = () if counted is None else section_data(problem, counted)
    figure = sketches.with_strains(
        sketches.with_settlements(sketches.loaded(sketches.outline(labelled=True), problem.loads))
    )
    if not structure.in_space:
        figure = dimensioned(names, sketches.with_points(sketches.with_angles(figure), points), loading, points)
    if counted:
        figure = with_rigidities(figure, sketches, problem)
    hinges = [joint for joint in structure.joints if structure.beams_at(joint) and not structure.takes_moment(joint)]
    acute = sorted(problem.angles - problem.typical.keys())
    mixed = structure.kind != "truss" or bool(structure.beams)
    return Statement(
        structure=structure.kind,
        figure=figure,
        supports=tuple(_supports(problem, names)),
        hinges=tuple(joint.name for joint in hinges),
        releases=tuple(
            names.subject(r) for r in structure.releases if r.component != "M" or r.section.joint not in hinges
        ),
        bars=tuple(span_of(bar) for bar in structure.bars if bar.kind == "bar" and mixed),
        cables=tuple(span_of(bar) for bar in structure.bars if bar.kind == "cable"),
        sections=sections,
        deformations=tuple(name for name in ("axial", "shear") if name in problem.deformations and structure.beams),
        oblique=tuple(_oblique(problem, names)),
        imposed=tuple(imposed_actions(problem, names)),
        given=symbol_lines(problem.given),
        typical=symbol_lines(problem.typical),
        asked=tuple(
            s for s in subjects if s.what != "coefficients" and (problem.find or s.what.startswith(_BEYOND_USUAL))
        ),
        usual=(not problem.find or {subject.what for subject in subjects} == {"coefficients"}) and not problem.design,
        places=names.new_places(),
        methods=methods,
        displacements=problem.displacements if problem.names_routes else (),
        coordinates=_coordinates(names) if structure.in_space else None,
        rigid=() if counted is None else rigid_members(problem, counted),
        hinge_springs=tuple(
            Support((spring.joint.name,), "hinge-spring", stiffness=measured(spring.written))
            for spring in structure.hinge_springs
        ),
        varying_loads=tuple(_varying_loads(problem, names)),
        varying_rigidities=() if counted is None else tuple(varying_rigidities(problem, counted)),
        acute=tuple(map(Number.symbol, acute)),
        pulleys=tuple(pulley.joint.name for pulley in structure.pulleys),
    )


def with_rigidities(figure: Drawing, sketches: Sketches, problem: Problem) -> Drawing:
    """Where the beams differ, each has its rigidity beside it. One in numbers has room only on a level beam."""
    beams = [beam for beam in problem.structure.beams if "M" not in beam.rigid_in | beam.varies_in]
    rigidities = [beam.properties.EI for beam in beams]
    if all(value == rigidities[0] for value in rigidities):
        return figure
    if any(value.is_constant for value in rigidities):
        key = "I" if all("I" in beam.properties.written for beam in beams) else "EI"
        written = [beam.properties.written.get(key) for beam in beams]
        if not problem.structure.is_level_beam or len(beams) > 3 or len({*written} - {None}) < 2 or None in written:
            return figure
        notes = {beam: [measured(value, Name(key))] for beam, value in zip(beams, written, strict=True) if value}
        return sketches.with_notes(figure, notes)
    noted = [beam for beam in beams if len(beams) <= 4 or Number.symbol("EI") != beam.properties.EI]
    return sketches.with_notes(figure, {beam: [Line(None, beam.properties.EI)] for beam in noted})


def _varying_loads(problem: Problem, names: Names) -> Iterator[Varying]:
    runs: dict[LoadFormula, list[Span]] = defaultdict(list)
    for load in problem.loads:
        if isinstance(load, Distributed) and load.formula:
            ends = (names.point(Point(load.member, at)) for at in (load.start, load.end))
            runs[load.formula].append(Span(tuple(ends)))
    for formula, spans in runs.items():
        unit = names.unit(units.FORCE_PER_LENGTH) if formula.intensity.symbols == {ALONG} else ""
        yield Varying(tuple(spans), formula.origin.name, Line(None, formula.intensity, unit=unit, stated=True))


def _coordinates(names: Names) -> Table:
    joints = names.structure.joints
    unit = names.column_unit(units.LENGTH, (joint.position[axis] for joint in joints for axis in range(3)))
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (Name(joint.name), *(joint.position[axis] for axis in range(3))) for joint in joints
    )
    return Table((Column(Word("joint")), *(Column(Name(axis), unit) for axis in "xyz")), rows)


def symbol_lines(values: Mapping[str, Measure]) -> tuple[Line, ...]:
    """The values that the file gives its symbols, as the question states them."""
    return tuple(measured(measure, Number.symbol(name)) for name, measure in values.items())


def _supports(problem: Problem, names: Names) -> Iterator[Support]:
    alike: dict[Support, list[str]] = defaultdict(list)
    for joint, held in problem.structure.restraints_at.items():
        if held and problem.structure.in_space:
            axes = tuple(restraint.axis for restraint in held)
            kind = "pin" if axes == ("x", "y", "z") else "fixed" if len(axes) == 6 else "holds"
            alike[Support((), kind, 90.0, holds=axes if kind == "holds" else ())].append(joint.name)
        elif rigid := [restraint for restraint in held if restraint.stiffness is None and not restraint.nominal]:
            kind = support_type(rigid)
            angle = round(degrees(phase(names.at(rigid[0].direction))), 6) if kind in ("roller", "guided") else 90.0
            slope = symbolic_slope(rigid[0].direction, names.signs) if kind in ("roller", "guided") else None
            alike[Support((), kind, angle % 360, symbolic_angle=slope)].append(joint.name)
        for spring in held:
            if spring.written:
                alike[Support((), f"spring-{spring.axis}", stiffness=measured(spring.written))].append(joint.name)
    ordered = sorted(alike, key=lambda support: (support.stiffness is not None, support.type == "roller"))
    return (replace(support, joints=tuple(alike[support])) for support in ordered)


def imposed_actions(problem: Problem, names: Names) -> Iterator[ImposedAction]:
    """The settlements, temperatures and misfits, with like ones together."""
    alike: list[tuple[ImposedAction, list[Span]]] = []
    for action in problem.imposed:
        if isinstance(action, Settlement):
            place = Span((action.joint.name,))
            sinks = (
                action.direction and not action.direction.x and names.signs.of(action.direction.y * action.size) == -1
            )
            kind = ImposedAction(
                "sinking" if sinks else "movement" if action.direction else "rotation", (), (_movement(action, names),)
            )
        elif isinstance(action, Misfit):
            size = action.written
            line = Line(None, size.value, unit=size.unit, sense=names.sense("long", size.value), stated=True)
            place, kind = span_of(action.member), ImposedAction("misfit", (), (line,))
        else:
            lines = tuple(
                Line(None, t.value, unit=t.unit, sense=names.sense("warm", t.value), stated=True)
                for t in action.written
            )
            place, kind = (
                span_of(action.member),
                ImposedAction(
                    "gradient" if len(lines) > 1 else "temperature",
                    (),
                    lines,
                    names.face(action.member) if len(lines) > 1 else "",
                ),
            )
        places = next((found for known, found in alike if known == kind), None)
        if places is None:
            alike.append((kind, places := []))
        places.append(place)
    return (replace(kind, places=tuple(places)) for kind, places in alike)


def _movement(action: Settlement, names: Names) -> Line:
    value = action.written.value
    if action.direction is None:
        positive = "anticlockwise" if names.signs.drawn_sign(value * action.size) > 0 else "clockwise"
        sense = names.sense(positive, value)
    else:
        sense = names.sense("inclined", value, degrees(phase(names.at(action.direction))))
    return Line(None, value, unit=action.written.unit, sense=sense, stated=True)


def _oblique(problem: Problem, names: Names) -> Iterator[ObliqueLoad]:
    alike: dict[ObliqueLoad, list[Span]] = defaultdict(list)
    for load in problem.loads:
        member = load.member if isinstance(load, Distributed) else getattr(load.place, "member", None)
        if isinstance(load, Couple) or member is None:
            continue
        way, askew = names.at(load.direction), all(load.direction)
        normal = askew and not load.direction.dot(member.chord)
        if isinstance(load, Distributed) and (askew or (all(member.chord) and load.direction.cross(member.chord))):
            unit = names.unit(units.FORCE_PER_LENGTH)
            sizes = (
                () if load.curve else tuple(Line(None, w, unit=unit) for w in dict.fromkeys((load.first, load.last)))
            )
            across: Literal["plan", "elevation", "across"] = (
                "across" if askew else "elevation" if load.direction.x else "plan"
            )
            angle = round(degrees(atan(abs(way.imag / way.real))), 4) if askew and not normal else None
            slope = symbolic_slope(load.direction, names.signs) if angle else None
            oblique = ObliqueLoad(
                sizes, (), normal, angle, "" if normal else "length" if load.share == 1 else across, slope
            )
            alike[oblique].append(span_of(member))
        elif normal and isinstance(load, Force):
            alike[ObliqueLoad((Line(None, load.size, unit=names.unit(units.FORCE)),), (), True, None, "")].append(
                span_of(member)
            )
    return (replace(load, members=tuple(dict.fromkeys(members))) for load, members in alike.items())
