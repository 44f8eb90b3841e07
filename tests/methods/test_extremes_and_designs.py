"""Extreme and relative displacements, lane loads, floor beams, and every root of a design."""

from itertools import product

import pytest
import sympy

import tutor
from tests.support.examples import answers, refusal, step_of
from tests.support.structures import KINDS, ends, is_beam, length, solved, stable_structure

SPAN = "structure: beam\njoints: {A: 0, B: 10}\nsupports: {A: pin, B: roller}\n"
TWO_SPANS = "structure: beam\njoints: {A: 0, B: 10, C: 22}\nsupports: {A: pin, B: roller, C: roller}\n"


def values(text):
    return {name: answer.value for name, answer in tutor.solve(tutor.loads(text)).answers.items()}


@pytest.mark.parametrize(("kind", "seed"), list(product(KINDS, range(5))))
def test_no_point_moves_farther_than_the_extremes(kind, seed):
    spec = stable_structure(kind, seed)
    beams = [name for name in spec["members"] if is_beam(spec, name)]
    places = [
        f"{name}@{length(spec, name) * share:.4f}" for name in beams for share in (0.013, 0.27, 0.51, 0.73, 0.987)
    ]
    places += [joint for joint in spec["joints"] if not any(joint in ends(name) for name in beams)]
    for axis in ("dx", "dy"):
        find = [f"max {axis}", f"min {axis}", f"max abs({axis})", *(f"{axis}({place})" for place in places)]
        greatest, least, largest, *moved = (answer.value for answer in solved(spec | {"find": find}).answers.values())
        assert largest == pytest.approx(max(greatest, -least))
        assert least - 1e-12 <= min(moved) <= max(moved) <= greatest + 1e-12
        assert max(map(abs, moved)) >= 0.85 * largest


def test_the_greatest_deflection_in_symbols():
    text = "structure: beam\njoints: {A: 0, B: L}\nsupports: {A: pin, B: roller}\nfind: [min dy]\n"
    assert answers(text + "loads: [{distributed: w, on: AB}]") == {"min dy": "-5*L**4*w/(384*EI)"}
    assert answers(text + "loads: [{moment: M, at: B}]") == {"min dy": "-sqrt(3)*L**2*M/(27*EI)"}


def test_a_quantity_of_one_sign_has_only_one_extreme_worked():
    solution = tutor.solve(tutor.loads(SPAN + "loads: [{distributed: 2, on: AB}]\nfind: [max abs(M)]"))
    assert [line.value for line in step_of(solution, "largest_in_size").extremes] == [25]


@pytest.mark.parametrize(
    "route", ["unit-load", "diagrams", "tables", "moment-area", "double-integration", "castigliano"]
)
def test_a_relative_displacement_is_the_difference(route):
    text = TWO_SPANS + "section: {EI: 900}\nloads: [{force: 7, on: AB, at: 4}]\n"
    text += f"displacements: {route}\nfind: [dy(AB@4), dy(BC@5), dy(AB@4) - dy(BC@5), rot(A), rot(C), rot(A) - rot(C)]"
    first, second, gap, left, right, turn = values(text).values()
    assert (gap, turn) == pytest.approx((first - second, left - right))


@pytest.mark.parametrize("quantity", ["max M(AB@4)", "min M(B)", "max Ry(B)", "min V(BC@3)"])
def test_wheels_and_a_lane_load_add_up_at_one_section(quantity):
    loads = ["loads: [100, 60], spacing: [3]", "distributed: 9"]
    together, wheels, lane = (
        values(TWO_SPANS + f"moving: {{{load}}}\nfind: [{quantity}]")[quantity] for load in (", ".join(loads), *loads)
    )
    assert together == pytest.approx(wheels + lane)


def test_the_worst_section_under_wheels_and_a_lane_load_beats_every_other():
    sections = [f"max M(BC@{step / 4})" for step in range(20, 36)]
    text = TWO_SPANS + "moving: {loads: [100, 60], spacing: [3], distributed: 9}\n"
    worst, *others = values(text + f"find: [max M, {', '.join(sections)}]").values()
    assert max(others) <= worst < 1.001 * max(others)


def test_on_a_simple_span_it_has_a_formula():
    text = "structure: beam\njoints: {A: 0, B: L}\nsupports: {A: pin, B: roller}\n"
    assert answers(text + "moving: {loads: [P], distributed: w}\nfind: [max M]") == {"max M": "L**2*w/8 + L*P/4"}


def test_floor_beams_make_the_line_straight_between_them():
    text = "structure: beam\njoints: {A: 0, B: 4, C: 8, D: 12, E: 16}\nsupports: {A: pin, C: roller, E: roller}\n"
    find = "find: [IL M(AB@2) at 4, IL M(AB@2) at 8, IL M(AB@2) at 5]\n"
    at_b, at_c, _ = values(text + find).values()
    decked = values(text + find + "influence: {deck: [A, B, C, D, E]}")
    assert list(decked.values()) == pytest.approx([at_b, at_c, 0.75 * at_b + 0.25 * at_c])


DESIGN = SPAN + "loads: [{force: 10, on: AB, at: a}, {distributed: 2, on: AB}]\n"


@pytest.mark.parametrize(("typical", "sign"), [(4, -1), (7, 1)])
def test_a_typical_value_picks_one_of_two_roots_near_a_peak(typical, sign):
    solution = tutor.solve(
        tutor.loads(DESIGN + f"design: {{unknown: a, so_that: max M = 49}}\ntypical: {{a: {typical}}}")
    )
    assert solution.answers["a"].value == pytest.approx(5 + sign * 0.5**0.5)
    assert [float(line.value) for line in step_of(solution, "design").rivals] == pytest.approx([5 - sign * 0.5**0.5])


def test_a_root_that_only_touches_is_found():
    assert answers(DESIGN + "design: {unknown: a, so_that: max M = 50}")["a"] == "5"


def test_a_target_beyond_the_peak_has_no_root():
    assert "No positive a" in str(refusal(DESIGN + "design: {unknown: a, so_that: max M = 50.01}"))


def test_two_roots_in_symbols_need_a_typical_value():
    text = "structure: beam\njoints: {A: 0, B: L}\nsupports: {A: pin, B: roller}\nloads: [{force: P, on: AB, at: a}]\n"
    text += "design: {unknown: a, so_that: max M = 3*P*L/16}\n"
    assert "L/4 or 3*L/4" in str(refusal(text))
    assert answers(text + "typical: {a: 3, L: 4}")["a"] == "3*L/4"


def test_an_angle_is_designed_in_degrees():
    text = "structure: truss\njoints: {A: [-2*tan(theta), 2], C: [2*tan(theta), 2], D: [0, 0]}\nmembers: [AD, CD]\n"
    text += "supports: {A: pin, C: pin}\nloads: [{force: 10, at: D}]\ndesign: {unknown: theta, so_that: N(AD) = 10}"
    angle = tutor.solve(tutor.loads(text)).answers["theta"]
    assert (angle.exact, angle.unit) == (sympy.Integer(60), "deg")


def test_with_shear_strain_a_fixed_couple_is_not_read_from_the_slope_of_a_line():
    text = TWO_SPANS + "section: {EI: 9000, GA: 5000}\ndeformations: [bending, shear]\n"
    text += "loads: [{moment: 15, on: AB, at: 4}]\nfind: [Ry(A)]\n"
    assert values(text + "influence: {of: [Ry(A)]}") == values(text)
