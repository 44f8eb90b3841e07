"""Walks a file's nodes, and collects every fault instead of stopping at the first."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches

import yaml
from msgspec import Struct

from tutor.algebra import Number
from tutor.errors import Fault, ProblemError, Refusal
from tutor.problem.read.text.source import compose

_MOST_FAULTS = 100


class AlreadyReported(Exception):
    """The entry depends on another that is at fault, so it has nothing of its own to report."""


def quoted(text: str) -> str:
    """A user's text for a message, cut short if it is long."""
    text = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    return f"`{text if len(text) <= 60 else text[:57] + '...'}`"


def brief(value: Number) -> str:
    """A value for a message."""
    return f"{float(value):.6g}" if value.is_constant else str(value)


def suggestion(word: str, known: Collection[str]) -> str:
    """A remedy for a name that is not among the known ones."""
    by_case = {name.lower(): name for name in known}
    if close := get_close_matches(word.lower(), by_case, n=1, cutoff=0.65):
        return f"Did you mean `{by_case[close[0]]}`?"
    shown = list(known)[:24]
    more = ", ..." if len(known) > len(shown) else ""
    return f"Use one of: {', '.join(shown)}{more}." if known else "Remove it."


class Entry(Struct, frozen=True):
    """A node of the file. `what` names it in messages."""

    node: yaml.Node
    what: str
    faults: list[Fault]

    @property
    def line(self) -> int:
        return int(self.node.start_mark.line) + 1

    @property
    def is_map(self) -> bool:
        return isinstance(self.node, yaml.MappingNode)

    @property
    def is_list(self) -> bool:
        return isinstance(self.node, yaml.SequenceNode)

    @property
    def is_empty(self) -> bool:
        return not self.node.value or self.node.value in ("~", "null")

    def has(self, key: str) -> bool:
        return self.is_map and any(str(node.value).strip().lower() == key for node, _ in self.node.value)

    def with_text(self, text: str, what: str = "") -> "Entry":
        """Some text, as if it stood here in the file."""
        return Entry(
            yaml.ScalarNode("", text, self.node.start_mark, self.node.end_mark), what or self.what, self.faults
        )

    def refusal(self, cause: str, remedy: str) -> Refusal:
        return Refusal(cause, remedy, self.line)

    def report(self, cause: str, remedy: str) -> None:
        if len(self.faults) < _MOST_FAULTS:
            self.faults.append(Fault(self.line, cause, remedy))

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Note a refusal raised inside, and carry on after the block."""
        try:
            yield
        except Refusal as refusal:
            if len(self.faults) < _MOST_FAULTS:
                self.faults.append(refusal.fault(self.line))
        except AlreadyReported:
            pass

    @property
    def text(self) -> str:
        if not isinstance(self.node, yaml.ScalarNode):
            found = "a list" if self.is_list else "a map"
            raise self.refusal(f"{self.what} must be a single value, not {found}.", "Remove the brackets.")
        return str(self.node.value).strip()

    def word(self, known: Collection[str], synonyms: Mapping[str, str] | None = None) -> str:
        """One of a fixed set of words, in any case."""
        word = re.sub(r"[\s_]+", "-", self.text.lower())
        word = (synonyms or {}).get(word, word)
        if word not in known:
            raise self.refusal(f"{self.what} cannot be {quoted(self.text)}.", suggestion(word, known))
        return word

    @property
    def is_true(self) -> bool:
        return self.word(("true", "false"), {"yes": "true", "on": "true", "no": "false", "off": "false"}) == "true"

    def whole_number(self, least: int, most: int) -> int:
        if not re.fullmatch(r"[0-9]{1,9}", self.text) or not least <= int(self.text) <= most:
            raise self.refusal(
                f"{self.what} cannot be {quoted(self.text)}.", f"Give a whole number from {least} to {most}."
            )
        return int(self.text)

    def items(self) -> list["Entry"]:
        """The items of a list. A single value is a list of one."""
        if self.is_list:
            return [Entry(node, self.what, self.faults) for node in self.node.value]
        return [] if self.is_empty else [self]

    def pairs(self) -> list[tuple["Entry", "Entry"]]:
        """The keys and values of a map, less any that are at fault."""
        if self.is_empty:
            return []
        if not self.is_map:
            raise self.refusal(f"{self.what} must be a map.", "Write it as `{name: value, name: value}`.")
        found: dict[str, tuple[Entry, Entry]] = {}
        previous = ""
        for key_node, value_node in self.node.value:
            key = Entry(key_node, f"A key of {self.what}", self.faults)
            with key.reading():
                value = Entry(value_node, quoted(key.text), self.faults)
                if value.is_empty and re.match(r"\d", key.text) and re.search(r"\d$", previous):
                    raise comma_refusal(f"{previous},{key.text}")
                if value.is_empty and ":" in key.text:
                    spaced = key.text.replace(":", ": ", 1)
                    raise Refusal(f"{quoted(key.text)} has no space after its colon.", f"Write {quoted(spaced)}.")
                if key.text in found:
                    raise _repeated(key, self)
                found[key.text] = key, value
            previous = value_node.value if isinstance(value_node.value, str) else ""
        return list(found.values())

    def fields(self, known: Collection[str], synonyms: Mapping[str, str] | None = None) -> dict[str, "Entry"]:
        """The values of a map whose keys are fixed, under their usual spelling."""
        spellings = {name.lower(): name for name in known} | dict(synonyms or {})
        found: dict[str, Entry] = {}
        for key, value in self.pairs():
            with key.reading():
                name = spellings.get(re.sub(r"[- ]", "_", key.text.lower()))
                if name is None:
                    raise Refusal(f"{quoted(key.text)} is not a key of {self.what}.", suggestion(key.text, known))
                if name in found:
                    raise _repeated(key, self)
                found[name] = value
        return found


@contextmanager
def reading_file(text: str, source: str, what: str) -> Iterator[Entry]:
    """The root of a file. Whatever is reported while it is read is raised at the end, all together."""
    faults: list[Fault] = []
    try:
        yield Entry(compose(text), what, faults)
    except Refusal as refusal:
        faults.append(refusal.fault(1))
    if faults:
        raise ProblemError(source, faults)


def _repeated(key: Entry, parent: Entry) -> Refusal:
    return key.refusal(f"{quoted(key.text)} is given twice in {parent.what}.", "Rename or remove one of the two.")


def comma_refusal(text: str) -> Refusal:
    """The refusal of a number with a comma in it."""
    return Refusal(
        f"{quoted(text)} has a comma inside a number.",
        "Write a decimal point for a decimal comma (12.5), and no separator between thousands (1200).",
    )
