import pytest

import tutor
from tests.support.examples import named, step_of

PORTAL = "structure: frame\njoints: {A: [0, 0], B: [0, 3], C: [4, 3], D: [4, 0]}\nmembers: [AB, BC, CD]\n"
BEAM = "structure: beam\njoints: {A: 0, B: 4, C: 8}\n"


def classified(text):
    return tutor.solve(tutor.loads(text + "\nmethod: classify"))


@pytest.mark.parametrize(
    ("text", "causes", "joints"),
    [
        (BEAM + "supports: {A: roller, B: roller, C: roller}", ["parallel"], ()),
        (BEAM + "supports: {B: pin}", ["few"], ("B",)),
        (BEAM, ["few"] * 3, None),
        (BEAM + "supports: {A: pin, C: pin}\nhinges: [B]", ["line"], ("A", "B", "C")),
        (BEAM + "supports: {A: pin, C: roller}\nreleases: [V(BC@B)]", ["sliding"], ("B",)),
        (PORTAL + "supports: {A: pin, D: {type: roller, normal: x}}", ["concurrent"], ("A",)),
        (PORTAL + "supports: {A: pin, D: pin}\nhinges: [B, C]", ["linkage"], ("B", "C")),
        (PORTAL + "supports: {A: roller, D: roller}\nhinges: [B]", ["parallel", "linkage"], None),
    ],
)
def test_the_cause_of_a_mechanism_is_named(text, causes, joints):
    solution = classified(text)
    movements = step_of(solution, "stability").movements
    assert [movement.cause for movement in movements] == causes
    assert solution.answers["mechanisms"].value == len(causes)
    assert joints in (None, movements[0].joints)


def test_an_unbraced_panel_is_found():
    (movement,) = step_of(named("unbraced-panel"), "stability").movements
    assert (movement.cause, set(movement.joints)) == ("panel", set("BCFE"))


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        (PORTAL + "supports: {A: fixed, D: fixed}", (3, 3, 0, 6, 3)),
        (PORTAL.replace("CD]", "CD, DA]") + "supports: {A: pin, D: roller}", (3, 0, 3, 9, 5)),
        ("structure: beam\njoints: {A: 0, B: 4}\nsupports: {A: fixed, B: fixed}", (3, 3, 0, 0, 0)),
        (BEAM + "supports: {A: fixed, C: {ky: 5}}\nhinges: [B]", (0, 1, -1, 7, 5)),
    ],
)
def test_counts(text, counts):
    answers = classified(text).answers
    assert tuple(answers[name].value for name in ("Ds", "Dse", "Dsi", "Dk", "Dk_rigid")) == counts
