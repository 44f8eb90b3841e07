"""The steps and choices of the force method, and answers that textbooks give in closed form."""

import pytest
import sympy

import tutor
from tests.support.examples import answers, named, refusal, step_of
from tests.support.pdfs import source_of
from tests.support.truth import false_statements
from tutor.log.formula import Name
from tutor.mechanics.core.compatibility import Compatibility

SPAN = "structure: beam\njoints: {A: 0, B: L}\n"
PORTAL = "structure: frame\njoints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}\nmembers: [AB, BC, CD]\n"


def solved(text):
    return tutor.solve(tutor.loads(text))


def test_the_steps_come_in_the_order_of_the_notes():
    assert [step.kind for step in named("l-frame-two-redundants").steps] == [
        "statement",
        "static_count",
        "redundants",
        "primary_forces",
        "primary_displacements",
        "flexibilities",
        "compatibility_equations",
        "reactions",
        "diagrams",
        "readings",
        "displacement_check",
    ]


def test_each_origin_is_where_the_expressions_are_shortest():
    rows = step_of(named("l-frame-two-redundants"), "primary_forces").portions.rows
    assert [(row[0].points, [*map(str, row[5].value.coefficients)]) for row in rows] == [
        (("B", "A"), ["-216"]),
        (("C", "B"), ["0", "0", "-6"]),
    ]


def test_the_common_factor_is_drawn_out():
    (system,) = step_of(named("l-frame-two-redundants"), "compatibility_equations").systems
    assert (str(system.matrix.factor), str(system.matrix.matrix)) == ("8/(3*EI)", "((8, -18), (-18, 81))")


@pytest.mark.parametrize(
    ("example", "forces", "leaves"),
    [
        ("propped-overhang", "By", "cantilever"),
        ("six-spans", "MAB MB MC MD ME MF", "spans"),
        ("symbolic-position", "MAB MBA", "simple"),
        ("portal-two-pins", "Dx", "simple"),
        ("gable", "Ex Ey ME", "cantilever"),
        ("two-storeys", "NG VG MG NH VH MH", "cantilevers"),
        ("twenty-five-bars", "NL1U2 NL2U3 NU3L4 NU4L5", "truss"),
        ("cable-stayed-bridge", "NBE NEF", "cantilever"),
    ],
)
def test_redundants_are_chosen_as_a_teacher_would(example, forces, leaves):
    step = step_of(named(example), "redundants")
    symbols = [each.force.symbol for each in step.released]
    assert (" ".join(name.letter + "".join(name.index) for name in symbols), step.leaves) == (forces, leaves)


def test_horizontal_reactions_are_left_out_unless_one_is_named():
    assert step_of(named("fixed-ends-half-loaded"), "static_count").degree == 2
    assert step_of(named("fixed-ends-central-load"), "static_count").degree == 3


def test_causes_of_displacement_are_kept_apart():
    lines = step_of(named("truss-heat-settlement-misfit"), "primary_displacements").lines
    assert {line.symbol: str(line.value) for line in lines if line.symbol.index[0] == "2"} == {
        Name("Delta", ("2", "T")): "41/7500",
        Name("Delta", ("2", "S")): "-3/1000",
        Name("Delta", ("2", "E")): "1/200",
    }


def test_equations_have_one_unknown_each_where_they_can():
    cases = step_of(named("truss-two-redundants"), "primary_statics").cases
    assert {len(solved.results) for case in cases for solved in case.solved} == {1}


def test_the_check_of_two_redundants_uses_another_primary_structure():
    solution = named("l-frame-two-redundants")
    used = {each.force.symbol for each in step_of(solution, "redundants").released}
    assert step_of(solution, "displacement_check").tested.symbol not in used


@pytest.mark.parametrize("example", ["six-spans", "truss-one-redundant", "spring-prop"])
def test_any_other_check_applies_every_unit_case(example):
    solution = named(example)
    unknowns = tuple(each.unknown for each in step_of(solution, "redundants").released)
    assert step_of(solution, "displacement_check").combined == unknowns


def test_wrong_redundants_fail_the_check(monkeypatch):
    true = Compatibility.redundants.func
    monkeypatch.setattr(Compatibility, "redundants", property(lambda self: [x + 1 for x in true(self)]))
    with pytest.raises(tutor.CheckError, match="check of compatibility"):
        solved(SPAN + "supports: {A: fixed, B: roller}\nloads: [{distributed: 3, on: AB}]\ngiven: {L: 4}")


