"""The conjugate beam: loaded with M/EI, its shear is the real slope and its moment the real deflection."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from msgspec.structs import replace

from tutor.algebra import ZERO, Number, product, total
from tutor.log.drawing import Arrow, Drawing, JointMark, MemberMark, Panel, ReleaseMark, SupportMark
from tutor.log.formula import Name, Node, plus
from tutor.mechanics.beams.beam_line import BeamMovement, Motion
from tutor.methods.conjugate_beam.steps import ConjugateBeam, Conversion
from tutor.working.displacements import irregular
from tutor.working.displacements.elastic_line import Beam, beam_obstacle
from tutor.working.displacements.route import Route
from tutor.working.displacements.sought import RealSystem
from tutor.working.displacements.steps import Constants, RouteCase
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.tables.areas import areas, curvature_parts
from tutor.working.writing.sums import signed_product

# By whether the deflection and the slope are held there: what the real beam has, and the conjugate.
_ENDS = {
    (True, True): ("fixed-end", "free-end"),
    (True, False): ("simple-end", "simple-end"),
    (False, True): ("sliding-end", "sliding-end"),
    (False, False): ("free-end", "fixed-end"),
}


_SYMBOLS: dict[str, Literal["fixed", "pin", "roller", "clamp"]]
_SYMBOLS = {"fixed-end": "fixed", "simple-end": "roller", "support": "roller", "sliding-end": "clamp", "clamp": "clamp"}


class ConjugateBeamRoute(Route):
    along_a_beam = True
    reads = ("moments", "ordinates")

    def obstacle(self, primary: PrimaryStructure) -> str:
        return irregular.curved_shapes(primary.problem) or beam_obstacle(primary)

    def cases(self, core: CoreSolution, real_system: RealSystem) -> list[RouteCase]:
        return by_conjugate_beam(core.primary, real_system)


def by_conjugate_beam(primary: PrimaryStructure, real_system: RealSystem) -> list[RouteCase]:
    beam = Beam(primary, real_system)
    if not beam.readings:
        return [beam.case(None, {})]
    line = beam.line
    parts = curvature_parts(beam.names, line, line.pieces(beam.readings))
    # At the left end a reaction is zero, or is the support's own movement, where the real beam is held.
    given = {
        constant: line.conditions[constant]
        for constant in line.constants
        if not constant.x and constant in line.conditions
    }

    # The point of a moving load does not split the areas that give the reactions.
    fixed = [reading for reading in beam.readings if beam.names.position not in reading.x.generators]
    unsplit = parts if fixed == beam.readings else curvature_parts(beam.names, line, line.pieces(fixed))

    reached: list[Number] = []

    def loads(reading: BeamMovement) -> list[tuple[Number, ...]]:
        """To the left of the section: each load, with its arm for a moment."""
        reached.append(reading.x)
        left = [
            part.shape
            for part in (parts if reading in beam.readings else unsplit)
            if line.signs.compare(part.shape.end, reading.x) <= 0
        ]
        found = [(shape.area, reading.x - shape.centroid) if reading.motion == "y" else (shape.area,) for shape in left]
        return [pair for pair in (*((v, line.effect(c, reading)) for c, v in given.items()), *found) if all(pair)]

    def terms(reading: BeamMovement) -> list[Node]:
        return [signed_product(pair) for pair in loads(reading)]

    def sum_of_terms(reading: BeamMovement) -> Number:
        return total(map(product, loads(reading)))

    labels = {
        c: Name("R" if c.motion == "theta" else "C", (beam.point(c.x),), mark="bar")
        for c in line.constants
        if c not in given
    }
    constants, reactions = beam.constants(labels, terms, sum_of_terms)
    found = {reading: beam.from_constants(reading, reactions) + sum_of_terms(reading) for reading in beam.readings}
    lines = tuple(
        beam.written(
            r,
            value,
            plus([*beam.constant_terms(r, reactions), *terms(r)]),
            formula=beam.name(r, "M" if r.motion == "y" else "V", "bar"),
        )
        for r, value in found.items()
    )
    conversions = list(_conversions(beam))
    outline = _outline(beam, conversions)
    held = [(c, name) for c, name in labels.items() if c.motion == "theta"]
    arrows = (Arrow(beam.names.at(line.point(c.x).position), name, "reaction", 1j) for c, name in held)
    outline = replace(outline, arrows=tuple(arrows))
    loaded = areas(beam.names, outline, parts, Panel(outline, "conjugate"))
    if loaded.table:  # an area to the right of every section is in no sum
        used = [any(line.signs.compare(part.shape.end, x) <= 0 for x in reached) for part in parts]
        rows = tuple(row for row, is_used in zip(loaded.table.rows, used, strict=True) if is_used)
        loaded = replace(loaded, table=replace(loaded.table, rows=rows) if rows else None)
    needed, farthest = _needed(beam, constants, labels)
    working = ConjugateBeam(
        tuple(each for _, each in conversions),
        loaded,
        constants,
        lines,
        moved=any(line.conditions.values()),
        needed=needed,
        areas_needed=sum(line.signs.compare(part.shape.end, farthest) <= 0 for part in parts),
    )
    return [beam.case(working, found)]


def _needed(
    beam: Beam, constants: Sequence[Constants], labels: Mapping[BeamMovement, Name]
) -> tuple[tuple[int, ...], Number]:
    """Which of the reactions' equations the readings rest on, and the farthest section in any of these sums."""
    sections, kept = list(beam.readings), list[int]()
    for index, each in reversed(list(enumerate(constants))):
        acting = {name for constant, name in labels.items() if any(beam.line.effect(constant, s) for s in sections)}
        if any(line.symbol in acting for line in each.results):
            imposed = {condition.imposed.symbol for condition in each.conditions}
            sections += [section for section in beam.line.conditions if beam.name(section) in imposed]
            kept.insert(0, index)
    return tuple(kept), max((section.x for section in sections), key=beam.line.signs.drawn)


