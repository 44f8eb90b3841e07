import pytest

import tutor
from tests.support.examples import named, step_of
from tests.support.pdfs import source_of
from tests.support.structures import KINDS, stable_structure, text_of
from tutor.mechanics.core.building_up import built_up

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


def test_stability_is_shown_one_rigid_piece_at_a_time():
    gerber = step_of(classified(BEAM + "supports: {A: fixed, C: roller}\nhinges: [B]"), "stability").pieces
    assert [(each.joints, each.pins, each.supports) for each in gerber] == [
        (("A", "B"), (), ("A",)),
        (("B", "C"), ("B",), ("C",)),
    ]
    page = source_of(PORTAL + "supports: {A: pin, D: pin}\nhinges: [B]\nmethod: classify")
    assert "is held by the support at $A$ and the link $BD$" in page
    assert "row reduction" not in page


def test_the_rank_is_printed_where_no_such_argument_is_found():
    assert "row reduction" in source_of(BEAM + "supports: {A: fixed, C: pin}\nreleases: [V(BC@B)]\nmethod: classify")


@pytest.mark.parametrize("kind", KINDS)
def test_no_unstable_structure_is_built_up(kind):
    verdicts = set()
    for seed in range(12):
        spec = {key: value for key, value in stable_structure(kind, seed).items() if key != "loads"}
        for count in range(1, len(spec["supports"]) + 1):
            text = text_of(spec | {"supports": dict(list(spec["supports"].items())[:count]), "method": "classify"})
            problem = tutor.loads(text)
            is_stable = not step_of(tutor.solve(problem), "stability").movements
            verdicts.add((is_stable, built_up(problem.structure) is not None))
    assert (False, True) not in verdicts
    assert {(True, True), (False, False)} <= verdicts