def test_points_of_zero_shear_and_moment_are_exact():
    crossings = step_of(named("propped-cantilever-prop"), "diagrams").crossings
    assert [(each.component, str(each.x.value)) for each in crossings] == [("V", "3*L/8"), ("M", "3*L/4")]


def test_swelling_surds_go_over_to_decimals_and_say_so():
    assert step_of(named("twenty-five-bars"), "compatibility_equations").in_decimals
    assert "sqrt(13)" in named("turnbuckle").to_dict()["answers"]["X1"]["exact"]


@pytest.mark.parametrize(
    ("text", "known"),
    [
        (
            SPAN + "supports: {A: pin, B: roller}\nloads: [{distributed: [0, w], on: AB}]",
            {"max M": "w*L**2/(9*sqrt(3))", "min V": "-w*L/3", "rot(B)": "w*L**3/(45*EI)"},
        ),
        (
            SPAN + "supports: {A: fixed}\ndeformations: [bending, shear]\nloads: [{force: P, at: B}]",
            {"dy(B)": "-P*L**3/(3*EI) - P*L/GA", "U": "P**2*L**3/(6*EI) + P**2*L/(2*GA)"},
        ),
        (
            SPAN + "supports: {A: fixed, B: fixed}\nloads: [{settlement: t, at: A, direction: ccw}]",
            {"Rm(A)": "4*EI*t/L", "Rm(B)": "2*EI*t/L", "rot(A)": "t"},
        ),
        (
            SPAN + "supports: {A: fixed, B: {type: guided, normal: x}}\nloads: [{force: P, at: B}]",
            {"dy(B)": "-P*L**3/(12*EI)", "M(B)": "P*L/2"},
        ),
        (
            SPAN + "supports: {A: {type: pin, kr: k}, B: roller}\nloads: [{distributed: w, on: AB}]",
            {"Rm(A)": "w*L**3*k/(8*(k*L + 3*EI))"},
        ),
        (
            SPAN + "supports: {A: pin, B: pin}\nsection: {alpha: a}\nloads: [{temperature: t, on: AB}]",
            {"N(AB)": "-EA*a*t"},
        ),
        (
            SPAN + "supports: {A: pin, B: roller}\nloads: [{moment: C, on: AB, at: L/4}]",
            {"M(AB@L/4-)": "C/4", "M(AB@L/4+)": "-3*C/4", "V(AB@L/4)": "C/L", "Rx(B)": "0"},
        ),
        (
            "structure: frame\njoints: {A: [0, 0], B: [a, h]}\nmembers: [AB]\nsupports: {A: pin, B: pin}\n"
            "loads: [{distributed: w, on: AB, per: projection}]",
            {"Ry(A)": "w*a/2", "Rx(A)": "0", "max M": "w*a**2/8", "R(B)": "w*a/2"},
        ),
        (
            PORTAL + "supports: {A: pin, D: pin}\nloads: [{distributed: w, on: BC}]",
            {"Rx(A)": "w*L**3/(4*h*(2*h + 3*L))"},
        ),
        (
            PORTAL + "supports: {A: fixed, D: fixed}\nloads: [{force: P, at: B, direction: right}]",
            {"Rm(A)": "P*h*(3*h + L)/(2*(6*h + L))", "dx(B)": "P*h**3*(3*h + 2*L)/(12*EI*(6*h + L))"},
        ),
        (
            "structure: truss\njoints: {A: [-a, h], B: [0, h], C: [a, h], D: [0, 0]}\nmembers: [AD, BD, CD]\n"
            "supports: {A: pin, B: pin, C: pin}\nloads: [{force: P, at: D}]",
            {"N(BD)": "P/(1 + 2*h**3/sqrt(a**2 + h**2)**3)"},
        ),
    ],
)
def test_closed_forms(text, known):
    solution = solved(f"{text}\nfind: {list(known)}")
    for name, formula in known.items():
        symbols = {letter: sympy.Symbol(letter, positive=True) for letter in [*"wLPtkaCh", "EI", "EA", "GA"]}
        values = {symbol: sympy.Rational(index + 3, 7) for index, symbol in enumerate(symbols.values())}
        found, true = (each.subs(values) for each in (solution.answers[name].exact, sympy.sympify(formula, symbols)))
        assert float(found) == pytest.approx(float(true), rel=1e-12), name
    assert false_statements(solution) == []


