"""Marking schemes: their rows, their exact totals, and what they say of slips."""

import re
from fractions import Fraction

import pytest
from hypothesis import given, settings, strategies
from msgspec.structs import replace

import tutor
from tests.support.examples import every_example, named, solution_of
from tests.support.sheets import BEAM
from tutor.log.formula import Name
from tutor.log.graph import unscaled
from tutor.output.latex.documents import latex
from tutor.page.marks import schemes
from tutor.page.outcomes import outcomes
from tutor.page.shares import apportioned

OVERHANG = """structure: beam
joints: {A: 0, B: 2, C: 6, D: 8, E: 10}
supports: {A: pin, D: roller}
loads: [{force: 20, at: B}, {distributed: 10, on: BC}, {moment: 16, at: C, direction: clockwise}, {force: 12, at: E}]
marks: 10
"""
THIRTEEN_BARS = """structure: truss
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [16, 0], F: [4, 3], G: [8, 3], H: [12, 3]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, BF, CG, DH, FC, HC]
supports: {A: pin, E: roller}
loads: [{force: 30, at: B}, {force: 20, at: G}, {force: 60, at: D}]
"""


def scheme_of(text):
    (scheme,) = schemes(tutor.solve(tutor.loads(text)))
    return scheme


def names(row):
    return [line.symbol.letter + "".join(line.symbol.index) for line in row.item.lines]


@every_example
def test_the_printed_marks_add_up_and_no_result_has_two_rows(example):
    solution, total = solution_of(example), Fraction(7) if len(example.stem) % 2 else Fraction(25, 2)
    solution = replace(solution, handout=replace(solution.handout, marks=total))
    rows = re.findall(
        r"\\tutorstrut\{11\}\{0\}(\d+) & .* & ([\d.]+|--) & ([\d.]+|--) & (?:ft|FT)?\\\\", latex(solution, "key")
    )
    assert [int(number) for number, *_ in rows] == list(range(1, len(rows) + 1))
    assert sum(Fraction(marks) for _, *both in rows for marks in both if marks != "--") == total
    for scheme in schemes(solution):
        results = [(line.symbol, line.value) for row in scheme.rows for line in row.item.lines if line.boxed]
        assert len(set(results)) == len(results)


@settings(derandomize=True, database=None, deadline=None)
@given(strategies.integers(1, 400), strategies.lists(strategies.integers(0, 9), min_size=1, max_size=15).filter(any))
def test_shares_are_quarters_that_add_up_and_follow_the_weights(quarters, weights):
    total = Fraction(quarters, 4)
    shares = apportioned(total, [*map(Fraction, weights)])
    assert sum(shares) == total
    for share, weight in zip(shares, weights, strict=True):
        assert (share * 4).denominator == 1
        assert abs(share - total * weight / sum(weights)) <= Fraction(1, 2)
        assert weight or not share


def test_a_teachers_weights_are_followed():
    weights = "degree: 0, redundants: 0, primary: 1, displacements: 2, flexibilities: 2, compatibility: 4, reactions: 1"
    by_topic = {}
    for row in scheme_of(f"{BEAM}marks: 20\nweights: {{{weights}, values: 0, diagrams: 0}}").rows:
        by_topic[row.topic] = by_topic.get(row.topic, 0) + row.marks
    assert by_topic == {"primary": 2, "displacements": 4, "flexibilities": 4, "compatibility": 8, "reactions": 2}


def test_a_beam_has_a_row_for_each_reaction_portion_diagram_and_peak():
    rows = scheme_of(OVERHANG).rows
    assert [(row.item.form, names(row), row.follows) for row in rows] == [
        ("value", ["Dy"], False),
        ("value", ["Ay"], True),
        *[("portion", ["V", "M"], True)] * 3,
        ("portion", ["V", "M"], False),
        *[("figure", [], True)] * 2,
        ("value", ["MBC"], True),
    ]


def test_the_range_of_a_value_is_one_per_cent():
    assert "$41.6$ to $42.4$" in latex(tutor.solve(tutor.loads(OVERHANG)), "key")


def test_each_bar_has_its_own_row_and_the_count_has_none():
    rows = scheme_of(THIRTEEN_BARS).rows
    assert ([len(row.item.lines) for row in rows if row.topic == "bars"], rows[0].topic) == ([1] * 13, "reactions")


@pytest.mark.parametrize("page", ["", "page: {detail: full}"])
def test_what_is_not_asked_earns_nothing(page):
    rows = scheme_of(f"{OVERHANG}find: [Ry(D)]\n{page}").rows
    assert [(names(row), row.marks) for row in rows] == [(["Dy"], 10)]


def test_a_slip_is_carried_through_to_the_answers_and_the_marks():
    """With the couple turned, D_y = 38, A_y = 34, and M = 34x − 20(x − 2) − 5(x − 2)² peaks at x = 3.4."""
    outcome = next(each for each in outcomes(scheme_of(OVERHANG)) if each.slip.key == "couple")
    assert [float(line.value) for line in (outcome.slip.wrong, *outcome.answers)] == [38, 34, 77.8]
    assert ([row.number for row in outcome.rows], outcome.withheld) == ([1], outcome.rows[0].accuracy)


