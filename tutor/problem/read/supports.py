"""Reads the supports, hinges and releases."""

from collections.abc import Iterator

from tutor import units
from tutor.algebra import RIGID
from tutor.errors import Refusal
from tutor.problem.model.quantities import InternalForce
from tutor.problem.model.structure import (
    NOWHERE,
    OUT,
    RIGHT,
    UP,
    Axis,
    HingeSpring,
    Joint,
    Release,
    Restraint,
    Section,
    Vector,
)
from tutor.problem.read.layout import Layout, unsided_release
from tutor.problem.read.quantities import read_quantity
from tutor.problem.read.text.entries import AlreadyReported, Entry, quoted
from tutor.units import Measure

HOLDS: dict[str, tuple[Axis, ...]] = {
    "pin": ("x", "y"),
    "roller": ("n",),
    "fixed": ("x", "y", "m"),
    "guided": ("n", "m"),
    "free": (),
}
SYNONYMS = {"pinned": "pin", "hinge": "pin", "hinged": "pin", "clamped": "fixed", "built-in": "fixed"}
SYNONYMS |= {"encastre": "fixed", "rigid": "fixed", "slider": "guided", "spring": "free"}
SPRINGS: dict[str, Axis] = {"kx": "x", "ky": "y", "kr": "m"}
_FORCES = {"x": RIGHT, "y": UP, "z": OUT}
_DIRECTIONS = _FORCES | {"m": NOWHERE}
SPACE_AXES: dict[str, Axis] = {"x": "x", "y": "y", "z": "z", "rx": "mx", "ry": "my", "rz": "m"}
_HOLDS_IN_SPACE = {"pin": ("x", "y", "z"), "roller": ("y",), "fixed": tuple(SPACE_AXES)}


def read_supports(entry: Entry, layout: Layout) -> tuple[list[Restraint], dict[Joint, Vector]]:
    """Every reaction, and the normal of each roller."""
    restraints: list[Restraint] = []
    normals: dict[Joint, Vector] = {}
    for key, value in entry.pairs():
        with value.reading():
            joint = layout.joint(key.text)
            if layout.in_space:
                restraints += _space_support(value, joint, layout)
                continue
            restraints += sorted(_support(value, joint, layout, normals), key=lambda r: "xynm".index(r.axis))
    return restraints, normals


def _support(entry: Entry, joint: Joint, layout: Layout, normals: dict[Joint, Vector]) -> Iterator[Restraint]:
    what = f"The support at {joint.name}"
    fields = entry.fields(("type", "normal", *SPRINGS)) if entry.is_map else {"type": entry}
    named = fields.get("type")
    kind = Entry(named.node, what, entry.faults).word(HOLDS, SYNONYMS) if named else "free"
    if "normal" in fields and "n" not in HOLDS[kind]:
        raise Refusal(f"{what} has a `normal`, but is not a roller.", "Add `type: roller`, or remove `normal`.")
    if not named and not fields.keys() & SPRINGS.keys():
        raise Refusal(f"{what} holds nothing.", "Give it a `type`, or a spring `kx`, `ky` or `kr`.")
    bends = layout.broken or any(member.bends and joint in (member.start, member.end) for member in layout.members)
    held = []
    for axis in HOLDS[kind]:
        if axis == "n":
            normals[joint] = normal = _normal(fields.get("normal"), layout)
            axis = "y" if not normal.x else "x" if not normal.y else "n"
        if bends or axis != "m":
            held.append(axis)
            yield Restraint(joint, axis, normals[joint] if axis == "n" else _DIRECTIONS[axis])
    springs = [name for name in SPRINGS if name in fields]
    for name in springs:
        axis = SPRINGS[name]
        if axis in held or (axis == "m" and not bends) or ("n" in held and {"kx", "ky"} <= {*springs}):
            raise fields[name].refusal(
                f"The spring `{name}` at {joint.name} can never act.", "Remove it, or use a support that lets it move."
            )
        dimension = units.MOMENT if axis == "m" else units.FORCE_PER_LENGTH
        stiffness = layout.values.stiffness(fields[name], dimension)
        if stiffness.number is RIGID:
            yield Restraint(joint, axis, _DIRECTIONS[axis])
        else:
            written = _per_radian(stiffness.written) if axis == "m" else stiffness.written
            yield Restraint(joint, axis, _DIRECTIONS[axis], stiffness.number, written)


def _per_radian(written: Measure) -> Measure:
    return Measure(written.value, f"{written.unit}/rad") if written.unit and "/" not in written.unit else written


