"""Reads `arch`, `cable` and `towers`, and sets up the level beam that carries their loads."""

from collections.abc import Mapping

from tutor import units
from tutor.algebra import PI, ZERO, Number
from tutor.algebra.functions import tidy_root
from tutor.errors import Refusal
from tutor.problem.model.curves import Arch, Cable, Tower
from tutor.problem.model.structure import (
    NOWHERE,
    RIGHT,
    UP,
    Axis,
    Joint,
    Member,
    Point,
    Properties,
    Restraint,
    Structure,
    Vector,
)
from tutor.problem.model.value import Value
from tutor.problem.read.layout import Layout
from tutor.problem.read.properties import properties, read_section
from tutor.problem.read.text.entries import AlreadyReported, Entry, brief

_SHAPES = {"parabola": "parabolic", "circle": "circular", "segmental": "circular", "semicircle": "semicircular"}
_HINGES = {"three": "3", "two": "2", "fixed": "0", "none": "0"}
ARCH_KEYS = ("span", "right_level", "shape", "rise", "hinges", "hinge_at", "inertia", "tie")
CABLE_KEYS = ("span", "right_level", "sag", "sag_at", "length", "towers")
TOWER_KEYS = ("top", "backstay", "height")
ARCH_SHAPES, INERTIAS, TOPS = ("parabolic", "circular", "semicircular"), ("secant", "constant"), ("saddle", "pulley")
_OF_MEMBERS = (
    "joints",
    "members",
    "supports",
    "hinges",
    "pulleys",
    "releases",
    "redundants",
    "reciprocal",
    "displacements",
)


def read_curve(kind: str, root: Entry, fields: Mapping[str, Entry], layout: Layout) -> Structure | None:
    """An arch or a cable, or None if its faults have been reported."""
    unused = ("cable", "towers") if kind == "arch" else ("arch", "influence", "moving", "deformations")
    for key in (key for key in (*_OF_MEMBERS, *unused) if key in fields):
        fields[key].report(
            f"`{key}` is not a key of {'an' if kind == 'arch' else 'a'} {kind}.",
            f"Remove it: `{kind}` gives the ends A and B.",
        )
    if kind not in fields:
        example = "shape: parabolic, span: 20, rise: 5, hinges: 3" if kind == "arch" else "span: 20, sag: 2"
        root.report(f"The problem has no `{kind}`.", f"Add a line like `{kind}: {{{example}}}`.")
        return None
    faults, section = len(root.faults), read_section(fields.get("section"), layout.values)[1]
    with fields[kind].reading():
        reader = _Reader(fields[kind], kind, layout)
        layout.curve = reader.arch() if kind == "arch" else reader.cable(fields.get("towers"), section.get("A"))
    if (curve := layout.curve) is None or len(root.faults) > faults:
        layout.curve = None
        return None
    left, right, line = Joint("A", NOWHERE), Joint("B", Vector(curve.span, ZERO)), fields[kind].line
    beam = Member("AB", left, right, "beam", curve.span, properties({}, section, layout.values, False, line), line)
    if beam.varies_in or "M" in beam.rigid_in:
        cause = "cannot vary with x" if beam.varies_in else "cannot be rigid in bending"
        fields.get("section", root).report(
            f"The section of the {kind} {cause}.", "Give it one EI, or model it as a `frame`."
        )
        layout.curve = None
        return None
    layout.joints, layout.members = {"A": left, "B": right}, [beam]
    held: list[tuple[Axis, Vector]] = [("x", RIGHT), ("y", UP)]
    if isinstance(curve, Arch):
        layout.stations += [(Point(beam, at), line) for at in dict.fromkeys((curve.crown, curve.middle))]
        held += [("m", NOWHERE)] if not curve.hinges else []
    restraints = (Restraint(joint, *pair) for joint in (left, right) for pair in held)
    kept = (r for r in restraints if not (isinstance(curve, Arch) and curve.tie and (r.joint, r.axis) == (right, "x")))
    return Structure("arch" if kind == "arch" else "cable", (left, right), (beam,), tuple(kept), (), {})


