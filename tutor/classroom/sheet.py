"""Reads a sheet file: the problems of a homework set or an exam, and who sits it."""

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Mapping
from fractions import Fraction
from pathlib import Path
from string import ascii_uppercase
from typing import Any

from msgspec import Struct

from tutor.classroom.grids import read_grid
from tutor.classroom.roster import Student, columns_used, read_roster
from tutor.errors import Refusal
from tutor.problem.read.handout import read_marks, read_page, read_room, read_weights
from tutor.problem.read.settings import as_map
from tutor.problem.read.text.entries import Entry, quoted, reading_file
from tutor.problem.read.text.source import read_text

KEYS = (
    *("title", "course", "date", "instructions", "problems", "roster", "variants", "seed"),
    *("page", "weights", "solutions", "per_student", "tolerance"),
)
PROBLEM_KEYS = ("file", "marks", "weights", "room")
ROSTER_KEYS = ("file", "id", "name", "encoding")
SOLUTIONS = ("solution", "annotated", "none")
_MOST_PROBLEMS, _MOST_VARIANTS = 40, 500


class Item(Struct, frozen=True):
    """A problem of the sheet. `name` stands for it in the draw, wherever it comes in the order."""

    source: str
    text: str
    name: str
    marks: Fraction | None
    weights: Mapping[str, Fraction]
    page: Mapping[str, Any]


class Sheet(Struct, frozen=True):
    """With no roster, each of the `students` is a letter."""

    path: Path
    title: str
    date: str
    instructions: str
    items: tuple[Item, ...]
    students: tuple[Student, ...]
    lettered: bool
    seed: str
    page: Mapping[str, Any]
    solutions: str
    per_student: bool
    tolerance: float
    warnings: tuple[str, ...]
    roster_columns: str = ""  # says which were used


def read_sheet(path: Path, options: Mapping[str, str] | None = None) -> Sheet:
    """`options` take the place of those under `page`."""
    with reading_file(read_text(path), str(path), "a sheet") as root:
        if root.has("structure"):
            raise Refusal(
                "The file is a problem, not a sheet.", "Run `tutor solve`, or list it under a sheet's `problems`."
            )
        fields = {key: entry for key, entry in root.fields(KEYS).items() if not entry.is_empty}

        def option(key: str, read: Callable[[Entry], Any], default: Any = "") -> Any:
            if key in fields:
                with fields[key].reading():
                    return read(fields[key])
            return default

        title, course, date, instructions, seed = (
            option(key, lambda entry: entry.text) for key in ("title", "course", "date", "instructions", "seed")
        )
        page = ({"course": course} if course else {}) | read_page(fields.get("page"))
        page |= read_page(as_map(options or {}, "the page", fields.get("page", root)))
        if "problems" not in fields and not any("`problems`?" in fault.remedy for fault in root.faults):
            root.report("The sheet has no `problems`.", "Add `problems: [{file: beam.yaml, marks: 10}]`.")
        items = option(
            "problems", lambda entry: _items(entry, path.parent, read_weights(fields.get("weights")), page), ()
        )
        if "roster" in fields and "variants" in fields:
            fields["variants"].report("The sheet has both a `roster` and `variants`.", "Keep one of the two.")
        count = option("variants", lambda entry: entry.whole_number(1, _MOST_VARIANTS), 1)
        roster = option("roster", lambda entry: _roster_file(entry, path.parent), None)
        solutions = option(
            "solutions", lambda entry: entry.word(SOLUTIONS, {"true": "solution", "false": "none"}), "solution"
        )
        per_student, tolerance = (
            option("per_student", lambda entry: entry.is_true, False),
            option("tolerance", _share, 0.01),
        )
    students, warnings = [Student(_letters(index), "", "") for index in range(count)], list[str]()
    used = ""
    if roster:
        file, encoding, headings = roster
        grid = read_grid(file, encoding)
        students, warnings = read_roster(grid, headings)
        used = columns_used(grid, headings)
    return Sheet(
        path=path,
        title=title or path.stem,
        date=date,
        instructions=instructions,
        items=items,
        students=tuple(students),
        lettered=not roster,
        seed=seed or "0",
        page=page,
        solutions=solutions,
        per_student=per_student,
        tolerance=tolerance,
        warnings=tuple(warnings),
        roster_columns=used,
    )


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]


def _share(entry: Entry) -> float:
    if not (match := re.fullmatch(r"([0-9]{1,2}(?:\.[0-9]+)?)\s*%", entry.text)):
        raise Refusal(f"The tolerance cannot be {quoted(entry.text)}.", "Give a percentage, like `2%`.")
    return float(match[1]) / 100


def _with_a_file(entry: Entry, keys: tuple[str, ...], folder: Path) -> tuple[Path, dict[str, Entry]]:
    fields = entry.fields(keys) if entry.is_map else {"file": entry}
    if "file" not in fields:
        raise Refusal(f"An entry of {entry.what} has no `file`.", "Add `file:` and its name.")
    path = folder / fields["file"].text.replace("\\", "/")
    if not os.path.isfile(path):  # noqa: PTH113  Path.is_file raises on a name that is too long
        raise fields["file"].refusal(
            f"There is no file {quoted(fields['file'].text)}.", "Give its path from the sheet's own folder."
        )
    return path, fields


def _items(entry: Entry, folder: Path, weights: Mapping[str, Fraction], page: Mapping[str, Any]) -> tuple[Item, ...]:
    if len(entry.items()) > _MOST_PROBLEMS:
        raise Refusal(f"The sheet has {len(entry.items())} problems.", f"The limit is {_MOST_PROBLEMS}.")
    items, seen = [], Counter[str]()
    for each in entry.items():
        with each.reading():
            path, fields = _with_a_file(each, PROBLEM_KEYS, folder)
            stem = unicodedata.normalize("NFC", path.stem)
            seen[stem] += 1
            room = {"room": read_room(fields["room"])} if "room" in fields else {}
            own = {**weights, **read_weights(fields.get("weights"))}
            items.append(
                Item(
                    str(path),
                    read_text(path),
                    f"{stem}/{seen[stem]}",
                    read_marks(fields.get("marks")),
                    own,
                    {**page, **room},
                )
            )
    return tuple(items)


def _roster_file(entry: Entry, folder: Path) -> tuple[Path, str, dict[str, list[str]]]:
    path, fields = _with_a_file(entry, ROSTER_KEYS, folder)
    headings: dict[str, list[str]] = {
        key: [each.text for each in fields[key].items()] for key in ("id", "name") if key in fields
    }
    headings |= {"id": []} if headings.get("id") == ["none"] else {}
    return path, fields["encoding"].text if "encoding" in fields else "", headings