def _space_support(entry: Entry, joint: Joint, layout: Layout) -> list[Restraint]:
    what = f"The support at {joint.name}"
    fields = entry.fields(("type", "holds")) if entry.is_map else {"type": entry}
    if len(fields) != 1:
        raise Refusal(
            f"{what} needs either a `type` or `holds`.", "Write `pin`, `roller`, `fixed` or `{holds: [x, z]}`."
        )
    if "holds" in fields:
        held = {item.word(SPACE_AXES) for item in fields["holds"].items()}
    else:
        held = set(_HOLDS_IN_SPACE[Entry(fields["type"].node, what, entry.faults).word(_HOLDS_IN_SPACE, SYNONYMS)])
    bends = any(member.bends and joint in (member.start, member.end) for member in layout.members)
    axes = [axis for name, axis in SPACE_AXES.items() if name in held and (bends or axis in _FORCES)]
    return [Restraint(joint, axis, _FORCES.get(axis, NOWHERE)) for axis in axes]


def _normal(entry: Entry | None, layout: Layout) -> Vector:
    if entry is None:
        return UP
    named = {"x": RIGHT, "horizontal": RIGHT, "y": UP, "vertical": UP}
    return named.get(entry.text.lower()) or layout.values.direction(entry)


def read_hinges(
    entry: Entry | None, layout: Layout, restraints: list[Restraint]
) -> tuple[list[Joint], list[HingeSpring]]:
    """The joints that are plain hinges, and the springs of those that have one."""
    pairs: list[tuple[Entry, Entry | None]] = []
    for item in entry.items() if entry else ():
        pairs += item.pairs() if item.is_map else [(item, None)]
    hinges = []
    springs: list[HingeSpring] = []
    for key, value in pairs:
        with key.reading():
            joint = layout.joint(key.text)
            if any(spring.joint is joint for spring in springs) or (joint in hinges and value and not value.is_empty):
                raise Refusal(f"The hinge at {joint.name} is listed twice.", "Remove one of the two.")
            fields = Entry(value.node, f"The hinge at {joint.name}", key.faults).fields(("kr",)) if value else {}
            if "kr" not in fields:
                hinges.append(joint)
            elif (stiffness := layout.values.stiffness(fields["kr"], units.MOMENT)).number is not RIGID:
                section = _sprung_end(joint, layout, restraints)
                springs.append(HingeSpring(joint, section, stiffness.number, _per_radian(stiffness.written)))
    return hinges, springs


def _sprung_end(joint: Joint, layout: Layout, restraints: list[Restraint]) -> Section:
    beams = [member for member in layout.members if member.bends and joint in (member.start, member.end)]
    if layout.broken:
        raise AlreadyReported
    if layout.in_space or len(beams) != 2 or any(r.joint is joint and r.axis == "m" for r in restraints):
        raise Refusal(
            f"The spring at {joint.name} must join just two beams in a plane, with no clamp to stop them turning.",
            "For a spring between a beam and the ground, give its support a `kr`.",
        )
    return beams[1].end_section(joint)


def read_releases(
    hinges: list[Joint], releases: Entry | None, layout: Layout, restraints: list[Restraint]
) -> list[Release]:
    """The hinges and other releases, less those that change nothing."""
    clamped = {restraint.joint for restraint in restraints if restraint.axis.startswith("m")}
    found: list[Release] = []
    for joint in hinges:
        found += [Release(m.end_section(joint), "M") for m in layout.members if m.bends and joint in (m.start, m.end)]
    for entry in releases.items() if releases else ():
        with entry.reading():
            if layout.in_space:
                raise Refusal(
                    "A single end cannot be released in space.", "List the joint under `hinges`, as a ball joint."
                )
            found += _releases(entry, layout)
            if held := next((r.joint for r in restraints if r.joint in layout.unsided), None):
                raise unsided_release(held)

    def changes_nothing(release: Release) -> bool:
        """The only beam at a joint that is free to turn is pinned there already."""
        joint = release.section.joint
        beams = [m for m in layout.members if m.bends and joint in (m.start, m.end)]
        return release.component == "M" and len(beams) == 1 and joint not in clamped

    return [release for release in dict.fromkeys(found) if not changes_nothing(release)]


def _releases(entry: Entry, layout: Layout) -> list[Release]:
    force = read_quantity(entry, layout).quantity
    if not isinstance(force, InternalForce) or force.whole_member:
        raise Refusal(f"{quoted(entry.text)} is not a member's end force.", "Write it like `M(BC@B)` or `V(CD@C)`.")
    section = force.sections[0]
    if section.joint is None:
        raise Refusal(f"{quoted(entry.text)} is not at a member's end.", "Add a joint there, and release an end.")
    if len(force.sections) > 2:
        raise Refusal(f"{quoted(entry.text)} does not say which member.", f"Write {' or '.join(force.spellings)}.")
    if not section.member.bends:
        raise Refusal(f"{section.member.name} is a bar, with no end to release.", "Remove the release or the bar.")
    ends = [Release(each.member.end_section(section.joint), force.component) for each in force.sections]
    if len(ends) > 1 and force.component != "M":
        layout.unsided.add(section.joint)
    return ends if force.component == "M" else ends[:1]
