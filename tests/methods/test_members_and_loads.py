"""Rigid and tapered members, curved loads, springs between members and slack cables, against other solutions."""

from math import log, pi, sin

import pytest
import sympy
from Pynite import FEModel3D

import tutor
from tests.support.examples import answers, refusal, step_of
from tests.support.truth import false_statements
from tutor.output.latex.documents import latex

SPAN = "structure: beam\njoints: {A: 0, B: 6}\nsupports: {A: pin, B: roller}\n"
PROPPED = SPAN.replace("A: pin", "A: fixed")
CANTILEVER = "structure: beam\njoints: {A: 0, B: L}\nsupports: {A: fixed}\n"
UNIFORM = "loads: [{distributed: 12, on: AB}]\n"


def solved(text, **options):
    solution = tutor.solve(tutor.loads(text, **options))
    assert solution.mismatches == ()
    return solution


def in_pynite(intensity, rigidity, pieces=120):
    """A propped cantilever of span 6 in short, uniform pieces: its prop, its end rotation and its lowest point."""
    model, step = FEModel3D(), 6 / pieces
    model.add_material("unit", 1, 1, 0.3, 0)
    for i in range(pieces + 1):
        model.add_node(f"N{i}", i * step, 0, 0)
        model.def_support(f"N{i}", True, i in (0, pieces), True, True, True, i == 0)
    for i in range(pieces):
        EI = rigidity((i + 0.5) * step)
        model.add_section(f"S{i}", 1, EI, EI, 1)
        model.add_member(f"M{i}", f"N{i}", f"N{i + 1}", "unit", f"S{i}")
        model.add_member_dist_load(f"M{i}", "FY", -intensity(i * step), -intensity((i + 1) * step))
    model.analyze_linear(check_stability=False)
    end = model.nodes[f"N{pieces}"]
    return [end.RxnFY["Combo 1"], end.RZ["Combo 1"], min(node.DY["Combo 1"] for node in model.nodes.values())]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("load", "intensity", "EI", "rigidity"),
    [
        ("x^2/2", lambda x: x * x / 2, "9000", lambda x: 9000),
        ("10*sin(pi*x/6)", lambda x: 10 * sin(pi * x / 6), "9000", lambda x: 9000),
        ("4*sqrt(x)", lambda x: 4 * x**0.5, "9000", lambda x: 9000),
        ("12", lambda x: 12, "9000*(2 - x/6)^3", lambda x: 9000 * (2 - x / 6) ** 3),
        ("x^2", lambda x: x * x, "9000*(1 + x/3)", lambda x: 9000 * (1 + x / 3)),
    ],
    ids=["parabola", "sine", "root", "tapered depth", "parabola on a taper"],
)
def test_loads_and_rigidities_in_x_agree_with_pynite(load, intensity, EI, rigidity):
    text = PROPPED + f"section: {{EI: {EI}}}\nloads: [{{distributed: {load}, on: AB}}]\nfind: [Ry(B), rot(B), min dy]"
    solution = solved(text)
    assert [answer.value for answer in solution.answers.values()] == pytest.approx(in_pynite(intensity, rigidity), 5e-4)
    assert false_statements(solution) == []


@pytest.mark.slow
def test_an_integral_with_no_closed_form_is_worked_in_numbers_and_the_page_says_so():
    solution = solved(PROPPED + "section: {EI: 5000*(2 + sin(x/2))}\n" + UNIFORM + "find: [Ry(B), rot(B)]")
    expected = in_pynite(lambda x: 12, lambda x: 5000 * (2 + sin(x / 2)))[:2]
    assert [answer.value for answer in solution.answers.values()] == pytest.approx(expected, 5e-4)
    assert "worked numerically" in latex(solution)


def test_a_load_with_no_closed_form_is_refused():
    assert "no closed form" in str(refusal(SPAN + "loads: [{distributed: sin(x^2), on: AB}]"))


@pytest.mark.parametrize("route", ["unit-load", "castigliano", "double-integration"])
def test_each_route_that_integrates_takes_a_sine_and_a_taper(route):
    sine = CANTILEVER + "loads: [{distributed: w*cos(pi*x/(2*L)), on: AB}]\n"
    solved(sine + "expect: {dy(B): -2*w*L^4*(pi^3 - 24)/(3*pi^4*EI)}", displacements=route)
    taper = CANTILEVER + "section: {EI: EI*(2 - x/L)}\nloads: [{force: P, at: B}]\n"
    solution = solved(taper + f"expect: {{dy(B): {0.5 - log(2):.9f}*P*L^3/EI}}", displacements=route)
    assert solution.answers["dy(B)"].exact.has(sympy.log(2))