class _Reader:
    def __init__(self, entry: Entry, kind: str, layout: Layout) -> None:
        faults, self.fields = len(entry.faults), entry.fields(ARCH_KEYS if kind == "arch" else CABLE_KEYS)
        if len(entry.faults) > faults:
            raise AlreadyReported
        self.kind, self.values, self.ordering = kind, layout.values, layout.ordering
        self.span = self.needed("span")
        self.level = self.length("right_level", positive=False) or ZERO

    def length(self, key: str, *, positive: bool = True) -> Number | None:
        if key not in self.fields:
            return None
        value = self.values.read(self.fields[key], units.LENGTH, positive=positive).number
        if key == "span":
            self.ordering.set_scale([value])
        self.ordering.note_lengths([value])
        if positive:
            self.require(value, f"`{key}` is not greater than zero.", "Correct it.")
        return value

    def needed(self, key: str) -> Number:
        if (value := self.length(key)) is None:
            raise Refusal(f"The {self.kind} has no `{key}`.", f"Add `{key}: 20`.")
        return value

    def require(self, positive: Number, cause: str, remedy: str) -> None:
        if not positive or not self.ordering.require_not_negative(positive):
            raise Refusal(cause, remedy)

    def root(self, value: Number) -> Number:
        return tidy_root(value, lambda factor: self.ordering.compare(factor, ZERO), self.span)

    def word(self, key: str, known: tuple[str, ...], synonyms: Mapping[str, str], usual: str) -> str:
        return self.fields[key].word(known, synonyms) if key in self.fields else usual

    def arch(self) -> Arch:
        shape = self.word("shape", ARCH_SHAPES, _SHAPES, "")
        hinges = self.word("hinges", ("3", "2", "0"), _HINGES, "")
        if not shape or not hinges:
            raise Refusal(
                f"The arch has no `{'hinges' if shape else 'shape'}`.",
                "Add `hinges: 3`, `2` or `0`." if shape else "Add `shape: parabolic` or `circular`.",
            )
        span, level = self.span, self.level
        rise = self.length("rise") or span / 2 if shape == "semicircular" else self.needed("rise")
        if shape == "semicircular" and (rise * 2 != span or level):
            raise Refusal("A semicircle has level ends, and a rise of half its span.", "Use `shape: circular`.")
        other = rise - level
        self.require(
            other,
            "The crown is not above the abutment B.",
            "Make `rise` greater than `right_level`: both are heights above A.",
        )
        if not level:
            crown = span / 2
        elif shape == "parabolic":
            crown = span * self.root(rise) / (self.root(rise) + self.root(other))
        else:
            crown = (span * rise - self.root(rise * other * (span * span + level * level))) / level
        if shape != "parabolic":
            for run, height in ((crown, rise), (span - crown, other)):
                if run != height:
                    self.require(
                        run - height,
                        "The circular arch is more than a semicircle, so it bulges past an abutment.",
                        "Lower the `rise`.",
                    )
        secant = (
            self.word("inertia", INERTIAS, {"uniform": "constant"}, "secant" if shape == "parabolic" else "")
            == "secant"
        )
        return Arch(
            "parabolic" if shape == "parabolic" else "circular",
            span,
            rise,
            level,
            crown,
            int(hinges),
            secant,
            self.tie(hinges),
            self.third_hinge(hinges, crown),
        )

    def third_hinge(self, hinges: str, crown: Number) -> Number | None:
        """None where it is at the crown."""
        if (at := self.length("hinge_at")) is None:
            return None
        if hinges != "3":
            raise Refusal("`hinge_at` places a third hinge, and this arch has none.", "Use `hinges: 3`, or remove it.")
        self.require(self.span - at, "`hinge_at` is not within the span.", "Give a horizontal distance from A.")
        return None if at == crown else at

    def tie(self, hinges: str) -> Properties | None:
        entry = self.fields.get("tie")
        if entry is None or (not entry.is_map and entry.text.lower() in ("false", "no")):
            return None
        if hinges == "0" or self.level:
            raise entry.refusal("A tie needs hinged ends at one level.", "Remove `tie`, or change the arch.")
        if entry.is_map:
            own = read_section(entry, self.values)[1]
        else:
            own = (
                {}
                if entry.text.lower() in ("true", "yes")
                else {"EA": self.values.read(entry, units.FORCE, positive=True)}
            )
        return properties(own, {}, self.values, False, entry.line)

    def cable(self, towers: Entry | None, area: Value | None) -> Cable:
        span, level = self.span, self.level
        sag, at, length = (
            self.length("sag", positive="sag_at" not in self.fields),
            self.length("sag_at"),
            self.length("length"),
        )
        if (sag is None) == (length is None) or (at is not None and sag is None):
            raise Refusal(
                "A cable needs either its `sag` or its `length`.", "Give one of the two. `sag_at` goes with `sag`."
            )
        if length is not None:
            cause = "The cable is no longer than the straight line between its ends."
            self.require(
                length * length - span * span - level * level,
                cause,
                f"Give a `length` over {brief(self.root(span * span + level * level))}.",
            )
        elif sag is not None and at is not None:
            self.require(span - at, "`sag_at` is not within the span.", f"Give a distance between 0 and {brief(span)}.")
            self.require(
                sag * span + level * at,
                "The cable is not below the line between its ends at `sag_at`.",
                "`sag` is a depth below A: make it greater.",
            )
        elif sag is not None:
            self.require(
                sag + level,
                "The lowest point is not below the end B.",
                "`sag` is a depth below A: make it greater, or add `sag_at`.",
            )
        return Cable(span, level, sag, at, length, self.tower(towers or self.fields.get("towers")), area)

    def tower(self, entry: Entry | None) -> Tower | None:
        if entry is None:
            return None
        fields = entry.fields(TOWER_KEYS)
        if not {"top", "backstay"} <= fields.keys():
            raise entry.refusal("`towers` needs a `top` and a `backstay`.", "Write `{top: saddle, backstay: 30}`.")
        top = fields["top"].word(TOPS, {"rollers": "saddle", "roller": "saddle"})
        angle = self.values.angle(fields["backstay"])
        sign = self.ordering.region.sign
        if sign(angle) != 1 or sign(PI / 2 - angle) not in ((1, 0) if top == "pulley" else (1,)):
            raise fields["backstay"].refusal(
                "The backstay's angle is not between 0° and 90°.", "Give its angle to the horizontal."
            )
        height = self.values.read(fields["height"], units.LENGTH, positive=True).number if "height" in fields else None
        return Tower("saddle" if top == "saddle" else "pulley", angle, height)
