"""A paper's values depend on the seed, the student and the problem, and on nothing else."""

import hashlib
from fractions import Fraction

import pytest

import tutor
from tests.support.command import invoke
from tests.support.sheets import BEAM, dealt, sheet

pytestmark = pytest.mark.usefixtures("folder")
CLASS = "ID,Name\n007,First\n012,Second\n345,Third\n"


def test_a_draw_is_what_the_docs_say_it_is():
    expected = {}
    for student in ("007", "012", "345"):
        ticket = int(hashlib.sha256(f'["7", "{student}", "beam/1", 0]'.encode()).hexdigest(), 16) % 24
        expected[student] = {"L": str(4 + ticket % 6), "w": str(8 + 8 * (ticket // 6))}
    assert dealt(sheet("seed: 7", CLASS)) == expected


def test_a_late_enrolment_a_new_order_or_a_corrected_name_changes_no_paper():
    before = dealt(sheet("seed: 7", CLASS))
    after = dealt(sheet("seed: 7", "ID,Name\n999,Late\n345,Third\n007,Renamed\n012,Second\n"))
    assert {key: after[key] for key in before} == before


def test_another_problem_on_the_sheet_changes_no_paper():
    assert dealt(sheet("", CLASS, other=BEAM, beam=BEAM), 2) == dealt(sheet("", CLASS))


def test_another_seed_gives_other_papers():
    assert dealt(sheet("seed: 1", CLASS)) != dealt(sheet("seed: 2", CLASS))


def test_lettered_variants_differ_and_one_more_leaves_the_rest():
    few, more = (dealt(sheet(f"variants: {count}")) for count in (3, 4))
    assert (list(more), {key: more[key] for key in few}) == (["A", "B", "C", "D"], few)
    assert len({tuple(values.values()) for values in more.values()}) == 4


DEGENERATE = {
    "unstable": "structure: frame\ngiven: {q: {choose: [0, 3]}}\njoints: {A: [0, 0], B: [4, q], C: [8, 0]}\n"
    "members: [AB, BC]\nhinges: [B]\nsupports: {A: pin, C: pin}\nloads: [{force: 10, at: B}]",
    "zero redundant": "structure: beam\ngiven: {q: {choose: [10, 3]}}\njoints: {A: 0, B: 4, C: 8}\nredundants: [M(B)]\n"
    "supports: {A: pin, B: roller, C: roller}\nloads: [{distributed: 10, on: AB}, {distributed: -q, on: BC}]",
    "cable pushes": "structure: frame\ngiven: {q: {choose: [-3, 3]}}\njoints: {A: [0, 0], B: [4, 0], C: [0, 3]}\n"
    "members: {AB: {}, BC: cable}\nsupports: {A: pin, C: pin}\nloads: [{force: q, at: B}]",
    "cable is slack": "structure: frame\ngiven: {q: {choose: [0, 3]}}\njoints: {A: [0, 0], B: [4, 0], C: [0, 3]}\n"
    "members: {AB: {}, BC: cable}\nsupports: {A: pin, C: pin}\nloads: [{force: [5, -q], at: B}]",
}


@pytest.mark.parametrize("fault", DEGENERATE)
def test_a_degenerate_draw_is_redrawn(fault):
    roster = "ID\n" + "\n".join(map(str, range(100, 112)))
    assert {values["q"] for values in dealt(sheet("", roster, beam=DEGENERATE[fault])).values()} == {"3"}


def test_the_teachers_conditions_hold_and_the_answers_are_round():
    text = BEAM.replace("8, 16, 24, 32", "3, 4, 5, 6, 7, 8") + "draws: {require: [w < 2*L, abs(M(A)) >= 15], round: 1}"
    for values in dealt(sheet("variants: 4", beam=text)).values():
        w, span = Fraction(values["w"]), Fraction(values["L"])
        assert w < 2 * span
        assert w * span**2 / 8 >= 15
        assert (3 * w * span / 8).denominator == (w * span**2 / 8).denominator == 1


def test_a_condition_that_no_draw_meets_is_refused_at_its_line():
    with pytest.raises(tutor.ProblemError, match=r"(?s)beam.yaml, line 8: None of the 24 draws.*`L > 20`"):
        dealt(sheet("variants: 2", beam=BEAM + "draws: {require: [L > 20]}"))


def test_too_few_variants_are_reported():
    result = invoke("check", sheet("variants: 5", beam=BEAM + "draws: {require: [L = 4]}"))
    assert (result.exit_code, "only 4 distinct variants in 5 papers" in result.stderr) == (0, True)


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ("variants: 501", "from 1 to 500"),
        ("variants: 2\nroster: beam.yaml", "both a `roster` and `variants`"),
        ("roster: absent.csv", "no file `absent.csv`"),
        ("varients: 2", "Did you mean `variants`?"),
        ("weights: {reactoins: 2}", "Did you mean `reactions`?"),
        ("tolerance: 2", "like `2%`"),
    ],
)
def test_a_faulty_sheet_is_refused(folder, more, words):
    result = invoke("build", sheet(more))
    assert (result.exit_code, words in result.stderr, "sheet.yaml, line" in result.stderr) == (2, True, True)
    assert not (folder / "out").exists()


def test_a_draw_in_which_a_cable_goes_slack_is_rejected(folder):
    text = "structure: truss\njoints: {A: [0, 0], B: [0, 3], C: [4, 3], D: [4, 0]}\nsupports: {A: pin, D: pin}\n"
    text += "members: {AB: {}, BC: {}, CD: {}, AC: {}, BD: {type: cable}}\n"
    text += "loads: [{force: P, at: B, direction: left}]\n"
    (folder / "panel.yaml").write_text(text + "given: {P: {choose: [-10, -20, 30]}}")
    (folder / "sheet.yaml").write_text("problems: [panel.yaml]\nvariants: 1")
    assert invoke("build", "sheet.yaml").exit_code == 0
    rows = (folder / "out" / "sheet" / "answers.csv").read_text("utf-8-sig")
    assert ",30" in rows and ",-10," not in rows
    (folder / "panel.yaml").write_text(text + "given: {P: {choose: [-10, -20]}}")
    assert "goes slack" in invoke("build", "sheet.yaml").stderr
