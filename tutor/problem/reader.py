"""Reads a whole problem file."""

from collections.abc import Mapping, Sequence
from functools import cmp_to_key
from pathlib import Path
from typing import Literal, cast

from tutor.algebra import ZERO, Number, Signs
from tutor.errors import Fault, ProblemError, Refusal
from tutor.problem.curves import Arch
from tutor.problem.entries import Entry, quoted
from tutor.problem.layout import Layout
from tutor.problem.loads import Imposed, Load
from tutor.problem.model import DISPLACEMENTS, METHODS, Problem
from tutor.problem.ordering import Ordering
from tutor.problem.quantities import InfluenceOrdinate, Request
from tutor.problem.read_curve_loads import CurveLoadReader
from tutor.problem.read_curves import read_curve
from tutor.problem.read_design import read_condition, read_unknown
from tutor.problem.read_loads import read_loads, read_reciprocal
from tutor.problem.read_members import read_joints, read_members
from tutor.problem.read_requests import read_expectations, read_redundants, read_requests
from tutor.problem.read_settings import as_entry, read_given, read_typical, read_units
from tutor.problem.read_supports import read_releases, read_supports
from tutor.problem.read_travel import read_travel
from tutor.problem.source import compose, read_text
from tutor.problem.structure import Joint, Restraint, Structure, Vector
from tutor.problem.values import Value, Values
from tutor.units import Measure

_KEYS = ("title", "statement", "structure", "units", "given", "typical", "joints", "members", "section")
_OTHER_KEYS = ("deformations", "supports", "hinges", "releases", "loads", "method", "displacements")
_ASKING_KEYS = ("redundants", "find", "expect", "reciprocal", "influence", "moving", "design")
_CURVE_KEYS = ("arch", "cable", "towers")
_MOST_SYMBOLS = 40


Routes = str | Sequence[str] | None


def load(
    path: str | Path, *, given: Mapping[str, object] | None = None, method: Routes = None, displacements: Routes = None
) -> Problem:
    """Read a problem file. `given` sets or overrides the values of symbols, as `--set` does.

    `method` and `displacements` take the place of the file's own.
    """
    try:
        text = read_text(Path(path))
    except Refusal as refusal:
        raise ProblemError(str(path), [refusal.fault(1)]) from None
    return loads(text, source=str(path), given=given, method=method, displacements=displacements)


def loads(
    text: str,
    *,
    source: str = "problem",
    given: Mapping[str, object] | None = None,
    method: Routes = None,
    displacements: Routes = None,
) -> Problem:
    """Read a problem from the text of a file. `source` names it in messages."""
    faults: list[Fault] = []
    overrides = {name: value if isinstance(value, Number) else str(value) for name, value in (given or {}).items()}
    routes = {"method": method, "displacements": displacements}
    try:
        problem = _read(Entry(compose(text), "a problem", faults), text, source, overrides, routes)
    except Refusal as refusal:
        raise ProblemError(source, [*faults, refusal.fault(1)]) from None
    if problem is None or faults:
        raise ProblemError(source, faults)
    return problem


def _read(
    root: Entry, text: str, source: str, overrides: Mapping[str, str | Number], routes: Mapping[str, Routes]
) -> Problem | None:
    if not root.is_map:
        raise Refusal("The file is not a problem.", "Write `key: value` lines: structure, joints, supports, loads.")
    fields = root.fields((*_KEYS, *_OTHER_KEYS, *_ASKING_KEYS, *_CURVE_KEYS))
    fields = {key: entry for key, entry in fields.items() if not entry.is_empty}
    fields |= {key: as_entry(words, f"`--{key}`", fields.get(key, root)) for key, words in routes.items() if words}
    given = read_given(fields.get("given"), {name: str(value) for name, value in overrides.items()}, root)
    values = Values(read_units(fields.get("units"), text), given)
    values.known |= {name: Value(v, None, Measure(v, "")) for name, v in overrides.items() if isinstance(v, Number)}
    typical = read_typical(fields.get("typical"), values)
    for name, entry in given.items():
        with entry.reading():
            values.given(name)
    layout = Layout(values, Ordering({name: float(value.number) for name, value in typical.items()}))
    methods = _words(fields.get("method"), METHODS)
    displacements = _words(fields.get("displacements"), DISPLACEMENTS) or DISPLACEMENTS[:1]
    deformations = _words(fields.get("deformations"), ("bending", "axial", "shear"))
    structure = _structure(root, fields, layout, needs_supports=methods != ("classify",))
    curved = _curve_kind(fields)
    actions = (
        read_loads(fields["loads"], layout, structure, CurveLoadReader if curved else None) if "loads" in fields else []
    )
    reciprocal = read_reciprocal(fields.get("reciprocal"), actions, layout, structure)
    if reciprocal and not actions:
        actions = [*reciprocal[0]]
    travel = read_travel(fields.get("influence"), fields.get("moving"), layout, structure)
    design = read_condition(read_unknown(fields.get("design"), layout), layout, structure)
    if design and design.unknown.name in given and design.unknown.name not in overrides:
        given[design.unknown.name].report(
            f"`{design.unknown.name}` is given, but is the unknown of `design`.", "Remove its value."
        )
    redundants: tuple[Request, ...] | None = None
    if "redundants" in fields:
        redundants = read_redundants(fields["redundants"], layout, structure)
    find = read_requests(fields.get("find"), layout, structure)
    expect = read_expectations(fields.get("expect"), layout, structure, redundants)
    asked = [*find, *(expectation.request for expectation in expect)]
    if not {"influence", "moving"} & fields.keys() and not any(
        isinstance(r.quantity, InfluenceOrdinate) for r in asked
    ):
        travel = None
    _check_stations(layout, root)
    _check_symbols(values, given, overrides, root)
    symbols = frozenset(name for reading in values.readings for name in reading.number.symbols)
    written = frozenset(name for reading in values.readings if not reading.implied for name in reading.number.symbols)
    title, statement = (_text(fields.get(key)) for key in ("title", "statement"))
    if structure is None or root.faults:
        return None
    return Problem(
        source=source,
        title=title,
        statement=statement,
        units=values.units,
        structure=structure,
        loads=tuple(action for action in actions if isinstance(action, Load)),
        imposed=tuple(action for action in actions if isinstance(action, Imposed)),
        deformations=frozenset({"bending", *deformations}),
        methods=methods,
        displacements=displacements,
        reciprocal=reciprocal,
        travel=travel,
        curve=layout.curve,
        design=design,
        with_given=lambda more: loads(text, source=source, given={**overrides, **more}, **routes),
        redundants=redundants,
        find=find,
        expect=expect,
        given={name: value.written for name, value in values.known.items() if name in values.used},
        typical={name: value.written for name, value in typical.items() if name in symbols},
        symbols=written,
        signs=_signs(layout, structure),
        lines={key.value.strip().lower(): key.start_mark.line + 1 for key, _ in root.node.value},
    )


