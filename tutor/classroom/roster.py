"""Finds the students in a class list."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence

from msgspec import Struct

from tutor.classroom.grids import Grid, Row
from tutor.problem.read.text.entries import quoted, suggestion

MOST_STUDENTS = 2000
_LONGEST_NAME, _LONGEST_ID = 120, 80
_DEEPEST_HEADER = 30
# Headings in order of preference, without their spaces, case or accents.
_IDS = """studentid studentnumber studentno idnumber idno sisuserid orgdefinedid matriculationnumber matricnumber
matricno matric matrikelnummer matrikelnr rollnumber rollno registrationnumber regno candidatenumber studentnr
numeroetudiant matricula matricule sid uid id userid netid username login sisloginid emailaddress email mail number no
nr"""
_WHOLE = "fullname studentname name student names students nombrecompleto"
_FIRST = "firstname givenname givennames forename forenames first vorname prenom nombre nome voornaam"
_LAST = "lastname surname familyname last nachname familienname nom apellidos apellido cognome sobrenome achternaam"
_NOT_STUDENTS = ("pointspossible", "studenttest", "teststudent", "manualposting", "total", "average")


class Student(Struct, frozen=True):
    """`key` is all that a draw depends on: the ID, or the name where there is none."""

    key: str
    id: str
    name: str

    def __str__(self) -> str:
        return f"{self.name} ({self.id})" if self.name and self.id else self.key


class Columns(Struct, frozen=True):
    """`ids` are in order of preference. The `names` are joined."""

    header: int
    ids: tuple[int, ...]
    names: tuple[int, ...]
    given_first: bool = False

    def name(self, row: Row) -> str:
        names = list(filter(None, map(row.at, self.names)))
        # Chinese, Japanese and Korean put the family name first.
        eastern = self.given_first and all(unicodedata.east_asian_width(c) == "W" for c in "".join(names))
        return "".join(reversed(names)) if eastern else " ".join(names)

    def id(self, row: Row) -> str:
        return next(filter(None, map(row.at, self.ids)), "").removeprefix("#")


def folded(heading: str) -> str:
    """A heading with no case or accents, so that its spellings compare equal."""
    return "".join(c for c in unicodedata.normalize("NFKD", heading.casefold()) if c.isalnum())


def columns_in(row: Row, index: int, told: Mapping[str, Sequence[str]] | None = None) -> Columns | None:
    """If this row is a header. `told` has the sheet's own headings for `id` and `name`."""
    headings, told = [folded(cell) for cell in row.cells], told or {}

    def find(words: Sequence[str]) -> tuple[int, ...]:
        return tuple(headings.index(word) for word in words if word in headings)

    given = {key: find([*map(folded, words)]) for key, words in told.items()}
    if any(len(given[key]) < len(words) for key, words in told.items()):
        return None
    whole, first, last = (find(words.split())[:1] for words in (_WHOLE, _FIRST, _LAST))
    # Beside a column of first names, "Name" is the surname.
    names = given.get("name") or ((*first, *(last or whole)) if first and not find(["fullname"]) else whole or last)
    ids = given.get("id") or find(_IDS.split())
    # A row's running number would change with a late enrolment, so it never stands in for an ID.
    serial = find(["number", "no", "nr"])
    ids = ids if "id" in given else tuple(column for column in ids if column not in serial)
    ids = ids or tuple(i for i, cell in enumerate(row.cells) if re.search(r"\bID\b|(?i:_id$)", cell) and i not in names)
    return Columns(index, ids, names, "name" not in given) if ids or names else None


def _header(grid: Grid, told: Mapping[str, Sequence[str]]) -> Columns:
    rows = grid.rows[:_DEEPEST_HEADER]
    found = [columns for index, row in enumerate(rows) if (columns := columns_in(row, index, told))]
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
    for row in grid.rows[columns.header + 1 :]:
        name, number = columns.name(row), columns.id(row)
        where = f"{grid.source}, line {row.line}"
        filled = [cell for cell in row.cells if cell]
        if folded(name) in _NOT_STUDENTS[:3] or (columns.header >= 0 and row.cells == grid.rows[columns.header].cells):
            continue
        if not (name or number) or (
            len(columns.ids + columns.names) > 1
            and folded(filled[0]).startswith(_NOT_STUDENTS[3:])
            and not (name and number)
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
    if not 0 < len(students) <= MOST_STUDENTS:
        raise grid.error(
            1, f"The roster has {len(students)} students.", f"Give from 1 to the limit of {MOST_STUDENTS}."
        )
    if grid.guessed:
        sample = next((s.name for s in students.values() if not s.name.isascii()), "")
        warnings.append(
            f"{grid.source} is not in Unicode, and is read as {grid.guessed}."
            f" If {quoted(sample)} looks wrong, give the roster an `encoding`."
        )
    return list(students.values()), warnings
