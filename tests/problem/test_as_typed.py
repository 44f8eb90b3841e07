"""Ordinary ways of writing a file are read as they were meant, and what has no effect is remarked on."""

import pytest
import yaml

import tutor
from tests.support.command import invoke
from tests.support.examples import answers, refusal

SPAN = "structure: beam\njoints: {A: 0, B: 4, C: 6}\nsupports: {A: fixed, C: roller}\n"
LOADED = SPAN + "loads: [{distributed: 3, on: AC}]\n"
HEATED = SPAN + "section: {EI: 20800, alpha: 12e-6, depth: 0.4}\nloads: [{temperature: {top: 0, bottom: 9}, on: AC}]\n"
PORTAL = (
    "structure: frame\njoints: {A: [0, 0], E: [0, 2], B: [0, 3], C: [6, 3], D: [6, 0]}\nmembers: [AE, EB, BC, CD]\n"
)
PORTAL += "supports: {A: pin, D: pin}\nloads: [{force: 5, at: E, direction: right}]\n"
RAFTER = "structure: frame\njoints: {A: [0, 0], B: [5, 3]}\nmembers: [AB]\nsupports: {A: pin, B: roller}\n"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (LOADED.replace("on: AC", "on: all"), LOADED),
        (LOADED + "section: {EI: constant}\nfind: [dy(B)]", LOADED + "find: [dy(B)]"),
        (HEATED.replace("20800", "20 800 kN-m^2"), HEATED),
        (HEATED.replace("12e-6", "12e-6 /K"), HEATED),
        (yaml.safe_dump(yaml.safe_load(LOADED)), LOADED),
        (PORTAL.replace("AE, EB", "AB"), PORTAL),
        (PORTAL + "method: castigliano", PORTAL + "method: least-work"),
        (RAFTER + "loads: [{distributed: 10, on: AB, to: 5.831}]", RAFTER + "loads: [{distributed: 10, on: AB}]"),
    ],
    ids=["all", "constant", "thousands", "kelvin", "rewritten", "split", "castigliano", "rounded end"],
)
def test_it_is_read_as_meant(typed, meant):
    assert answers(typed) == answers(meant)


def test_a_distance_that_is_past_the_end_to_the_figures_typed_is_refused():
    assert "5.84" in str(refusal(RAFTER + "loads: [{distributed: 10, on: AB, to: 5.84}]"))


def test_a_route_with_nothing_to_work_on_is_remarked_on_and_left_out_of_the_statement():
    text = LOADED.replace("fixed", "pin") + "displacements: moment-area\n"
    solution = tutor.solve(tutor.loads(text))
    assert [warning[:36] for warning in solution.warnings] == ["line 5: `moment-area` is not used, s"]
    assert solution.steps[0].displacements == ()
    assert tutor.solve(tutor.loads(text + "find: [dy(B)]")).warnings == ()
    assert tutor.solve(tutor.loads(LOADED + "displacements: moment-area")).warnings == ()


def test_the_terminal_lists_the_free_symbols_and_warns_of_a_word(folder):
    (folder / "beam.yaml").write_text(SPAN + "loads: [{force: heavy, at: B}, {moment: alpha, at: B}]\nfind: [dy(B)]")
    result = invoke("solve", "beam.yaml")
    assert "  Left as symbols: alpha, EI, heavy" in result.stdout.splitlines()
    assert result.stderr.count("looks like a word") == result.stderr.count("`heavy`") == 1
