"""Finds the students in a class list."""

import json
import re
from collections import Counter
from collections.abc import Mapping, Sequence

from msgspec import Struct

from tutor.classroom.grids import Grid, Row
from tutor.classroom.headings import FIRST_KNOWN, KNOWN, Columns, Headings, columns_in, folded
from tutor.errors import ProblemError
from tutor.problem.read.text.entries import quoted, suggestion

MOST_STUDENTS = 2000
_LONGEST_NAME, _LONGEST_ID = 120, 80
_DEEPEST_HEADER = 30
_TOTALS = ("manualposting", "total", "average")


class Student(Struct, frozen=True):
    """`key` is all that a draw depends on: the ID, or the name where there is none."""

    key: str
    id: str
    name: str

    def __str__(self) -> str:
        return f"{self.name} ({self.id})" if self.name and self.id else self.key


def _header(grid: Grid, told: Mapping[str, Sequence[str]], known: Headings = KNOWN) -> Columns:
    rows = grid.rows[:_DEEPEST_HEADER]
    found = [columns for index, row in enumerate(rows) if (columns := columns_in(row, index, told, known))]
    if found:
        return max(found, key=lambda columns: bool(columns.ids) + bool(columns.names))
    if told:
        wanted = next(word for words in told.values() for word in words)
        cells = [cell for row in rows[:5] for cell in row.cells if cell]
        raise grid.error(
            1, f"No row has all the headings that the sheet names ({quoted(wanted)}).", suggestion(wanted, cells)
        )
    width = max(len(row.cells) for row in grid.rows)
    numbered = [i for i in range(width) if all(re.search(r"\d", row.at(i)) for row in grid.rows)]
    if len(numbered) == 1 and width <= 3:
        return Columns(-1, tuple(numbered), tuple(i for i in range(width) if i not in numbered))
    raise grid.error(
        grid.rows[0].line,
        "No heading says which column has the students' IDs or names.",
        "Head them `ID` and `Name`, or in the sheet write `roster: {file: ..., id: HEADING, name: HEADING}`.",
    )


def read_roster(grid: Grid, told: Mapping[str, Sequence[str]]) -> tuple[list[Student], list[str]]:
    """The students in the file's order, and anything that the teacher should be told."""
    if not grid.rows:
        raise grid.error(1, "The roster is empty.", "List the students under the headings `ID` and `Name`.")
    columns, warnings = _header(grid, told), []
    students: dict[str, Student] = {}
    namesakes: Counter[str] = Counter()
    rows: list[Row] = []
    for row in grid.rows[columns.header + 1 :]:
        name, number = columns.name(row), columns.id(row)
        where = f"{grid.source}, line {row.line}"
        filled = [cell for cell in row.cells if cell]
        if columns.is_added_by_the_platform(row) or (
            columns.header >= 0 and row.cells == grid.rows[columns.header].cells
        ):
            continue
        if columns.is_staff(row):
            warnings.append(f"{where}: {name or number} is listed as {row.at(columns.role)}, and gets no paper.")
            continue
        if not (name or number) or (
            len(columns.ids + columns.names) > 1 and folded(filled[0]).startswith(_TOTALS) and not (name and number)
        ):
            warnings.append(f"{where} names no student, and is left out.")
            continue
        if len(name) > _LONGEST_NAME or len(number) > _LONGEST_ID:
            raise grid.error(
                row.line, f"{quoted(max(name, number, key=len))} is too long for a name or an ID.", "Shorten it."
            )
        if re.fullmatch(r"\d[.,]\d+E\+\d+", number):
            raise grid.error(row.line, f"A spreadsheet has rounded the ID to {number}.", "Save the column as text.")
        if not number:
            namesakes[name] += 1
            if columns.ids or namesakes[name] > 1:
                warnings.append(
                    f"{where}: {name} has no ID, so the paper is drawn by the name and its order in the list."
                )
        key = number or name + (f" ({namesakes[name]})" if namesakes[name] > 1 else "")
        if (earlier := students.get(key)) and earlier.name != name:
            raise grid.error(
                row.line,
                f"{quoted(earlier.name)} and {quoted(name)} have one ID, {quoted(key)}.",
                "Correct one of them.",
            )
        if earlier:
            warnings.append(f"{where}: {earlier} is listed again, and gets one paper.")
        students[key] = Student(key, number, name)
        rows.append(row)
    if not 0 < len(students) <= MOST_STUDENTS:
        raise grid.error(
            1, f"The roster has {len(students)} students.", f"Give from 1 to the limit of {MOST_STUDENTS}."
        )
    if not columns.ids and "id" not in told:
        warnings.append(
            f"{grid.source} has no column of IDs, so each paper is drawn by its student's name, and changes if that is"
            " corrected. Add a column `ID`, or give the roster `id: none` to accept this."
        )
    warnings += filter(None, [_changed_draws(grid, told, columns, rows)])
    if grid.guessed:
        sample = next((s.name for s in students.values() if not s.name.isascii()), "")
        warnings.append(
            f"{grid.source} is not in Unicode, and is read as {grid.guessed}."
            f" If {quoted(sample)} looks wrong, give the roster an `encoding`."
        )
    return list(students.values()), warnings


def _headings(grid: Grid, columns: Columns, which: Sequence[int]) -> list[str]:
    return [grid.rows[columns.header].at(i) if columns.header >= 0 else f"column {i + 1}" for i in which]


def columns_used(grid: Grid, told: Mapping[str, Sequence[str]]) -> str:
    """A sentence for the teacher."""
    columns = _header(grid, told)
    ids, names = (_headings(grid, columns, which) for which in (columns.ids, columns.names))
    used = [
        f"IDs from {', or else '.join(ids)}" if ids else "no IDs",
        f"names from {' and '.join(names)}" if names else "no names",
    ]
    return f"{grid.source}: {'; '.join(used)}."


def _changed_draws(grid: Grid, told: Mapping[str, Sequence[str]], columns: Columns, rows: Sequence[Row]) -> str | None:
    """A warning, if the first release drew any of these students' papers by something else."""
    try:
        before = _header(grid, told, FIRST_KNOWN)
    except ProblemError:
        return None

    def filled(row: Row) -> list[int]:
        return [column for column in before.ids if row.at(column)][:1]

    def key_before(row: Row) -> str:
        return "".join(row.at(column).removeprefix("#") for column in filled(row)) or before.name(row)

    changed = [row for row in rows if key_before(row) not in ("", columns.id(row) or columns.name(row))]
    if not changed:
        return None
    used = {column for row in rows for column in filled(row)}
    ids = _headings(grid, before, [column for column in before.ids if column in used])
    keys = [f"id: {json.dumps(ids, ensure_ascii=False) if ids else 'none'}"]
    keys += [f"name: {json.dumps(_headings(grid, before, before.names), ensure_ascii=False)}"] if before.names else []
    return (
        f"{grid.source}: the first release of tutor read these columns differently, so {len(changed)} of the students"
        f" get other numbers now. To keep the old ones, add `{', '.join(keys)}` to `roster`."
    )