def test_an_extreme_that_depends_on_the_symbols_is_refused_until_they_have_typical_values():
    text = "structure: beam\njoints: {A: 0, B: L, C: 3*L/2}\nsupports: {A: pin, B: roller}\nfind: [max M]\n"
    text += "loads: [{force: P, on: AB, at: L/2}, {force: Q, at: C}]\n"
    assert "depends on the values" in str(refusal(text))
    assert answers(text + "typical: {P: 10, Q: 1}") == {"max M": "L*P/4 - L*Q/4"}


def test_a_cable_that_may_go_slack_is_pointed_out():
    text = "structure: frame\njoints: {A: [0, 0], B: [4, 0], C: [0, 3]}\nmembers: {AB: {}, BC: {type: cable}}\n"
    text += "supports: {A: pin, C: pin}\nloads: [{force: P, at: B}, {force: Q, at: B, direction: up}]"
    assert [span.points for span in step_of(solved(text), "bar_forces").doubtful_cables] == [("B", "C")]


def test_a_sloping_beam_between_pins_may_settle_without_stretching():
    text = "structure: frame\njoints: {A: [0, 0], B: [4, 3]}\nmembers: [AB]\nsupports: {A: pin, B: pin}\n"
    assert answers(text + "loads: [{settlement: 10 mm, at: [A, B]}]\nfind: [rot(A), N(AB)]") == {
        "rot(A)": "0",
        "N(AB)": "0",
    }


def test_a_compound_truss_is_opened_by_a_section():
    text = "structure: truss\njoints: {A: [0, 0], B: [12, 0], C: [6, 9], D: [4, 2], E: [9, 2], F: [5, 5]}\n"
    text += "members: [AB, BC, CA, DE, EF, FD, AD, BE, CF]\nsupports: {A: pin, B: roller}\nloads: [{force: 20, at: D}]"
    first, *others = step_of(solved(text), "joints").bodies
    assert [bar.points for bar in first.cut] == [("A", "D"), ("B", "E"), ("C", "F")]
    assert not any(body.cut for body in others)


@pytest.mark.parametrize("example", ["inclined-roller", "load-on-a-hinge", "warren-truss", "three-hinged-frame"])
def test_a_determinate_structure_is_checked_by_an_unused_equation(example):
    used = [balance for solved in step_of(named(example), "reactions").solved for balance in solved.balances]
    check = step_of(named(example), "equilibrium_check").balance
    assert (check.axis, check.about, check.points) not in [(b.axis, b.about, b.points) for b in used]
    assert check.body == "part" or (check.axis, check.about) not in [(b.axis, b.about) for b in used if b.about]
    assert len(check.equation.left.terms) > 1


def test_a_redundant_that_is_kept_as_a_symbol_is_boxed_with_its_sign():
    text = PORTAL.replace("C: [L, h], D: [L, 0]", "C: [L, h + f], D: [2L, h], E: [2L, 0]").replace("CD]", "CD, DE]")
    text += "supports: {A: pin, E: pin}\nloads: [{distributed: w, on: [BC, CD], per: projection}]"
    step = step_of(solved(text), "compatibility_equations")
    assert step.kept_as_symbols
    assert (step.results[0].sense.sign, float(step.results[0].value.at(dict.fromkeys("wLhf", 1))) < 0) == (None, True)


def test_a_factor_that_a_root_hides_is_cancelled_from_a_redundant():
    text = "structure: truss\njoints: {A: [0, 0], B: [0, h], C: [b, h], D: [b, 0]}\nmembers: [AB, BC, CD, AD, AC, BD]\n"
    text += "supports: {A: pin, D: roller}\nloads: [{force: P, at: B, direction: right}]"
    assert not step_of(solved(text), "compatibility_equations").kept_as_symbols
    assert answers(text)["N(BC)"] == "-P/2"


@pytest.mark.parametrize(
    ("acting", "reason"),
    [
        ("loads: [{force: 10, at: B, direction: right}]", "Where the loads strain the primary structure"),
        ("loads: [{settlement: 0.01, at: B}]", "There is no load"),
    ],
)
def test_a_vanishing_gap_is_given_its_true_reason(acting, reason):
    beam = "structure: beam\njoints: {A: 0, B: 4}\nsupports: {A: fixed, B: roller}\nredundants: [Ry(B)]\n"
    assert reason in source_of(beam + acting)