@pytest.mark.parametrize("route", ["diagrams", "tables", "conjugate-beam", "moment-area"])
def test_the_routes_of_standard_shapes_refuse_them_by_name(route):
    asked = f"find: [rot(A)]\ndisplacements: {route}"
    curved = str(refusal(SPAN + "loads: [{distributed: x^2, on: AB}]\n" + asked))
    assert f"`{route}` does not apply" in curved and "curved" in curved and "double-integration" in curved
    assert "that of AB varies" in str(refusal(SPAN + UNIFORM + "section: {EI: 9*(1 + x)}\n" + asked))


def test_x_runs_from_the_first_joint_of_the_name():
    assert answers(SPAN + "loads: [{distributed: 2*x, on: AB}]")["Ry(A)"] == "12"
    assert answers(SPAN + "loads: [{distributed: 2*x, on: BA}]")["Ry(A)"] == "24"
    assert answers(SPAN + "loads: [{distributed: x^2, on: BA, from: 3}]")["Ry(B)"] == "99/8"


def test_an_x_that_has_a_value_is_no_distance():
    assert answers(SPAN + "given: {x: 5}\nloads: [{distributed: 2*x, on: AB}]")["Ry(A)"] == "30"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (SPAN + "loads: [{distributed: 2*x, on: AB}, {force: 3, on: AB, at: x}]", "`x`"),
        (SPAN + UNIFORM + "section: {EI: 100*(3 - x)}", "not greater than zero"),
        (SPAN + "loads: [{distributed: 1/(x - 2), on: AB}]", "may be zero"),
        (PROPPED + UNIFORM + "section: {EI: rigid}", "rigid"),
        (PROPPED + "loads: [{distributed: x^2, on: AB}]\nmethod: three-moment", "`three-moment` does not apply"),
        (PROPPED + "section: {EI: 9*(1 + x)}\ninfluence: {of: [Ry(B)]}", "rigidity varies"),
        (SPAN + "loads: [{distributed: x^2, on: AB}]\nmoving: {loads: [4]}", "curved load"),
        (SPAN.replace("pin", "roller") + UNIFORM + "find: [dx(B)]", "free to slide"),
        (SPAN + UNIFORM + "find: [dy(B) - rot(A)]", "of one kind"),
    ],
)
def test_what_has_no_sound_answer_is_refused(text, words):
    assert words in str(refusal(text))


def test_a_tapered_bar_stretches_by_its_integral():
    text = "structure: truss\njoints: {A: [0, 0], B: [5, 0]}\nmembers: {AB: {EA: 1000*(1 + x/5)}}\n"
    text += "supports: {A: pin, B: roller}\nloads: [{force: 10, at: B, direction: right}]\nfind: [dx(B)]"
    assert solved(text).answers["dx(B)"].value == pytest.approx(log(2) / 20)


def test_a_tall_frame_is_not_taken_for_a_flat_arch():
    text = "structure: frame\njoints: {A: [0, 0], B: [0, 200], C: [1, 200], D: [1, 0]}\nmembers: [AB, BC, CD]\n"
    assert answers(text + "supports: {A: pin, D: pin}\nloads: [{force: 1, at: B, direction: right}]")["Ry(D)"] == "200"


def test_a_tube_deflects_downward():
    text = CANTILEVER + "section: {I: pi*(D^4 - d^4)/64}\nloads: [{force: P, at: B}]\nfind: [dy(B)]"
    assert step_of(solved(text), "deflection").working.lines[-1].sense.sign == 1


@pytest.mark.parametrize("word", ["rigid", "inf", "infinite", "infinity", "∞"])
def test_a_rigid_beam_on_springs_moves_as_a_straight_line(word):
    text = f"structure: beam\njoints: {{A: 0, B: 2, C: 4}}\nsection: {{EI: {word}}}\n"
    text += "supports: {A: {ky: k}, B: {ky: k}, C: {ky: k}}\nloads: [{force: P, at: C}]\n"
    solved(text + "expect: {Ry(A): -P/6, Ry(B): P/3, Ry(C): 5*P/6, dy(C): -5*P/(6*k)}")


