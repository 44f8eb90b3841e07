"""Reads the parts (a), (b), (c) of a problem: different loads, or another form of the structure or the method."""

import re
from collections.abc import Mapping
from fractions import Fraction
from string import ascii_lowercase

from msgspec import Struct

from tutor.errors import Refusal
from tutor.log.handout import Note
from tutor.problem.model.loads import Imposed, Load
from tutor.problem.model.quantities import Expectation, Request
from tutor.problem.model.structure import Structure
from tutor.problem.read.handout import read_marks, read_notes
from tutor.problem.read.layout import Layout
from tutor.problem.read.loads import LoadReader, read_loads
from tutor.problem.read.requests import read_expectations, read_requests
from tutor.problem.read.text.entries import AlreadyReported, Entry, quoted, suggestion

OF_THE_STRUCTURE = ("supports", "hinges", "towers")
VARIED_KEYS = (*OF_THE_STRUCTURE, "redundants", "method", "displacements")
PART_KEYS = ("statement", "loads", "sum", "find", "expect", "notes", "marks", *VARIED_KEYS)
_MOST_PARTS = 12


class PartData(Struct, frozen=True):
    """`actions` include those of the parts that it is the sum of, and `own` do not.

    A part that has `varied` some keys of the file is left unread, until the file is read again with those in place.
    """

    label: str
    marks: Fraction | None
    statement: str = ""
    actions: tuple[Load | Imposed, ...] = ()
    own: tuple[Load | Imposed, ...] = ()
    sum_of: tuple[str, ...] = ()
    find: tuple[Request, ...] = ()
    expect: tuple[Expectation, ...] = ()
    notes: tuple[Note, ...] = ()
    varied: Mapping[str, Entry] = {}


def _label(text: str) -> str:
    return text.strip("() ")


def _labelled(entry: Entry) -> list[tuple[str, Entry]]:
    if len(entry.node.value) > _MOST_PARTS and (entry.is_map or entry.is_list):
        raise Refusal(f"There are {len(entry.node.value)} parts.", f"The limit is {_MOST_PARTS}.")
    if not entry.is_map:
        return list(zip(ascii_lowercase, entry.items(), strict=False))
    return [(_label(key.text), value) for key, value in entry.pairs()]


def given_by_every_part(entry: Entry | None) -> dict[str, Entry]:
    """The keys that the file need not have itself, each as the first part gives it."""
    if entry is None or not (entry.is_map or entry.is_list):
        return {}
    parts = [value for _, value in entry.pairs()] if entry.is_map else entry.items()
    keys = [key for key in OF_THE_STRUCTURE if parts and all(part.is_map and part.has(key) for part in parts)]
    return {key.text.lower(): value for key, value in parts[0].pairs() if key.text.lower() in keys} if keys else {}


def read_parts(
    entry: Entry | None,
    layout: Layout,
    structure: Structure | None,
    redundants: tuple[Request, ...] | None,
    reader: type[LoadReader],
    only: str = "",
) -> list[PartData]:
    """The parts (a), (b) and so on, or `only` one whose own keys have been put in place."""
    parts: dict[str, PartData | None] = {}

    def read(label: str, item: Entry) -> PartData:
        if not re.fullmatch(r"[A-Za-z0-9]{1,4}", label) or label in parts:
            raise Refusal(f"{quoted(label)} cannot name a part.", "Give each a letter or number of its own.")
        parts[label] = None
        fields = {"loads": item} if item.is_list else Entry(item.node, "a part", item.faults).fields(PART_KEYS)
        if not only and (varied := {key: fields[key] for key in VARIED_KEYS if key in fields}):
            if "sum" in fields:
                raise fields["sum"].refusal(
                    "A `sum` cannot change the structure or the method.", "Remove one of the two."
                )
            return PartData(label, read_marks(fields.get("marks")), varied=varied)
        summed = [earlier(each, label) for each in fields["sum"].items()] if "sum" in fields else []
        if len({part.label for part in summed}) < len(summed) or len(summed) == 1:
            raise fields["sum"].refusal("A `sum` needs two parts or more, each once.", "Write `sum: [a, b]`.")
        own = tuple(read_loads(fields["loads"], layout, structure, reader) if "loads" in fields else ())
        return PartData(
            label=label,
            statement=fields["statement"].text if "statement" in fields else "",
            actions=(*(action for part in summed for action in part.actions), *own),
            own=own,
            sum_of=tuple(part.label for part in summed),
            find=read_requests(fields.get("find"), layout, structure),
            expect=read_expectations(fields.get("expect"), layout, structure, redundants),
            notes=read_notes(fields.get("notes")),
            marks=read_marks(fields.get("marks")),
        )

    def earlier(name: Entry, label: str) -> PartData:
        known = [other for other in parts if other != label]
        if _label(name.text) not in known:
            raise name.refusal(f"{quoted(name.text)} is not an earlier part.", suggestion(name.text, known))
        if (part := parts[_label(name.text)]) is None:
            raise AlreadyReported
        if part.varied:
            cause = f"Part ({part.label}) has its own `{next(iter(part.varied))}`, so it cannot be in a `sum`."
            raise name.refusal(cause, "Write its loads out in this part.")
        return part

    if entry:
        with entry.reading():
            for label, item in _labelled(entry):
                if only in ("", label):
                    with item.reading():
                        parts[label] = read(label, item)
            if len({part.marks is None for part in parts.values() if part}) > 1:
                raise Refusal("Only some of the parts have `marks`.", "Give marks to every part, or to none.")
    return list(filter(None, parts.values()))
