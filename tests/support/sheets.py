"""Small sheets, written into the working folder."""

import csv
from collections import defaultdict
from pathlib import Path

from tutor.classroom.dealing import Dealer
from tutor.classroom.sheet import read_sheet
from tutor.classroom.workshop import Workshop

BEAM = """title: Propped beam
structure: beam
given: {L: {from: 4, to: 9, step: 1}, w: {choose: [8, 16, 24, 32]}}
joints: {A: 0, B: L}
supports: {A: fixed, B: roller}
loads: [{distributed: w, on: AB}]
find: [Ry(B), M(A)]
"""


def sheet(more="", roster=None, **problems):
    problems = problems or {"beam": BEAM}
    for name, text in problems.items():
        Path(f"{name}.yaml").write_text(text, "utf-8")
    if roster:
        Path("class.csv").write_text(roster, "utf-8")
    listed = ", ".join(f"{{file: {name}.yaml, marks: 10}}" for name in problems)
    path = Path("sheet.yaml")
    path.write_text(f"title: Test\nproblems: [{listed}]\n" + "roster: class.csv\n" * bool(roster) + more, "utf-8")
    return path


def dealt(path, number=1):
    """Each paper's values for one problem."""
    read = read_sheet(path)
    with Workshop(None, None) as workshop:
        found = Dealer(read, number, workshop, (), None).deal(lambda *_: None)
    return {student.key: dict(each.choice) for student, each in zip(read.students, found, strict=True)}


def answers_table():
    """The values of the first problem, by variant."""
    found = defaultdict(dict)
    with Path("out/sheet/answers.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            if row["problem"] == "1":
                found[row["variant"]] |= {row["quantity"]: float(row["value"]), "student": row["student"]}
    return dict(found)
