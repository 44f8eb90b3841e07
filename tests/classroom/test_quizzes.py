"""What a learning platform is given to grade."""

import re
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

import tutor
from tests.support.command import invoke
from tests.support.examples import every_example, solution_of
from tests.support.sheets import BEAM, sheet
from tutor.classroom.boxes import boxes_of
from tutor.output.html.quiz import quiz_question

PROPPED = "structure: beam\njoints: {A: 0, B: L}\nsupports: {A: fixed, B: roller}\nloads: [{distributed: w, on: AB}]\n"
PORTAL = """structure: frame
joints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}
supports: {A: pin, D: pin}
loads: [{distributed: 12, on: BC}]
"""


def boxes(text):
    problem = tutor.loads(text)
    found = boxes_of(problem, tutor.solve(problem))
    return {box.name: box for box in found.parts[0]}, found.left_out


def questions():
    return [each for each in ElementTree.parse("out/sheet/moodle.xml").getroot() if each.get("type") != "category"]


def test_the_weights_of_the_boxes_add_up_to_the_marks(folder):
    """Moodle takes a question's mark from them, and they are whole numbers."""
    result = invoke("build", sheet("solutions: none", beam=BEAM.replace("M(A)", "M(A), Ry(A)")))
    (question,) = questions()
    weights = re.findall(r"\{([0-9]*):NUMERICAL:", question.findtext("questiontext/text"))
    assert (result.stderr, weights) == ("", ["4", "3", "3"])


def test_marks_that_cannot_arrive_are_reported(folder):
    path = sheet("solutions: none")
    path.write_text(path.read_text().replace("marks: 10", "marks: 7.5"))
    assert "arrives with 2, and not 7.5" in invoke("build", path).stderr


def test_a_design_builds_with_the_sheets_marks(folder):
    text = PROPPED.replace("B: L", "B: 8") + "design: {unknown: w, so_that: Ry(B) = 30}"
    assert invoke("build", sheet("solutions: none", design=text)).exit_code == 0
    (question,) = questions()
    assert (question.findtext("defaultgrade"), question.findtext("answer/text")) == ("10", "10")


def test_what_is_only_expected_has_no_box():
    assert list(boxes(PROPPED + "find: [M(A)]\nexpect: {Ry(B): 3*w*L/8}")[0]) == ["M(A)"]


def test_a_zero_is_asked_for_like_its_neighbours():
    found, _ = boxes(PROPPED)
    assert (found["Rx(A)"].size, str(found["Rx(A)"].times)) == (0, str(found["Ry(A)"].times))


@pytest.mark.parametrize(("members", "sign", "side"), [("[AB, BC, CD]", -1, "right"), ("[BA, CB, DC]", 1, "left")])
def test_a_frames_moment_says_which_side_is_positive(members, sign, side):
    box = boxes(PORTAL + f"members: {members}\nfind: [M(B)]")[0]["M(B)"]
    assert (box.size * sign > 0, box.sense.positive) == (True, f"face-{side}")


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (PROPPED + "find: [Rx(A)]", "are zero"),
        (PROPPED + "find: [X1]", "does not name"),
        (PROPPED + "statement: Find the force in the prop.", "no `find`"),
        (PROPPED.replace("B: roller", "B: {ky: k}") + "find: [Rx(A), Ry(B)]", "not one number"),
        (PORTAL + "members: [AB, BC, CD]\nfind: [max M]", "order of each member's joints"),
    ],
)
def test_a_question_that_cannot_be_graded_fairly_is_left_out(text, reason):
    found, (left_out,) = boxes(text)
    assert (found, reason in left_out) == ({}, True)


@every_example
def test_every_example_makes_a_question_with_a_label_for_each_box(example):
    solution = solution_of(example)
    found = boxes_of(tutor.load(example), solution)
    count, html = sum(map(len, found.parts)), quiz_question(solution, found.parts, None).html
    assert count or found.left_out
    assert len(re.findall(r"<p>(?:The|Redundant) (?:(?!</p>).)*: (?:<!--answer-->|\?)", html)) == count


def test_a_workbook_keeps_ids_and_names_as_they_are(folder):
    invoke("build", sheet("solutions: none", "ID,Name\n0041,Zoë\n12E3,=SUM(A1)\n"))
    rows = list(openpyxl.load_workbook("out/sheet/answers.xlsx").active.iter_rows(min_row=2))
    people = {(row[0].value, row[1].value, row[1].data_type) for row in rows}
    assert people == {("0041", "Zoë (0041)", "s"), ("12E3", "=SUM(A1) (12E3)", "s")}
    assert {row[4].data_type for row in rows} == {"n"}


def test_marks_skip_what_a_roster_skips_and_never_replace_a_workbook(folder):
    Path("beam.yaml").write_text(BEAM)
    Path("marks.csv").write_text(
        'Student,SIS User ID,X1\n  Points Possible,,10\nZoë,0041,12\n"Student, Test",,\n', "utf-8"
    )
    command = ("mark", "beam.yaml", "--class", "marks.csv", "--xlsx", "marked.xlsx")
    assert invoke(*command).exit_code == 0
    _, *rows = openpyxl.load_workbook("marked.xlsx").active.values
    assert [(row[0], row[1], row[5]) for row in rows] == [("0041", "Zoë", "right")]
    assert "exists already" in invoke(*command).stderr