def _text(entry: Entry | None) -> str:
    if entry:
        with entry.reading():
            return entry.text
    return ""


def _words(entry: Entry | None, known: tuple[str, ...]) -> tuple[str, ...]:
    words = []
    for item in entry.items() if entry else ():
        with item.reading():
            words.append(item.word(known))
    return tuple(dict.fromkeys(words))


def _structure(root: Entry, fields: dict[str, Entry], layout: Layout, needs_supports: bool) -> Structure | None:
    """None if any part of it is at fault."""
    reported = " ".join(fault.remedy for fault in root.faults)
    kind, before = "", len(root.faults)

    def require(key: str, example: str) -> bool:
        if key not in fields and f"`{key}`?" not in reported:
            root.report(f"The problem has no `{key}`.", f"Add a line like `{key}: {example}`.")
        return key in fields

    if require("structure", "beam"):
        with fields["structure"].reading():
            kind = fields["structure"].word(("beam", "frame", "truss", "arch", "cable"))
    if curved := _curve_kind(fields):
        structure = read_curve(curved, root, fields, layout)
        layout.broken = structure is None
        return structure
    for key in (key for key in _CURVE_KEYS if key in fields):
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
    releases = read_releases(fields.get("hinges"), fields.get("releases"), layout, restraints)
    if layout.broken or len(root.faults) > before or (needs_supports and "supports" not in fields):
        return None
    joints = tuple(filter(None, layout.joints.values()))
    restraints.sort(key=lambda restraint: joints.index(restraint.joint))
    typed = cast(Literal["beam", "frame", "truss"], kind)
    return Structure(typed, joints, tuple(layout.members), tuple(restraints), tuple(releases), normals, layout.in_space)


def _curve_kind(fields: dict[str, Entry]) -> str:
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


def _check_stations(layout: Layout, root: Entry) -> None:
    """The places named along each member must have one clear order."""
    for member in layout.members:
        stations = [(point.at, line) for point, line in layout.stations if point.member is member]
        try:
            distances = [ZERO, member.length, *(at for at, _ in stations)] if stations else []
            sorted(distances, key=cmp_to_key(layout.ordering.compare))
        except Refusal as refusal:
            root.faults.append(refusal.fault(stations[-1][1]))


def _check_symbols(
    values: Values, given: Mapping[str, Entry], overrides: Mapping[str, str | Number], root: Entry
) -> None:
    """Catches the slips that would otherwise make a new symbol in silence."""
    free = {name: reading.line for reading in reversed(values.readings) for name in reading.number.symbols}
    if len(free) > _MOST_SYMBOLS:
        root.report(f"There are {len(free)} symbols.", f"The limit is {_MOST_SYMBOLS}: give some of them values.")
        return
    for name in given.keys() - values.used:
        if twin := next((symbol for symbol in free if symbol.lower() == name.lower()), None):
            given[name].report(f"`{name}` is given, but the problem uses `{twin}`.", "Spell the two alike.")
        elif name in overrides and not root.faults:
            given[name].report(f"`{name}` is set, but the problem has no such symbol.", "Check its spelling.")
    names = free.keys() | given.keys()
    for name in free.keys() - {"EI", "EA", "GA"}:
        for first, rest in ((name[:i], name[i:]) for i in range(1, len(name))):
            if first in names and rest in names:
                cause = f"{quoted(name)} is a symbol of its own, but `{first}` and `{rest}` are symbols too."
                root.faults.append(Fault(free[name], cause, f"Write `{first}*{rest}`, or rename it."))


def _signs(layout: Layout, structure: Structure) -> Signs:
    points = [joint.position for joint in structure.joints] + [point.position for point, _ in layout.stations]
    size = None
    if curve := layout.curve:
        size = Vector(curve.span, curve.rise if isinstance(curve, Arch) else curve.sag or ZERO)
        points.append(Vector(size.x / 2, size.y))
    return layout.ordering.signs(points, layout.values.readings, size)
