"""Reads the keys that say how a method is carried out."""

from collections.abc import Mapping
from typing import Any

from tutor.problem.model.problem import Procedure
from tutor.problem.read.text.entries import Entry

METHOD_KEYS = ("pinned_ends", "distribution", "exact", "sketch")
PINNED_ENDS = ("modified", "full")
DISTRIBUTION_KEYS = ("order", "cycles")
ORDERS = ("all-at-once", "one-at-a-time")
_MOST_CYCLES = 40


def read_procedure(fields: Mapping[str, Entry], *, is_plain: bool, travels: bool) -> Procedure:
    """A problem `is_plain` if it has straight members in a plane, under fixed loads, and `travels` if they move."""
    found: dict[str, Any] = {}
    for key in ("symmetry", "exact", "sketch"):
        if entry := fields.get(key):
            with entry.reading():
                found[key] = entry.is_true
    if entry := fields.get("pinned_ends"):
        with entry.reading():
            found["modified"] = entry.word(PINNED_ENDS) == "modified"
    if entry := fields.get("distribution"):
        with entry.reading():
            for key, field in entry.fields(DISTRIBUTION_KEYS).items():
                with field.reading():
                    if key == "cycles":
                        found["cycles"] = field.whole_number(1, _MOST_CYCLES)
                    else:
                        found["one_at_a_time"] = field.word(ORDERS) == "one-at-a-time"
    for key in (*METHOD_KEYS, *(["symmetry"] if found.get("symmetry") else [])):
        if key in fields and not (is_plain or (key == "sketch" and travels)):
            fields[key].report(f"`{key}` is for a plane beam, frame or truss under fixed loads.", "Remove it.")
    return Procedure(**found)
