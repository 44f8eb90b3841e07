"""Reads the structure of a problem, of whichever kind it is."""

from typing import Literal, cast

from tutor.problem.model.structure import Joint, Restraint, Structure, Vector
from tutor.problem.read.curves import read_curve
from tutor.problem.read.layout import Layout
from tutor.problem.read.members import read_joints, read_members
from tutor.problem.read.pulleys import read_pulleys
from tutor.problem.read.supports import read_hinges, read_releases, read_supports
from tutor.problem.read.text.entries import Entry

STRUCTURES = ("beam", "frame", "truss", "arch", "cable")
CURVE_KEYS = ("arch", "cable", "towers")


def read_structure(root: Entry, fields: dict[str, Entry], layout: Layout, needs_supports: bool) -> Structure | None:
    """None if any part of it is at fault."""
    reported = " ".join(fault.remedy for fault in root.faults)
    kind, before = "", len(root.faults)

    def require(key: str, example: str) -> bool:
        if key not in fields and f"`{key}`?" not in reported:
            root.report(f"The problem has no `{key}`.", f"Add a line like `{key}: {example}`.")
        return key in fields

    if require("structure", "beam"):
        with fields["structure"].reading():
            kind = fields["structure"].word(STRUCTURES)
    if curved := curve_kind(fields):
        structure = read_curve(curved, root, fields, layout)
        layout.broken = structure is None
        return structure
    for key in (key for key in CURVE_KEYS if key in fields):
        fields[key].report(
            f"`{key}` is not a key of a {kind or 'structure with joints'}.",
            "Use `structure: arch` or `cable`, or remove it.",
        )
    if require("joints", "{A: 0, B: 6}" if kind == "beam" else "{A: [0, 0], B: [0, 4]}"):
        with fields["joints"].reading():
            read_joints(fields["joints"], kind or _likely_kind(fields), layout)
    kind = kind or _likely_kind(fields)
    if layout.joints and (kind == "beam" or require("members", "[AB, BC]")):
        with root.reading():
            read_members(fields.get("members"), fields.get("section"), fields["joints"], kind, layout)
    layout.broken |= not layout.members
    restraints: list[Restraint] = []
    normals: dict[Joint, Vector] = {}
    if "supports" in fields or (needs_supports and require("supports", "{A: pin, B: roller}")):
        with fields["supports"].reading():
            restraints, normals = read_supports(fields["supports"], layout)
    hinges, springs = read_hinges(fields.get("hinges"), layout, restraints)
    releases = read_releases(hinges, fields.get("releases"), layout, restraints)
    for spring in springs:
        if any(release.section.joint is spring.joint and release.component == "M" for release in releases):
            cause = f"The moment at {spring.joint.name} is released, so the spring there can never act."
            fields["hinges"].report(cause, "Remove the spring or the release.")
    pulleys = read_pulleys(fields, layout)
    if layout.broken or len(root.faults) > before or (needs_supports and "supports" not in fields):
        return None
    joints = tuple(filter(None, layout.joints.values()))
    restraints.sort(key=lambda restraint: joints.index(restraint.joint))
    typed = cast(Literal["beam", "frame", "truss"], kind)
    members = tuple(layout.members)
    return Structure(
        typed, joints, members, tuple(restraints), tuple(releases), normals, layout.in_space, tuple(springs), pulleys
    )


def curve_kind(fields: dict[str, Entry]) -> str:
    """As the file says, or as its keys suggest if `structure` is at fault."""
    said = str(fields["structure"].node.value).strip().lower() if "structure" in fields else ""
    if said in ("beam", "frame", "truss") or ("joints" in fields and said not in ("arch", "cable")):
        return ""
    return said if said in ("arch", "cable") else next((key for key in ("arch", "cable") if key in fields), "")


def _likely_kind(fields: dict[str, Entry]) -> str:
    """A guess that lets the rest of the file be checked when `structure` is at fault."""
    joints = fields.get("joints")
    in_pairs = joints and joints.is_map and any(isinstance(value.value, list) for _, value in joints.node.value)
    return "frame" if in_pairs else "beam"
