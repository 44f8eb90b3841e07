"""Static and kinematic indeterminacy, and stability, worked out."""

from collections.abc import Sequence

from msgspec.structs import replace

from tutor.algebra import Number
from tutor.log.count_steps import KinematicCount, Movement, Stability, StaticCount
from tutor.log.drawing import Drawing, JointMark
from tutor.log.formula import Line, Name, Node, Product, Sum, minus, plus
from tutor.mechanics.counts import Counts
from tutor.mechanics.deflected import traces
from tutor.mechanics.equilibrium import Equilibrium
from tutor.mechanics.space import SpaceEquilibrium
from tutor.mechanics.stability import Mechanism, mechanisms
from tutor.methods.writing.names import Names
from tutor.methods.writing.plots import moved
from tutor.methods.writing.sketches import Sketches
from tutor.problem.structure import NOWHERE, Joint, Vector

_SYMBOLS = {
    "reactions": Name("r", ("e",)),
    "conditions": Name("r", ("n",)),
    "members": Name("m"),
    "bars": Name("b"),
    "joints": Name("j"),
    "pins": Name("j", mark="prime"),
    "loops": Name("c"),
    "rigid": Name("r"),
    "lengths": Name("m", mark="prime"),
    "Ds": Name("D", ("s",)),
    "Dse": Name("D", ("se",)),
    "Dsi": Name("D", ("si",)),
    "Dk": Name("D", ("k",)),
    "Dk_rigid": Name("D", ("k",), mark="prime"),
}
_MOST_MOVEMENTS_DRAWN = 4


def _count(name: str, counts: dict[str, int], *terms: tuple[int, str], boxed: bool = False) -> Line:
    """A sum of multiples of counts. A term with no count is a plain number. The result joins `counts`."""

    def written(values: bool) -> Node:
        parts: list[Node] = []
        for multiple, key in terms:
            factors: list[Node] = [Number.of(abs(multiple))] * (abs(multiple) != 1 or not key)
            factors += [Number.of(counts[key]) if values else _SYMBOLS[key]] if key else []
            parts.append(Product(tuple(factors), negative=multiple < 0))
        return plus(parts)

    counts[name] = sum(multiple * (counts[key] if key else 1) for multiple, key in terms)
    return Line(_SYMBOLS[name], Number.of(counts[name]), (written(True),), written(False), boxed=boxed)


def static_count(counts: Counts, names: Names, *, in_parts: bool) -> StaticCount:
    """With `in_parts`, the external and internal degrees are worked out too, and all three are boxed."""
    structure, freedoms, shifts = counts.structure, counts.freedoms, counts.shifts
    found = {"reactions": counts.reactions}
    conditions = [(-1, "conditions")] * bool(counts.conditions)
    if not structure.beams:
        form = "truss"
        found |= {"members": len(structure.bars), "joints": len(structure.joints)}
        whole, internal = (
            [(1, "members"), (1, "reactions"), (-shifts, "joints")],
            [(1, "members"), (-shifts, "joints"), (freedoms, "")],
        )
    elif not structure.bars:
        form = "frame"
        found |= {"loops": counts.loops, "conditions": counts.conditions}
        whole = [(1, "reactions"), (-freedoms, ""), *[(freedoms, "loops")] * bool(counts.loops), *conditions]
        internal = [(freedoms, "loops"), (-1, "conditions")]
    else:
        form = "mixed"
        found |= {"members": len(structure.beams), "bars": len(structure.bars), "joints": counts.beam_joints}
        found |= {"pins": counts.bar_joints, "conditions": counts.conditions}
        body = [
            (freedoms, "members"),
            (1, "bars"),
            (-freedoms, "joints"),
            *[(-shifts, "pins")] * bool(counts.bar_joints),
            *conditions,
        ]
        whole, internal = [*body[:2], (1, "reactions"), *body[2:]], [*body, (freedoms, "")]
    if in_parts:
        lines = [
            _count("Dse", found, (1, "reactions"), (-freedoms, ""), boxed=True),
            _count("Dsi", found, *internal, boxed=True),
        ]
        lines.append(_count("Ds", found, (1, "Dse"), (1, "Dsi"), boxed=True))
    else:
        lines = [_count("Ds", found, *whole)]
    return StaticCount(
        form,
        tuple(map(names.force, structure.restraints)),
        found,
        tuple(lines),
        found["Ds"],
        conditions_at=tuple(counts.conditions_at.items()),
        in_space=structure.in_space,
    )