def test_a_rigid_member_is_the_limit_of_a_stiff_one_in_every_route_and_has_no_terms():
    text = "structure: beam\njoints: {A: 0, B: 2, C: 6}\nmembers: {AB: {EI: STIFF}, BC: {EI: 1}}\n"
    text += "supports: {A: fixed, C: roller}\nloads: [{distributed: 10, on: all}]\nfind: [Ry(C), rot(C)]"
    routes = ["unit-load", "diagrams", "conjugate-beam", "moment-area", "double-integration", "castigliano"]
    rigid, stiff = solved(text.replace("STIFF", "rigid"), displacements=routes), solved(text.replace("STIFF", "1e12"))
    assert [a.value for a in rigid.answers.values()] == pytest.approx([a.value for a in stiff.answers.values()])
    assert [len(each.shares) for each in step_of(rigid, "compatibility_equations").coefficients] == [1, 1]
    assert answers(text.replace("STIFF", "rigid"))["Ry(C)"] == "15"


def test_a_rigid_spring_is_a_support():
    assert answers(PROPPED.replace("roller", "{ky: rigid}") + UNIFORM) == answers(PROPPED + UNIFORM)


def test_a_spring_between_members_lies_between_a_hinge_and_a_joint():
    text = "structure: beam\njoints: {A: 0, B: 3, C: 6}\nsupports: {A: fixed, C: roller}\n"
    text += "loads: [{distributed: 4, on: all}]\nfind: [Ry(C)]\n"
    prop = solved(text + "hinges: {B: {kr: k}}").answers["Ry(C)"].exact
    k = sympy.Symbol("k", positive=True)
    assert str(prop.subs(k, 0)) == answers(text + "hinges: [B]")["Ry(C)"]
    assert str(sympy.limit(prop, k, sympy.oo)) == answers(text)["Ry(C)"]


COUNTERS = """
structure: truss
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [4, 3], F: [8, 3]}
members: {AB: {}, BC: {}, CD: {}, AE: {}, EF: {}, FD: {}, BE: {}, CF: {}, BF: {type: cable}, CE: {type: cable}}
supports: {A: pin, D: roller}
"""


@pytest.mark.parametrize(("at", "slack"), [("B", "CE"), ("C", "BF")])
def test_a_slack_cable_is_as_if_it_were_not_there(at, slack):
    text = COUNTERS + f"loads: [{{force: 30, at: {at}}}]"
    without = text.replace(f", {slack}: {{type: cable}}", "")
    assert answers(text) == answers(without) | {f"N({slack})": "0"}
    assert [span.points for span in step_of(solved(text), "slack_cables").slack] == [tuple(slack)]


def test_each_part_has_its_own_slack_cables():
    found = answers(COUNTERS + "parts: {a: {loads: [{force: 30, at: B}]}, b: {loads: [{force: 30, at: C}]}}")
    assert [found[f"({part}) N({cable})"] for part in "ab" for cable in ("BF", "CE")] == ["50/3", "0", "0", "50/3"]


def test_of_two_cables_that_both_push_only_one_need_be_slack():
    text = COUNTERS + "loads: [{force: 90, at: [E, F]}, {force: 3, at: B}]"
    solution = solved(text)
    assert len(step_of(solution, "slack_cables").trial.forces.rows) == 2
    assert (solution.answers["N(BF)"].value, solution.answers["N(CE)"].value) == pytest.approx((5 / 3, 0))


def test_a_guy_that_goes_slack_leaves_its_anchor_unloaded():
    text = "structure: frame\njoints: {A: [0, 0], B: [0, 8], C: [-6, 0], D: [6, 0]}\n"
    text += "members: {AB: {}, BC: {type: cable}, BD: {type: cable}}\nsupports: {A: pin, C: pin, D: pin}\n"
    solved(text + "loads: [{force: 6, at: B, direction: right}]\nexpect: {N(BC): 10, N(BD): 0, Rx(D): 0, Ry(A): 8}")


def test_a_beam_on_rollers_alone_has_no_horizontal_reaction():
    solution = solved(SPAN.replace("pin", "roller") + UNIFORM)
    assert list(solution.answers) == ["Ry(A)", "Ry(B)"]
    page = latex(solution)
    assert "no load pushes it that way" in page and "A_{x}" not in page


@pytest.mark.slow
def test_a_taper_and_a_curved_load_on_a_member_of_irrational_length_keep_their_figures():
    text = "structure: frame\njoints: {A: [0, 0], B: [1, 5], C: [6, 4]}\nsupports: {A: fixed, C: pin}\n"
    text += "members: [AB, BC]\nsection: {EI: 9000*(2 - x/20)^3}\nloads: [{distributed: 4*exp(-x/3), on: BA}]\n"
    assert step_of(solved(text), "displacement_check").working.lines[-1].value == 0