def test_one_rigidity_for_all_leads_to_the_answers_of_a_uniform_frame():
    text = "structure: frame\njoints: {A: [0, 0], B: [0, 4], C: [6, 4]}\nsupports: {A: fixed, C: pin}\n"
    text += "loads: [{distributed: 12, on: BC}]\nmembers: {AB: {}, BC: {EI: %s}}"
    outcome = next(each for each in outcomes(scheme_of(text % "3*EI")) if each.slip.key == "stiffness")
    uniform = tutor.solve(tutor.loads(text % "EI")).answers
    found = {line.symbol: float(line.value) for line in outcome.answers}
    assert found[Name("M", ("A",))] == pytest.approx(uniform["Rm(A)"].value)
    assert found[Name("A", ("y",))] == pytest.approx(uniform["Ry(A)"].value)


def test_the_key_says_which_rows_hold_for_other_redundants():
    (scheme,) = schemes(named("propped-overhang"))
    own = {row.topic for row in scheme.rows if row.number in scheme.of_the_redundants}
    results = [row.number for row in scheme.rows if row.item.is_a_result]
    assert own >= {"redundants", "primary", "displacements", "flexibilities"}
    assert results and set(results).isdisjoint(scheme.of_the_redundants)
    assert scheme_of(f"{BEAM}redundants: [Ry(B)]").of_the_redundants == []


def test_words_that_ask_only_for_the_reactions_give_no_marks_for_diagrams():
    rows = scheme_of(f"{OVERHANG}statement: Find the reactions.").rows
    assert [names(row) for row in rows] == [["Dy"], ["Ay"]]


def test_a_redundant_that_the_question_names_earns_nothing():
    topics = [{row.topic for row in scheme_of(BEAM + more).rows} for more in ("", "redundants: [Ry(B)]")]
    assert topics[0] - topics[1] == {"redundants"}


@pytest.mark.parametrize(
    ("text", "unwanted"),
    [
        (
            "structure: arch\narch: {shape: parabolic, span: 24, rise: 6, hinges: 3}\n"
            "loads: [{force: 60, at: 18}]\nfind: [max M]",
            "figure",
        ),
        (
            "structure: beam\njoints: {A: 0, B: 3, C: 6}\nsupports: {A: fixed, C: roller}\nsection: {Mp: 90}\n"
            "loads: [{force: 10, at: B}]\nmethod: plastic",
            "portion",
        ),
    ],
)
def test_what_a_solution_shows_unasked_earns_nothing(text, unwanted):
    rows = scheme_of(text).rows
    assert unwanted not in [row.item.form for row in rows]
    assert "bound" not in [row.topic for row in rows]
    assert Name("M", note="min") not in [line.symbol for row in rows for line in row.item.lines]


def test_reactions_that_no_answer_uses_earn_nothing():
    text = "structure: frame\njoints: {A: [0, 0], B: [0, 4], C: [3, 4]}\nmembers: [AB, BC]\nsupports: {A: fixed}\n"
    assert "reactions" not in {row.topic for row in scheme_of(text + "loads: [{force: 10, at: C}]\nfind: [dy(C)]").rows}


def test_two_values_of_opposite_sign_do_not_share_one_range():
    text = "structure: beam\njoints: {A: 0, B: 6, C: 10}\nsupports: {A: fixed, B: roller, C: roller}\nmarks: 8\n"
    text += "loads: [{distributed: 18, on: AB}, {force: 32, on: BC, at: 2}]\nmethod: slope-deflection"
    row = next(line for line in latex(tutor.solve(tutor.loads(text)), "key").splitlines() if "-54" in line)
    assert r"each $\pm 1\%$" in row


@pytest.mark.parametrize("method", ["slope-deflection", "moment-distribution"])
def test_a_moment_at_a_joint_is_read_from_the_end_moment_and_stands_above_the_scheme(method):
    text = "structure: frame\njoints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}\nmembers: [AB, BC, CD]\n"
    text += "supports: {A: fixed, D: fixed}\nloads: [{force: 20, at: B, direction: right}, {distributed: 6, on: BC}]\n"
    scheme = scheme_of(text + f"find: [M(A), M(BC@C)]\nmethod: {method}")
    assert {"reactions", "diagrams"}.isdisjoint(row.topic for row in scheme.rows)
    # wL²/(12(k + 2)) and (Ph/2)(3k + 1)/(6k + 1) at the foot, with k = 2/3
    assert [float(line.value) for line in scheme.answers] == pytest.approx([6.75 - 24, -13.5 - 16])


def test_a_coefficient_that_is_worked_in_full_and_then_tabulated_has_one_row():
    (scheme,) = schemes(named("two-storeys"))
    symbols = [unscaled(line.symbol) for row in scheme.rows for line in row.item.lines]
    assert [getattr(symbol, "letter", "") for symbol in symbols].count("Delta") == 6


def test_a_student_who_leaves_out_the_sway_earns_nothing_for_it():
    text = "structure: frame\njoints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}\nmembers: [AB, BC, CD]\n"
    text += "supports: {A: fixed, D: pin}\nloads: [{force: 20, at: B, direction: right}, {distributed: 6, on: BC}]\n"
    text += "find: [dx(B)]\nmethod: slope-deflection"
    slip = next(each for each in outcomes(scheme_of(text)) if each.slip.key == "no-sway")
    assert any(row.item.is_a_result and names(row) == ["DeltaBx"] for row in slip.rows)
    assert all(item in latex(tutor.solve(tutor.loads(text)), "key").lower() for item in ("joint $b$", r"sway $\delta"))
