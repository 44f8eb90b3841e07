"""Marks one student's values, or a class's table of them, and proposes marks."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction

from msgspec import Struct
from msgspec.structs import replace

from tutor.classroom.follow_through import Marker, Verdict
from tutor.classroom.grids import Grid
from tutor.classroom.headings import Columns, columns_in, folded
from tutor.errors import Fault, Refusal
from tutor.log.solution import Solution
from tutor.page.marks import scheme

_QUANTITY = re.compile(r"(?i)(X|Delta|f\d+_)\d+|(R[xyzmn]?|[NVM]|d[xy]|rot)\s*\(.+\)|(max|min)\s*[MVN]|U|Ds[ei]?")


class Script(Struct, frozen=True):
    """What one student handed in. `given` are the values of their variant."""

    line: int
    id: str
    name: str
    values: Mapping[str, str]
    given: Mapping[str, str]
    variant: str = ""


class Marked(Struct, frozen=True):
    """`marks` are out of those that the key gives to the steps which the values cover."""

    verdicts: Sequence[Verdict]
    faults: Sequence[Fault]
    marks: Fraction
    out_of: Fraction

    @property
    def first_wrong(self) -> str | None:
        return next((verdict.name for verdict in self.verdicts if verdict.word == "wrong"), None)


def spelt(name: str) -> str:
    """Δ1, X_1, f11 and f_12 as the problem file writes them."""
    name = unicodedata.normalize("NFKC", name).strip()
    name = re.sub(r"(?i)^(?:Δ|∆|Delta)_?(\d+)$", r"Delta\1", re.sub(r"^X_(\d+)$", r"X\1", name))
    return re.sub(r"^f_?(\d)(\d)$", r"f\1_\2", name)


def mark(marker: Marker, script: Script, weights: Mapping[str, Fraction]) -> Marked:
    """A value that is blank, or cannot be read, earns nothing. One with a recognised slip earns half."""
    attempts, faults, missing, typed = [], [], [], {}
    for name, text in script.values.items():
        try:
            if text:
                attempts.append(marker.read(spelt(name), text))
                typed[spelt(name)] = name
                continue
        except Refusal as refusal:
            faults.append(Fault(script.line, f"{name}: {refusal.cause}", refusal.remedy))
        with suppress(Refusal):
            missing.append(marker.model.topic(marker.read(spelt(name), "0").request))
    verdicts = [replace(verdict, name=typed[verdict.name]) for verdict in marker.mark(attempts)]
    credits = [(v.topic, Fraction(1) if v.word != "wrong" else Fraction(bool(v.slip), 2)) for v in verdicts]
    credits += [(topic, Fraction(0)) for topic in missing]
    earned = out_of = Fraction(0)
    for topic in dict(credits):
        shares = [credit for each, credit in credits if each == topic]
        earned += weights.get(topic, 0) * sum(shares, Fraction(0)) / len(shares)
        out_of += weights.get(topic, 0)
    return Marked(verdicts, faults, Fraction(int(earned * 4 + Fraction(1, 2)), 4), out_of)


def marks_by_topic(solution: Solution, part: str) -> dict[str, Fraction]:
    """What each topic is worth in the key."""
    marks = {row.topic: row.marks for row in scheme(solution) if row.part == part}
    standing_in = {"compatibility": "equations", "diagrams": "values"}
    return {topic: marks.get(other, Fraction(0)) for topic, other in standing_in.items()} | marks


def read_scripts(grid: Grid, symbols: Collection[str]) -> tuple[list[Script], list[str]]:
    """A row for each student, and the headings that are not used. `symbols` may head the values of a variant."""
    headers = (i for i, row in enumerate(grid.rows) if any(_QUANTITY.fullmatch(spelt(cell)) for cell in row.cells))
    if (index := next(headers, None)) is None:
        raise grid.error(
            1, "No row has the name of a quantity for a heading.", "Head the columns like `ID, Delta1, f1_1, X1`."
        )
    header = grid.rows[index]
    asked = {i: cell for i, cell in enumerate(header.cells) if _QUANTITY.fullmatch(spelt(cell))}
    if len({*map(spelt, asked.values())}) < len(asked):
        raise grid.error(header.line, "A quantity heads two columns.", "Remove one of them.")
    given = {i: cell for i, cell in enumerate(header.cells) if cell in symbols and i not in asked}
    variant = next((i for i, cell in enumerate(header.cells) if folded(cell) == "variant"), None)
    who = columns_in(header, index) or Columns(index, (), ())
    scripts = [
        Script(
            row.line,
            who.id(row),
            who.name(row),
            {name: _with_a_point(row.at(i)) for i, name in asked.items()},
            {name: _with_a_point(row.at(i)) for i, name in given.items() if row.at(i)},
            row.at(variant),
        )
        for row in grid.rows[index + 1 :]
        if not (who.is_added_by_the_platform(row) or who.is_staff(row))
    ]
    used = {*asked, *given, *who.ids, *who.names, variant}
    return scripts, [cell for i, cell in enumerate(header.cells) if cell and i not in used]


def _with_a_point(cell: str) -> str:
    """A cell holds one number, so its comma is a decimal one, unless it could part thousands as in 1,200."""
    return re.sub(r"^([-−]?)(0,\d+|\d+,(?!\d{3}(?!\d))\d+)(?![\d,])", lambda m: m[1] + m[2].replace(",", "."), cell)
