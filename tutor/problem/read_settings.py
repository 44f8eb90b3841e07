"""Reads what the rest of the file depends on: the units, and the values of symbols."""

import re
from collections.abc import Mapping, Sequence

import yaml

from tutor import units
from tutor.errors import Refusal
from tutor.problem.entries import Entry, quoted, suggestion
from tutor.problem.values import Value, Values, symbol_name
from tutor.units import UNITS, Units

_BASES = {"force": units.FORCE, "length": units.LENGTH, "temperature": units.TEMPERATURE}


def read_units(entry: Entry | None, text: str) -> Units:
    """A file that writes only Fahrenheit means it for its bare temperatures too."""
    scales = set(re.findall(r"(?:°|deg)\s*([CF])\b", re.sub(r"(?m)#.*$", "", text)))
    chosen = {"temperature": "degF"} if scales == {"F"} else {}
    if entry:
        with entry.reading():
            for base, field in entry.fields(_BASES).items():
                with field.reading():
                    known = {name.lower(): name for name, (_, dimension) in UNITS.items() if dimension == _BASES[base]}
                    name = known.get(field.text.replace("°", "deg").lower())
                    if name is None:
                        raise Refusal(
                            f"{quoted(field.text)} is not a unit of {base}.", suggestion(field.text, known.values())
                        )
                    chosen[base] = name
    return Units(**chosen)


def read_given(entry: Entry | None, overrides: Mapping[str, str], root: Entry) -> dict[str, Entry]:
    """The entry that holds each symbol's value. A value that a sheet would draw stands at its first choice."""
    given = {}
    with (entry or root).reading():
        for key, value in entry.pairs() if entry else ():
            with value.reading():
                given[symbol_name(key)] = _first_choice(value) if value.is_map else value
    for name, text in overrides.items():
        key, value = ((entry or root).with_text(each, f"`--set {name}`") for each in (name, text))
        with key.reading():
            given[symbol_name(key)] = value
    return given


def _first_choice(entry: Entry) -> Entry:
    fields = entry.fields(("choose", "from", "to", "step"))
    if fields.keys() == {"choose"} and fields["choose"].items():
        return fields["choose"].items()[0]
    if fields.keys() in ({"from", "to"}, {"from", "to", "step"}):
        return fields["from"]
    raise Refusal(
        f"{entry.what} is not a value or a draw.", "Write `{choose: [10, 12]}` or `{from: 4, to: 8, step: 1}`."
    )


def read_typical(entry: Entry | None, values: Values) -> dict[str, Value]:
    typical = {}
    if entry:
        with entry.reading():
            for key, field in entry.pairs():
                with field.reading():
                    name, value = symbol_name(key), values.parse(field.text)
                    if not value.number.is_constant or float(value.number) <= 0:
                        raise Refusal(f"The typical value of {name} is not a positive number.", "Give it one.")
                    if not values.is_given(name):
                        typical[name] = value
    return typical


def as_entry(words: str | Sequence[str], what: str, replaced: Entry) -> Entry:
    """A list from the command line, as if it stood in the file. Commas part its words."""
    mark = replaced.node.start_mark
    parts = [part for word in ([words] if isinstance(words, str) else words) for part in word.split(",")]
    nodes = [yaml.ScalarNode("", part, mark, mark) for part in parts]
    return Entry(yaml.SequenceNode("", nodes, mark, mark), what, replaced.faults)
