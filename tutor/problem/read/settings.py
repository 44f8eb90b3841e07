"""Reads what the rest of the file depends on: the units, and the values of symbols."""

import re
from collections.abc import Mapping, Sequence

import yaml

from tutor import units
from tutor.errors import Refusal
from tutor.problem.model.value import Value
from tutor.problem.read.draws import read_choices
from tutor.problem.read.text.entries import Entry, quoted, suggestion
from tutor.problem.read.values.values import Values, symbol_name
from tutor.units import UNITS, Units

BASES = {"force": units.FORCE, "length": units.LENGTH, "temperature": units.TEMPERATURE}


def read_units(entry: Entry | None, text: str) -> Units:
    """A file that writes only Fahrenheit means it for its bare temperatures too."""
    scales = set(re.findall(r"(?:°|deg)\s*([CF])\b", re.sub(r"(?m)#.*$", "", text)))
    chosen = {"temperature": "degF"} if scales == {"F"} else {}
    if entry:
        with entry.reading():
            for base, field in entry.fields(BASES).items():
                with field.reading():
                    known = {name.lower(): name for name, (_, dimension) in UNITS.items() if dimension == BASES[base]}
                    name = known.get(field.text.replace("°", "deg").lower())
                    if name is None:
                        raise Refusal(
                            f"{quoted(field.text)} is not a unit of {base}.", suggestion(field.text, known.values())
                        )
                    chosen[base] = name
    return Units(**chosen)


def read_given(entry: Entry | None, units: Units) -> dict[str, list[Entry]]:
    """The entries that may hold each symbol's value: several where a sheet would draw it."""
    given = {}
    if entry:
        with entry.reading():
            for key, value in entry.pairs():
                with value.reading():
                    given[symbol_name(key)] = read_choices(value, units) if value.is_map else [value]
    return given


def read_overrides(overrides: Mapping[str, object], replaced: Entry) -> dict[str, Entry]:
    """Values from the command line or the API, as if they were in the file."""
    found = {}
    for name, text in overrides.items():
        key, value = (replaced.with_text(str(each), f"`--set {name}`") for each in (name, text))
        with key.reading():
            found[symbol_name(key)] = value
    return found


def as_map(options: Mapping[str, object], what: str, replaced: Entry) -> Entry:
    """Options from the command line, as if they stood in the file."""
    mark = replaced.node.start_mark
    pairs = [tuple(yaml.ScalarNode("", str(text), mark, mark) for text in pair) for pair in options.items()]
    return Entry(yaml.MappingNode("", pairs, mark, mark), what, replaced.faults)


def read_typical(entry: Entry | None, values: Values) -> dict[str, Value]:
    """The values under `typical`."""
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
