"""The steps that count static and kinematic indeterminacy."""

from collections.abc import Sequence

from msgspec.structs import replace

from tutor.algebra import Number
from tutor.log.formula import Line, Name, Node, Product, plus
from tutor.mechanics.core.counts import Counts
from tutor.methods.classify.steps import KinematicCount, StaticCount, VerticalCount
from tutor.working.writing.names import Names

_SYMBOLS = {
    "reactions": Name("r", ("e",)),
    "conditions": Name("r", ("n",)),
    "members": Name("m"),
    "bars": Name("b"),
    "joints": Name("j"),
    "pins": Name("j", mark="prime"),
    "loops": Name("c"),
    "rigid": Name("r"),
    "springs": Name("s"),
    "lengths": Name("m", mark="prime"),
    "Ds": Name("D", ("s",)),
    "Dse": Name("D", ("se",)),
    "Dsi": Name("D", ("si",)),
    "Dk": Name("D", ("k",)),
    "Dk_rigid": Name("D", ("k",), mark="prime"),
}


def _count(name: str, counts: dict[str, int], *terms: tuple[int, str], boxed: bool = False) -> Line:
    """A sum of multiples of counts. A term with no count is a plain number. The result joins `counts`."""

    def written(values: bool) -> Node:
        parts: list[Node] = []
        for multiple, key in terms:
            factors: list[Node] = [Number.of(abs(multiple))] if abs(multiple) != 1 or not key else []
            factors += [Number.of(counts[key]) if values else _SYMBOLS[key]] if key else []
            parts.append(Product(tuple(factors), negative=multiple < 0))
        return plus(parts)

    counts[name] = sum(multiple * (counts[key] if key else 1) for multiple, key in terms)
    return Line(_SYMBOLS[name], Number.of(counts[name]), (written(True),), written(False), boxed=boxed)


def static_count(counts: Counts, names: Names, *, in_parts: bool) -> StaticCount:
    """With `in_parts`, the external and internal degrees are worked out too, and all three are boxed."""
    structure, freedoms, shifts = counts.structure, counts.freedoms, counts.shifts
    found = {"reactions": counts.reactions}
    conditions = [(-1, "conditions")] if counts.conditions else []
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
        whole = [(1, "reactions"), (-freedoms, ""), *([(freedoms, "loops")] if counts.loops else []), *conditions]
        internal = [(freedoms, "loops"), (-1, "conditions")]
    else:
        form = "mixed"
        found |= {"members": len(structure.beams), "bars": len(structure.bars), "joints": counts.beam_joints}
        found |= {"pins": counts.bar_joints, "conditions": counts.conditions}
        body = [
            (freedoms, "members"),
            (1, "bars"),
            (-freedoms, "joints"),
            *([(-shifts, "pins")] if counts.bar_joints else []),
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
    line = _count("Ds", found, (1, "reactions"), (-2, ""), *([(-1, "conditions")] if found["conditions"] else []))
    idle = tuple(names.force(r) for r in structure.restraints if r.axis == "x" and not r.nominal)
    line = replace(line, symbol=Name("n")) if whole else line
    return StaticCount(
        "transverse", tuple(map(names.force, acting)), found, (line,), found["Ds"], idle, whole=tuple(whole)
    )


def vertical_count(counts: Counts, names: Names) -> VerticalCount:
    """The same count where it is asked for by name, whatever the loads are."""
    step = transverse_count(counts, names, ())
    line = replace(step.lines[0], symbol=Name("D", ("sv",)), boxed=True)
    return VerticalCount(step.reactions, step.counts["conditions"], line)


def kinematic_count(counts: Counts) -> KinematicCount:
    """The step that counts the degrees of freedom."""
    found = {"joints": counts.beam_joints, "pins": counts.bar_joints}
    found |= {"conditions": counts.conditions, "rigid": counts.rigid_reactions}
    terms = [(counts.freedoms, "joints"), (counts.shifts, "pins"), (1, "conditions"), (1, "springs"), (-1, "rigid")]
    if counts.structure.hinge_springs:
        found["springs"] = len(counts.structure.hinge_springs)
    if not counts.beam_joints:
        found |= {"joints": counts.bar_joints, "pins": 0}
        terms[0] = (counts.shifts, "joints")
    lines = [_count("Dk", found, *(term for term in terms if found.get(term[1])), boxed=True)]
    if counts.beam_joints:
        found |= {"lengths": counts.length_constraints, "members": len(counts.structure.beams)}
        lines.append(_count("Dk_rigid", found, (1, "Dk"), (-1, "lengths"), boxed=True))
    return KinematicCount(found, tuple(lines), counts.structure.in_space)
