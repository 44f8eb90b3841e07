"""JSON Schemas, generated from the readers' own lists of keys and words. They offer the usual spelling of each."""

from collections.abc import Iterable, Mapping
from typing import Any

from tutor.classroom import sheet
from tutor.log.topics import WEIGHTS
from tutor.methods.registry import METHODS, ROUTES
from tutor.problem.model.problem import CLASSIFY
from tutor.problem.read import curves as read_curves
from tutor.problem.read import handout as read_handout
from tutor.problem.read import loads as read_loads
from tutor.problem.read import supports as read_supports
from tutor.problem.read import travel as read_travel
from tutor.problem.read.parts import PART_KEYS
from tutor.problem.read.procedure import DISTRIBUTION_KEYS, ORDERS, PINNED_ENDS
from tutor.problem.read.properties import PROPERTIES
from tutor.problem.read.reader import KEYS
from tutor.problem.read.settings import BASES
from tutor.problem.read.structure import STRUCTURES
from tutor.starters import hints
from tutor.units import UNITS

Schema = dict[str, Any]

_VALUE: Schema = {"type": ["string", "number"]}
_TRUTH: Schema = {"type": "boolean"}
_QUANTITY: Schema = {"type": "string", "examples": ["Ry(A)", "Rm(A)", "N(AB)", "M(AB@2)", "dy(B)", "rot(B)", "max M"]}


def _words(words: Iterable[object]) -> Schema:
    return {"enum": list(words)}


def _either(*schemas: Schema) -> Schema:
    return {"anyOf": list(schemas)}


def _several(schema: Schema) -> Schema:
    return _either({"type": "array", "items": schema}, schema)


def _fields(keys: Iterable[str], special: Mapping[str, Schema] | None = None, usual: Schema = _VALUE) -> Schema:
    properties = {key: (special or {}).get(key, usual) for key in keys}
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _named(schema: Schema) -> Schema:
    return {"type": "object", "additionalProperties": schema}


def _file(
    title: str, keys: Iterable[str], special: Mapping[str, Schema], described: Mapping[str, str], required: str
) -> Schema:
    properties = {key: {"description": described[key], **special.get(key, _VALUE)} for key in keys}
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": title, "required": [required]} | _fields(
        keys, properties
    )


def _loads() -> Schema:
    directions = _either(_words([*read_loads.DIRECTIONS, "normal", *read_loads.TURNS]), _VALUE)
    special = {
        "direction": directions,
        "per": _words(("length", "projection")),
        "temperature": _either(_VALUE, _fields(("top", "bottom"))),
    }
    return _several(_fields(read_loads.LOAD_KEYS, special, _several(_VALUE)))


def _printing() -> dict[str, Schema]:
    page = {key: _words(words) for key, words in read_handout.CHOICES.items()}
    page |= dict.fromkeys(("colour", "color", "name_lines", *read_handout.SWITCHES), _TRUTH)
    page["figures"] = {"type": "integer", "minimum": read_handout.FEWEST_FIGURES, "maximum": read_handout.MOST_FIGURES}
    return {
        "page": _fields(read_handout.PAGE_KEYS, page),
        "weights": _fields(WEIGHTS, usual={"type": "number", "minimum": 0}),
    }


def _structure() -> dict[str, Schema]:
    kinds, supports = _words(("beam", "bar", "cable", "rigid")), _words([*read_supports.HOLDS, *read_supports.SYNONYMS])
    section = _either(_fields(("type", *PROPERTIES), {"type": kinds}), kinds, {"type": "null"})
    support = {"type": supports, "holds": _several(_words(read_supports.SPACE_AXES))}
    towers = _fields(read_curves.TOWER_KEYS, {"top": _words(read_curves.TOPS)})
    arch = {
        "shape": _words(read_curves.ARCH_SHAPES),
        "hinges": _words((3, 2, 0)),
        "inertia": _words(read_curves.INERTIAS),
        "tie": _either(_TRUTH, _VALUE, section),
    }
    return {
        "structure": _words(STRUCTURES),
        "joints": _named(_several(_VALUE)),
        "members": _several(_either(_VALUE, _named(section))),
        "section": section,
        "deformations": _several(_words(("bending", "axial", "shear"))),
        "supports": _named(_either(supports, _fields((*support, "normal", *read_supports.SPRINGS), support))),
        "hinges": _several(_either(_VALUE, _named(_either(_fields(("kr",)), {"type": "null"})))),
        "pulleys": _several(_VALUE),
        "arch": _fields(read_curves.ARCH_KEYS, arch),
        "cable": _fields(read_curves.CABLE_KEYS, {"towers": towers}),
        "towers": towers,
    }


def problem_schema() -> Schema:
    """The JSON Schema of a problem file."""
    units = {
        base: _words(name for name, (_, kind) in UNITS.items() if kind == dimension)
        for base, dimension in BASES.items()
    }
    notes = _named(_several(_VALUE)) | {"properties": dict.fromkeys(WEIGHTS, _several(_VALUE))}
    asking = {"loads": _loads(), "find": _several(_QUANTITY), "expect": _named(_VALUE), "notes": notes}
    special = {
        "units": _fields(BASES, units),
        "given": _named(_either(_VALUE, _fields(("choose", "from", "to", "step"), {"choose": _several(_VALUE)}))),
        "typical": _named(_VALUE),
        "method": _several(_words((*METHODS, CLASSIFY))),
        "displacements": _several(_words(tuple(ROUTES))),
        "releases": _several(_QUANTITY),
        "redundants": _several(_QUANTITY),
        "reciprocal": _fields(("first", "second"), usual=_loads()),
        "influence": _either(_fields(read_travel.INFLUENCE_KEYS, usual=_several(_VALUE)), _several(_QUANTITY)),
        "moving": _fields(read_travel.MOVING_KEYS, {"reversible": _TRUTH}, _several(_VALUE)),
        **dict.fromkeys(("symmetry", "exact", "sketch"), _TRUTH),
        "pinned_ends": _words(PINNED_ENDS),
        "distribution": _fields(DISTRIBUTION_KEYS, {"order": _words(ORDERS)}),
        "design": _fields(("unknown", "so_that")),
        "draws": _fields(
            ("require", "round"), {"require": _several(_VALUE), "round": _either(_TRUTH, _VALUE, _named(_VALUE))}
        ),
    }
    special |= asking | _structure()
    own = {key: special[key] for key in PART_KEYS if key in special}
    part = _either(_fields(PART_KEYS, own | {"sum": _several(_VALUE)}), _loads())
    special["parts"] = _either(_named(part), {"type": "array", "items": part})
    return _file("tutor problem", KEYS, special | _printing(), hints.PROBLEM, "structure")


def sheet_schema() -> Schema:
    """The JSON Schema of a sheet."""
    special = {
        "problems": _several(_either(_VALUE, _fields(sheet.PROBLEM_KEYS, _printing()))),
        "roster": _either(_VALUE, _fields(sheet.ROSTER_KEYS, usual=_several(_VALUE))),
        "variants": {"type": "integer", "minimum": 1},
        "solutions": _words(sheet.SOLUTIONS),
        "per_student": _TRUTH,
    }
    return _file("tutor sheet", sheet.KEYS, special | _printing(), hints.SHEET, "problems")
