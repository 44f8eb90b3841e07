"""A problem in parts (a), (b), (c)."""

import pytest

import tutor
from tests.support.examples import answers, each_part, refusal
from tests.support.pdfs import pdf_of, text_of
from tests.support.truth import false_statements

CASES = {
    "beam": (
        "structure: beam\njoints: {A: 0, B: 6, C: 10}\nsupports: {A: fixed, B: roller, C: roller}\n"
        "section: {EI: 9000}\nfind: [Ry(B), M(A), dy(AB@3)]\n",
        "{distributed: 12, on: AC}",
        "{settlement: 5 mm, at: B}",
    ),
    "truss": (
        "structure: truss\njoints: {A: [0, 0], B: [4, 0], C: [4, 3], D: [0, 3]}\nmembers: [AB, BC, CD, DA, AC, BD]\n"
        "supports: {A: pin, B: roller}\nsection: {EA: 80000, alpha: 1e-5}\n",
        "{force: 40, at: D, direction: right}",
        "{temperature: 30, on: CD}",
    ),
    "symbolic frame": (
        "structure: frame\njoints: {A: [0, 0], B: [0, L], C: [L, L]}\nmembers: [AB, BC]\n"
        "supports: {A: fixed, C: roller}\nfind: [Ry(C), Rm(A)]\n",
        "{distributed: w, on: BC}",
        "{force: P, at: B, direction: right}",
    ),
    "arch": (
        "structure: arch\narch: {shape: parabolic, span: 20, rise: 4, hinges: 3}\nfind: [H, M(5)]\n",
        "{force: 40, at: 6}",
        "{distributed: 5, from: 10, to: 20}",
    ),
}


def in_parts(kind):
    structure, first, second = CASES[kind]
    return f"{structure}parts:\n  a: [{first}]\n  b: [{second}]\n  c: {{sum: [a, b]}}\n"


@pytest.mark.parametrize("kind", CASES)
def test_each_part_is_that_problem_alone(kind):
    structure, first, second = CASES[kind]
    alone = {
        f"({label}) {name}": value
        for label, loads in (("a", first), ("b", second), ("c", f"{first}, {second}"))
        for name, value in answers(f"{structure}loads: [{loads}]").items()
    }
    assert answers(in_parts(kind)) == alone
    for part in each_part(tutor.solve(tutor.loads(in_parts(kind)))):
        assert false_statements(part) == []


@pytest.mark.parametrize("style", ["question", "solution", "annotated", "key"])
@pytest.mark.parametrize("kind", CASES)
@pytest.mark.slow
def test_parts_typeset(kind, style):
    assert "(c)" in text_of(pdf_of(in_parts(kind), style))


@pytest.mark.parametrize("kind", ["beam", "truss"])
def test_common_working_is_shown_once_and_a_sum_is_added_up(kind):
    kinds = [[step.kind for step in part.steps] for part in tutor.solve(tutor.loads(in_parts(kind))).parts]
    for common in ("static_count", "redundants", "flexibilities"):
        assert [common in each for each in kinds] == [True, False, False]
    assert ("superposition" in kinds[2], "compatibility_equations" in kinds[2]) == (True, False)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("[a, b]", "[a, d]", "not an earlier part"),
        ("[a, b]", "[a, a]", "each once"),
        ("{sum", "{marks: 4, sum", "Only some of the parts"),
        ("parts:", "expect: {Ry(B): 1}\nparts:", "Move `expect` into a part"),
    ],
)
def test_refusals(old, new, words):
    assert words in str(refusal(in_parts("beam").replace(old, new)))
