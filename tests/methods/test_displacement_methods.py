"""Slope-deflection, moment distribution, stiffness and symmetry."""

from collections import Counter

import pytest

import tutor
from tests.support.examples import named
from tests.support.structures import KINDS, solved, stable_structure
from tests.support.symmetric import symmetric_structure
from tests.support.truth import false_statements
from tutor.log.arithmetic import Formula
from tutor.log.formula import Name
from tutor.methods.stiffness.members import MemberMatrix
from tutor.output.latex.documents import latex
from tutor.working.ends import model, standard

BY_END_MOMENTS = ("slope-deflection", "moment-distribution")
METHODS = (*BY_END_MOMENTS, "stiffness")
PORTAL = """
structure: frame
joints: {A: [0, 0], B: [0, 3], C: [6, 3], D: [6, 1]}
members: {AB: {}, BC: {EI: 2*EI}, CD: {}}
supports: {A: pin, D: fixed}
loads: [{distributed: 36, on: BC}, {force: 60, at: B, direction: right}]
"""
TRIPOD = """
structure: truss
joints: {A: [3, 0, 0], B: [-3, 0, 0], C: [0, 0, 3], D: [0, 0, -3], E: [0, 4, 0]}
members: [AE, BE, CE, DE]
supports: {A: pin, B: pin, C: pin, D: pin}
loads: [{force: 64, at: E}, {force: [0, 0, 18], at: E}]
"""


def solution_of(text, **options):
    return tutor.solve(tutor.loads(text, **options))


def values(solution):
    return {name: answer.value for name, answer in solution.answers.items()}


def step_of(solution, kind):
    return next(step for step in solution.steps if step.kind == kind)


def inextensible(spec):
    return {key: value for key, value in spec.items() if key != "deformations"}


def agrees_with_the_force_method(spec, **changes):
    solution = solved(spec | changes)
    assert values(solution) == pytest.approx(values(solved(spec)), abs=1e-7)
    assert false_statements(solution) == []
    assert "Step" in tutor.to_html(solution, "annotated")


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", KINDS)
def test_stiffness_takes_every_structure(kind, seed):
    spec = stable_structure(kind, seed)
    agrees_with_the_force_method(inextensible(spec) if seed % 2 else spec, method="stiffness")


@pytest.mark.slow
@pytest.mark.parametrize("method", BY_END_MOMENTS)
def test_the_other_two_take_three_in_four_of_the_beams_and_frames(method):
    specs, refused = [inextensible(stable_structure(kind, seed)) for kind in KINDS[:2] for seed in range(10)], 0
    for spec in specs:
        try:
            agrees_with_the_force_method(spec, method=method)
        except tutor.ProblemError as error:
            assert f"`{method}` does not apply here" in str(error)
            refused += 1
    assert refused <= len(specs) / 4


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("method", ["force", "stiffness"])
def test_two_halves_give_the_whole(method, seed):
    agrees_with_the_force_method(symmetric_structure(seed), method=method, symmetry=True)


@pytest.mark.parametrize("method", ["slope-deflection", "stiffness"])
def test_the_halves_give_the_movements_of_either_side(method):
    text = PORTAL.replace("[6, 1]", "[6, 0]").replace("A: pin", "A: fixed") + "find: [dx(C), rot(B), rot(C)]\n"
    halved = solution_of(text + "symmetry: true", method=method)
    assert halved.answers == solution_of(text).answers
    assert len(step_of(halved, "movements").lines) == 3
    assert "deflection" not in [step.kind for step in halved.steps]


@pytest.mark.parametrize("method", METHODS)
def test_a_wrong_fixed_end_moment_is_caught(method, monkeypatch):
    wrong = standard.w * standard.L**2 / Formula.of(10)
    monkeypatch.setitem(standard.STANDARD, "uniform", (wrong, wrong))
    with pytest.raises(tutor.CheckError):
        solution_of(PORTAL, method=method)


@pytest.mark.parametrize("method", METHODS)
def test_a_wrong_stiffness_is_caught(method, monkeypatch):
    stiffness, bending = model.FrameModel.stiffness, MemberMatrix._bending

    def stiffer(self):
        bending(self)
        self.k[2][2] *= 2

    monkeypatch.setattr(MemberMatrix, "_bending", stiffer)
    monkeypatch.setattr(model.FrameModel, "stiffness", lambda self, end: model.HELD if stiffness(self, end) else None)
    with pytest.raises(tutor.CheckError):
        solution_of(PORTAL, method=method)


@pytest.mark.parametrize(
    "option",
    [
        "pinned_ends: full",
        "page: {end_moments: anticlockwise}",
        "distribution: {order: one-at-a-time}",
        "distribution: {cycles: 2}",
    ],
)
def test_no_option_changes_an_answer(option):
    text = PORTAL + "method: [slope-deflection, moment-distribution]\nfind: [Mend(AB@B), FEM(BC@B), DF(AB@B), dx(B)]\n"
    usual, changed = solution_of(text), solution_of(text + option)
    assert changed.answers == usual.answers
    assert changed.steps != usual.steps
    assert false_statements(changed) == []


@pytest.mark.parametrize("order", ["all-at-once", "one-at-a-time"])
def test_a_table_adds_up_in_its_printed_figures(order):
    solution = solution_of(PORTAL + f"distribution: {{order: {order}}}", method="moment-distribution")
    table = step_of(solution, "distribution").table
    for index, column in enumerate(table.columns):
        if column.decimals is not None:
            *entries, whole = (row[index].fraction for row in table.rows[1:] if row[index] is not None)
            assert sum(entries) == whole
            assert all((entry * 10**column.decimals).denominator == 1 for entry in entries)


