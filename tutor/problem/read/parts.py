"""Reads the parts (a), (b), (c) of a problem: one structure under different loads."""

import re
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

PART_KEYS = ("statement", "loads", "sum", "find", "expect", "notes", "marks")
_MOST_PARTS = 12


class PartData(Struct, frozen=True):
    """`actions` include those of the parts that it is the sum of, and `own` do not."""

    label: str
    statement: str
    actions: tuple[Load | Imposed, ...]
    own: tuple[Load | Imposed, ...]
    sum_of: tuple[str, ...]
    find: tuple[Request, ...]
    expect: tuple[Expectation, ...]
    notes: tuple[Note, ...]
    marks: Fraction | None


def _label(text: str) -> str:
    return text.strip("() ")


def _labelled(entry: Entry) -> list[tuple[str, Entry]]:
    if len(entry.node.value) > _MOST_PARTS and (entry.is_map or entry.is_list):
        raise Refusal(f"There are {len(entry.node.value)} parts.", f"The limit is {_MOST_PARTS}.")
    if not entry.is_map:
        return list(zip(ascii_lowercase, entry.items(), strict=False))
    return [(_label(key.text), value) for key, value in entry.pairs()]


def read_parts(
    entry: Entry | None,
    layout: Layout,
    structure: Structure | None,
    redundants: tuple[Request, ...] | None,
    reader: type[LoadReader],
) -> list[PartData]:
    """The parts (a), (b) and so on."""
    parts: dict[str, PartData | None] = {}

    def read(label: str, item: Entry) -> PartData:
        if not re.fullmatch(r"[A-Za-z0-9]{1,4}", label) or label in parts:
            raise Refusal(f"{quoted(label)} cannot name a part.", "Give each a letter or number of its own.")
        parts[label] = None
        fields = {"loads": item} if item.is_list else Entry(item.node, "a part", item.faults).fields(PART_KEYS)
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
        return part

    if entry:
        with entry.reading():
            for label, item in _labelled(entry):
                with item.reading():
                    parts[label] = read(label, item)
            if len({part.marks is None for part in parts.values() if part}) > 1:
                raise Refusal("Only some of the parts have `marks`.", "Give marks to every part, or to none.")
    return list(filter(None, parts.values()))