def transverse_count(counts: Counts, names: Names, whole: Sequence[Line]) -> StaticCount:
    """The count for a straight beam under transverse loads: no horizontal force, and two equations."""
    structure = counts.structure
    acting = [restraint for restraint in structure.restraints if restraint.axis != "x"]
    axial = sum(release.component == "N" for release in structure.releases)
    found = {"reactions": len(acting), "conditions": counts.conditions - axial}
    line = _count("Ds", found, (1, "reactions"), (-2, ""), *[(-1, "conditions")] * bool(found["conditions"]))
    idle = tuple(names.force(restraint) for restraint in structure.restraints if restraint.axis == "x")
    line = replace(line, symbol=Name("n")) if whole else line
    return StaticCount(
        "transverse", tuple(map(names.force, acting)), found, (line,), found["Ds"], idle, whole=tuple(whole)
    )


def kinematic_count(counts: Counts) -> KinematicCount:
    found = {"joints": counts.beam_joints, "pins": counts.bar_joints}
    found |= {"conditions": counts.conditions, "rigid": counts.rigid_reactions}
    terms = [(counts.freedoms, "joints"), (counts.shifts, "pins"), (1, "conditions"), (-1, "rigid")]
    if not counts.beam_joints:
        found |= {"joints": counts.bar_joints, "pins": 0}
        terms[0] = (counts.shifts, "joints")
    lines = [_count("Dk", found, *(term for term in terms if found[term[1]]), boxed=True)]
    if counts.beam_joints:
        found |= {"lengths": counts.length_constraints, "members": len(counts.structure.beams)}
        lines.append(_count("Dk_rigid", found, (1, "Dk"), (-1, "lengths"), boxed=True))
    return KinematicCount(found, tuple(lines), counts.structure.in_space)


def stability(equilibrium: Equilibrium | SpaceEquilibrium, names: Names) -> Stability:
    equations, unknowns, rank = len(equilibrium.rows), equilibrium.unknowns, equilibrium.elimination.rank
    lines = tuple(
        Line(None, Number.of(count - rank), (Sum((Number.of(count), minus(Number.of(rank)))),))
        for count in (equations, unknowns)
    )
    if isinstance(equilibrium, SpaceEquilibrium):
        shifts = equilibrium.movements()[:_MOST_MOVEMENTS_DRAWN]
        return Stability(equations, unknowns, rank, lines, tuple(_in_space(each, names) for each in shifts), True)
    found = mechanisms(equilibrium)[:_MOST_MOVEMENTS_DRAWN] if equilibrium.mechanisms else []
    return Stability(equations, unknowns, rank, lines, tuple(_movement(m, equilibrium, names) for m in found))


def _movement(mechanism: Mechanism, equilibrium: Equilibrium, names: Names) -> Movement:
    weights = {index: names.signs.drawn(weight) for index, weight in mechanism.weights.items()}
    figure = moved(Sketches(names).outline(), traces(equilibrium, (), weights), bold=True)
    if mechanism.cause == "concurrent" and mechanism.centre:
        figure = _with_lines_of_action(figure, names.at(mechanism.centre), named=not mechanism.joints)
    joints, moving = (tuple(joint.name for joint in each) for each in (mechanism.joints, mechanism.moving))
    centre = (mechanism.centre.x, mechanism.centre.y) if mechanism.centre else None
    return Movement(mechanism.cause, joints, moving, centre, figure)


def _in_space(shifts: dict[Joint, Vector], names: Names) -> Movement:
    runs = [[(names.at(j.position), names.at(shifts[j])) for j in (m.start, m.end)] for m in names.structure.members]
    moving = tuple(joint.name for joint, shift in shifts.items() if shift != NOWHERE)
    return Movement("space", (), moving, None, moved(Sketches(names).outline(), runs, bold=True))


def _with_lines_of_action(figure: Drawing, centre: complex, named: bool) -> Drawing:
    size = max(abs(joint.at - figure.joints[0].at) for joint in figure.joints)
    if abs(centre - figure.joints[0].at) > 3 * size:
        return figure
    guides = tuple((support.at, centre) for support in figure.supports if abs(support.at - centre) > 1e-9)
    return replace(figure, guides=guides, joints=(*figure.joints, *[JointMark("O", centre, on_member=True)] * named))
