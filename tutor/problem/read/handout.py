"""Reads `page`, `marks`, `weights` and `notes`, which a sheet may have too."""

import re
from fractions import Fraction
from math import inf
from typing import Any

from tutor import units
from tutor.errors import Refusal
from tutor.log.handout import Handout, Note, Page
from tutor.log.topics import WEIGHTS
from tutor.problem.read.text.entries import Entry, comma_refusal, quoted, suggestion
from tutor.problem.read.values.values import Values

CHOICES = {"paper": ("a4", "letter"), "moments": ("tension", "compression"), "notation": ("standard", "named", "delta")}
CHOICES["detail"] = ("brief", "standard", "full")
CHOICES["end_moments"] = ("clockwise", "anticlockwise")
SWITCHES = ("degree", "check", "diagrams", "deflected", "envelopes", "angles", "derivations")
PAGE_KEYS = ("course", *CHOICES, "colour", "color", "figures", "room", "name_lines", *SWITCHES)
FEWEST_FIGURES, MOST_FIGURES = 2, 8
_MOST_MARKS = 1000
_POINTS_IN_AN_INCH, _MOST_ROOM = 72.27, 120  # the room is in inches


def read_handout(fields: dict[str, Entry], page: dict[str, Any]) -> Handout:
    """The page, the marks and the teacher's notes."""
    marks, weights, notes = (fields.get(key) for key in ("marks", "weights", "notes"))
    return Handout(Page(**page), read_marks(marks), read_weights(weights), read_notes(notes))


def read_page(entry: Entry | None) -> dict[str, Any]:
    """The fields of `Page` that are given."""
    found = {}
    if entry:
        with entry.reading():
            for key, field in entry.fields(PAGE_KEYS).items():
                with field.reading():
                    found[key.replace("color", "colour")] = _option(key, field)
    return found


def _option(key: str, entry: Entry) -> object:
    if key in CHOICES:
        return entry.word(CHOICES[key], {"us-letter": "letter", "δ": "delta", "counterclockwise": "anticlockwise"})
    if key == "figures":
        return entry.whole_number(FEWEST_FIGURES, MOST_FIGURES)
    if key == "room":
        return read_room(entry)
    return entry.text if key == "course" else entry.is_true


def read_room(entry: Entry) -> float:
    """The room to work in, in points."""
    if (word := entry.text.lower()) in ("page", "true", "yes", "0", "false", "no", "none"):
        return inf if word in ("page", "true", "yes") else 0.0
    value = Values(units.Units(length="in"), {}).parse(entry.text)
    if value.dimension != units.LENGTH or not value.number.is_constant or not 0 <= float(value.number) <= _MOST_ROOM:
        raise Refusal(
            f"{entry.what} cannot be {quoted(entry.text)}.", "Give a height up to 3 m, like `8 cm`, or `page`."
        )
    return float(value.number) * _POINTS_IN_AN_INCH


def _size(entry: Entry) -> Fraction:
    if re.fullmatch(r"\d+,\d+", entry.text):
        raise comma_refusal(entry.text)
    if not re.fullmatch(r"[0-9]{1,4}(\.[0-9]{1,4})?", entry.text) or Fraction(entry.text) > _MOST_MARKS:
        raise Refusal(f"{entry.what} cannot be {quoted(entry.text)}.", f"Give a number from 0 to {_MOST_MARKS}.")
    return Fraction(entry.text)


def read_marks(entry: Entry | None) -> Fraction | None:
    """A number of marks, or None if there is none or it is at fault."""
    if entry:
        with entry.reading():
            if not (marks := _size(entry)) or (marks * 4).denominator > 1:
                raise Refusal(f"{quoted(entry.text)} marks cannot be shared out.", "Give whole, half or quarter marks.")
            return marks
    return None


def read_weights(entry: Entry | None) -> dict[str, Fraction]:
    """The weight of each topic in the key."""
    weights = {}
    if entry:
        with entry.reading():
            for topic, field in entry.fields(WEIGHTS).items():
                with field.reading():
                    weights[topic] = _size(field)
    return weights


def read_notes(entry: Entry | None) -> tuple[Note, ...]:
    """The teacher's notes, each with its step."""
    notes = []
    if entry:
        with entry.reading():
            for key, field in entry.pairs():
                with field.reading():
                    step = key.text.lower().removeprefix("step").strip()
                    if step not in WEIGHTS and not re.fullmatch(r"[1-9][0-9]{0,2}", step):
                        remedy = f"{suggestion(step, WEIGHTS)} A step's number serves too."
                        raise key.refusal(f"{quoted(key.text)} is not a step.", remedy)
                    notes += [Note(step, item.text, item.line) for item in field.items()]
    return tuple(notes)