def test_each_joint_of_a_table_balances_exactly():
    text = PORTAL.replace("2*EI", "1.7*EI").replace("36", "17.3")
    sums = {
        line.symbol.index: line.value
        for line in step_of(solution_of(text, method="moment-distribution"), "distribution").sums
    }
    assert sums["B", "A"] == -sums["B", "C"]
    assert sums["C", "B"] == -sums["C", "D"]


def test_a_table_stops_after_the_cycles_that_are_asked_and_says_how_close_it_came():
    few, many = (
        solution_of(PORTAL + option, method="moment-distribution") for option in ("distribution: {cycles: 2}", "")
    )
    assert step_of(few, "distribution").cycles == 2
    assert float(step_of(few, "final_moments").gap.value) > 1 > 0.1 > float(step_of(many, "final_moments").gap.value)


def test_methods_in_a_list_share_their_fixed_end_moments():
    kinds = [step.kind for step in solution_of(PORTAL, method=[*METHODS, "force"]).steps]
    assert (kinds.count("fixed_end_moments"), kinds.count("agreement"), kinds.count("diagrams")) == (1, 1, 1)


def test_an_indeterminate_space_truss_goes_by_stiffness():
    solution = solution_of(
        TRIPOD + "section: {EA: 1000}\nfind: [N(AE), N(CE), N(DE), dy(E), dz(E)]", method="stiffness"
    )
    expected = {"N(AE)": -20, "N(CE)": -35, "N(DE)": -5, "dy(E)": -0.125, "dz(E)": 0.125}
    assert values(solution) == pytest.approx(expected)
    assert "Degrees of freedom" in tutor.to_html(solution)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (PORTAL + "symmetry: true", "no joint to match A"),
        (PORTAL.replace("[6, 1]", "[6, 0]") + "symmetry: true", "A and D are not supported alike"),
        (PORTAL + "pinned_ends: full", "is for slope-deflection or moment-distribution"),
        (PORTAL + "method: stiffness\nredundants: [Rx(A), Ry(A)]", "no use for `redundants`"),
        (PORTAL + "method: slope-deflection\ndeformations: [bending, axial]", "These methods do: force"),
        (PORTAL + "method: stiffness\nfind: ['K(dy(B), rot(B))']", "is held"),
        (PORTAL + "find: [Mend(BC@2)]", "does not name the end of a member"),
        (TRIPOD, "Use `method: stiffness`"),
    ],
)
def test_what_does_not_apply_is_refused(text, words):
    with pytest.raises(tutor.ProblemError, match=words):
        solution_of(text)


def test_a_swaying_portal_is_checked_by_its_horizontal_forces():
    solution = named("sway-portal")
    check = step_of(solution, "equilibrium_check").balance
    assert (check.body, check.axis) == ("whole", "x")
    taken = {each.results[0].symbol: each.balances[0] for each in step_of(solution, "reactions").solved}
    assert [taken[Name(foot, ("x",))].body for foot in "AD"] == ["part", "part"]


def test_the_drawn_parts_of_a_load_add_up_to_it():
    def forces(panel):
        found = Counter()
        for arrow in panel.drawing.arrows:
            found[arrow.at] += arrow.direction * float(arrow.label.value)
        return found

    actual, symmetric, antisymmetric = map(forces, step_of(named("half-a-portal"), "axis_of_symmetry").split)
    assert symmetric[2 + 4j] == symmetric[6 + 4j] == -30j
    assert all(symmetric[at] + antisymmetric[at] == actual[at] for at in {*actual, *symmetric})


@pytest.mark.parametrize("supports", ["{A: fixed, B: guided}", "{A: guided, B: fixed}"])
def test_a_guided_end_has_standard_results_of_its_own(supports):
    loads = "[{distributed: 12, on: AB}, {force: 30, on: AB, at: 1}, {force: 7, at: [A, B]}]"
    text = f"structure: beam\njoints: {{A: 0, B: 4}}\nsupports: {supports}\nloads: {loads}\n"
    solution = solution_of(text, method="slope-deflection")
    fixed = step_of(solution, "fixed_end_moments")
    assert (len(fixed.formulas.rows), fixed.sliding) == (2, ())
    assert solution.answers == solution_of(text).answers


def test_a_distribution_is_checked_by_the_rotation_of_a_joint():
    first, second = step_of(named("distribution-with-an-overhang"), "rotation_check").lines
    assert first.value == second.value != 0
    assert first.working != second.working


def test_only_the_forces_of_the_whole_structure_are_boxed():
    halves, _, whole = latex(named("half-a-portal"), "solution").partition("The whole structure")
    assert (r"\boxed{M" in halves, r"\boxed{M" in whole) == (False, True)


def test_a_part_of_the_load_that_bends_nothing_is_not_worked():
    text = PORTAL.replace("[6, 1]", "[6, 0]").replace("A: pin", "A: fixed").replace("{distributed: 36, on: BC}, ", "")
    kinds = [step.kind for step in solution_of(text + "symmetry: true", method="slope-deflection").steps]
    assert (kinds.count("half_structure"), kinds.count("joint_equations")) == (2, 1)