def _conversions(beam: Beam) -> Iterator[tuple[Number, Conversion]]:
    line = beam.line

    def held(x: Number, motion: Motion) -> bool:
        return any(reading.x == x and reading.motion == motion for reading in line.conditions)

    stations = [
        ZERO,
        line.length,
        *(reading.x for reading in line.conditions),
        *line.breaks["y"],
        *line.breaks["theta"],
    ]
    for x in line.signs.in_order(stations):
        pairs = [_ENDS[held(x, "y"), held(x, "theta")]]
        if x and x != line.length:
            inner = {
                ("support", "hinge"): held(x, "y"),
                ("clamp", "slider"): held(x, "theta"),
                ("hinge", "support"): x in line.breaks["theta"],
                ("slider", "clamp"): x in line.breaks["y"],
            }
            pairs = [pair for pair, present in inner.items() if present]
        yield from ((x, Conversion(beam.point(x), *pair)) for pair in pairs)


def _outline(beam: Beam, conversions: list[tuple[Number, Conversion]]) -> Drawing:
    def at(x: Number) -> complex:
        return beam.names.at(beam.line.point(x).position)

    hinged = {each.point for _, each in conversions if each.conjugate == "hinge"}
    joints = {each.point: JointMark(each.point, at(x), each.point in hinged) for x, each in conversions}
    joints = {
        beam.point(reading.x): JointMark(beam.point(reading.x), at(reading.x)) for reading in beam.readings
    } | joints
    supports = (SupportMark(at(x), _SYMBOLS[each.conjugate]) for x, each in conversions if each.conjugate in _SYMBOLS)
    sliders = (ReleaseMark(at(x), 1, 0, "V") for x, each in conversions if each.conjugate == "slider")
    member = MemberMark(at(ZERO), at(beam.line.length), "beam")
    return Drawing(tuple(joints.values()), (member,), tuple(supports), tuple(sliders))


ROUTE = ConjugateBeamRoute
