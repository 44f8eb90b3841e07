"""Every route makes its own calculation, and all that apply agree."""

from math import dist

import pytest

import tutor
from tests.support.examples import ROOT, answers, named, refusal, step_of
from tests.support.routes import attempt, beam_with_sliders, continuous_beam, determinate_truss, some_displacements
from tests.support.second_solver import SecondSolver
from tests.support.structures import KINDS, solved, stable_structure
from tests.support.truth import false_statements, records
from tutor.log.formula import Line
from tutor.log.shared import Solved
from tutor.methods import registry
from tutor.methods.tables import standard_cases
from tutor.working.method import TrussMethod

SEEDS = range(5)
every_structure = pytest.mark.parametrize(("kind", "seed"), [(kind, seed) for kind in KINDS for seed in SEEDS])

ALONG_A_BEAM = tuple(name for name in registry.ROUTES if registry.route(name).along_a_beam)
FOR_TRUSSES = tuple(name for name in registry.METHODS if isinstance(registry.method(name), TrussMethod))


def assert_routes_agree(solution, routes):
    """By the table that the solution prints, and apart from the check that made it."""
    table = [step for step in solution.steps if step.kind == "agreement"][-1].table
    cells = [[cell for cell in row if isinstance(cell, Line)] for row in table.rows]
    by_quantity = zip(*cells, strict=True) if table.has("route") else cells
    for lines in by_quantity:
        assert len(lines) == len(routes)
        assert [float(line.value) for line in lines] == pytest.approx([float(lines[0].value)] * len(routes))
    assert false_statements(solution) == []


@every_structure
def test_routes_to_displacements_agree(kind, seed):
    spec = stable_structure(kind, seed)
    routes = ["unit-load", "castigliano", *["diagrams"] * (kind != "truss")]
    assert_routes_agree(solved(spec | {"displacements": routes, "find": some_displacements(spec, seed)}), routes)


@pytest.mark.parametrize("seed", range(12))
def test_routes_along_a_beam_agree(seed):
    spec = beam_with_sliders(seed) if seed % 3 else stable_structure("beam", seed)
    spec |= {"find": some_displacements(spec, seed)}
    routes = [
        "unit-load",
        *(route for route in ALONG_A_BEAM if route != "tables" or attempt(spec | {"displacements": route})),
    ]
    assert_routes_agree(solved(spec | {"displacements": routes}), routes)


@every_structure
def test_least_work_agrees_with_the_force_method(kind, seed):
    spec = stable_structure(kind, seed)
    if solution := attempt(spec | {"method": ["force", "least-work"]}):
        assert_routes_agree(solution, ["force", "least-work"])
    else:
        assert all(step.kind != "redundants" for step in solved(spec).steps)


@pytest.mark.parametrize("seed", range(16))
def test_three_moments_agree_with_the_force_method(seed):
    routes = ["three-moment", "force"]
    assert_routes_agree(solved(continuous_beam(seed) | {"method": routes}), routes)


@pytest.mark.parametrize("seed", range(12))
def test_routes_to_bar_forces_agree(seed):
    spec = determinate_truss(seed)
    routes = [route for route in FOR_TRUSSES if attempt(spec | {"method": route})]
    assert_routes_agree(solved(spec | {"method": routes}), routes)


@pytest.mark.parametrize("seed", range(6))
def test_every_joint_of_a_space_truss_balances(seed):
    spec = determinate_truss(seed, 3)
    solution = solved(spec)
    found = {name: answer.value for name, answer in solution.answers.items()}
    for joint, here in spec["joints"].items():
        for axis, letter in enumerate("xyz"):
            force = found.get(f"R{letter}({joint})", 0) + sum(
                it["force"][axis] for it in spec["loads"] if it["at"] == joint
            )
            for bar in (bar for bar in spec["members"] if joint in bar):
                there = spec["joints"][bar.replace(joint, "")]
                force += found[f"N({bar})"] * (there[axis] - here[axis]) / dist(here, there)
            assert force == pytest.approx(0, abs=1e-6)
    assert false_statements(solution) == []


@pytest.mark.parametrize("kind", KINDS)
def test_betti_uses_the_true_displacements(kind):
    spec = stable_structure(kind, 2)
    first, second = list(spec["joints"])[-1], list(spec["joints"])[1]
    systems = {"first": [{"force": 10, "at": first}], "second": [{"force": 7, "at": second, "direction": "right"}]}
    solution = solved(spec | {"reciprocal": systems})
    expected = SecondSolver(spec | {"loads": systems["second"]}).answers()[f"dy({first})"]
    assert float(step_of(solution, "reciprocity").movements[0].value) == pytest.approx(-expected, abs=1e-9)
    assert false_statements(solution) == []


def test_a_route_that_goes_wrong_is_an_error(monkeypatch):
    monkeypatch.setitem(standard_cases.SPAN_BY_HEART, 2, standard_cases.SPAN_BY_HEART[3])
    with pytest.raises(tutor.CheckError):
        tutor.solve(tutor.load(ROOT / "problems/displacements/quarter-point-every-way.yaml"))


def test_the_greatest_deflection_of_a_propped_cantilever():
    greatest = (
        [s for s in named("double-integration").steps if s.kind == "displacement_route"][-1].cases[0].working.greatest
    )
    assert float(greatest.x.value) == pytest.approx(12 * (1 - 5**-0.5))
    assert greatest.line.value.at({"EI": 1}) == pytest.approx(-50 * 12**3 / (48 * 5**0.5))


def test_the_conjugate_of_a_hinge_is_a_support():
    working = step_of(named("conjugate-beam-hinge"), "displacement_route").cases[0].working
    assert [(it.point, it.conjugate) for it in working.conversions] == [
        ("A", "free-end"),
        ("B", "support"),
        ("C", "simple-end"),
    ]


def test_a_fixed_end_is_a_span_of_no_length():
    pairs = step_of(named("three-moment-fixed-end"), "three_moments").pairs
    assert [(pair.point, pair.left is None) for pair in pairs] == [("A", True), ("B", False)]


@pytest.mark.parametrize(
    ("example", "form", "route"),
    [
        ("warren-truss", "simple", "joints"),
        ("compound-truss", "compound", "joints"),
        ("substitute-member", "complex", "substitute_member"),
    ],
)
def test_the_default_route_fits_the_truss(example, form, route):
    solution = tutor.solve(tutor.load(ROOT / f"problems/determinate/{example}.yaml", method="statics"))
    assert step_of(solution, "truss_form").form == form
    assert bool(form == "compound") == any(body.cut for body in getattr(step_of(solution, route), "bodies", ()))


def test_idle_bars_are_found_by_inspection():
    path = ROOT / "problems/determinate/sections-and-zero-force.yaml"
    zero = step_of(tutor.solve(tutor.load(path, method="joints")), "joints").zero
    assert [(it.joint, it.bars[0].points, it.reason) for it in zero] == [
        ("D", ("H", "D"), "line"),
        ("G", ("G", "C"), "line"),
    ]


def test_a_section_gives_each_bar_by_one_equation():
    step = step_of(named("sections-and-zero-force"), "sections")
    found = {it.results[0].symbol.index: it.balances for it in records(step) if isinstance(it, Solved)}
    assert [balance.about.points for balance in found["F", "G"]] == [("C",)]
    assert [balance.axis for balance in found["H", "C"]] == ["y"]


BEAM = "structure: beam\njoints: {A: 0, B: 4, C: 9}\nloads: [{distributed: 3, on: AC}]\nfind: [dy(AB@2)]\n"
PROPPED = BEAM + "supports: {A: fixed, C: roller}\n"
TRUSS = (
    "structure: truss\njoints: {A: [0, 0], B: [4, 0], C: [2, 2]}\nmembers: [AB, BC, CA]\nloads: [{force: 3, at: C}]\n"
)


@pytest.mark.parametrize(
    ("text", "reason", "offered"),
    [
        (TRUSS + "supports: {A: pin, B: roller}\ndisplacements: conjugate-beam", "this is a truss", "castigliano"),
        (TRUSS + "supports: {A: pin, B: pin}\nmethod: joints", "degree 1", "least-work"),
        (TRUSS + "supports: {A: pin, B: pin}\nmethod: three-moment", "straight beam", "force"),
        (TRUSS + "supports: {A: pin, B: roller}\nmethod: least-work", "determinate", "sections"),
        (PROPPED + "method: sections", "for a truss", "three-moment"),
        (PROPPED + "displacements: real-work", "single point load", "moment-area"),
        (PROPPED + "members: {AB: {EI: 2EI}}\nmethod: three-moment", "EI changes", "least-work"),
        (
            BEAM + "supports: {A: fixed, C: {ky: 9}}\nmembers: {AB: {EI: 2EI}}\ndisplacements: tables",
            "bending alone",
            "conjugate-beam",
        ),
        (BEAM + "supports: {A: fixed, C: {ky: 9}}\nmethod: three-moment", "spring at C", "force"),
    ],
)
def test_a_route_that_does_not_apply_is_refused_with_those_that_do(text, reason, offered):
    (fault,) = refusal(text).faults
    assert reason in fault.cause
    assert offered in fault.remedy
    assert fault.line == len(text.splitlines())


TRIPOD = (ROOT / "problems/space/space-truss.yaml").read_text("utf-8").partition("expect")[0]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("C: pin", "C: {holds: [x, y]}", "unstable"),
        ("[AD, BD, CD]", "[AD, BD, CD, AB]", "indeterminate to degree 1"),
        ("[6, -40, 9]", "[6, -40]", "x, y and z"),
        ("C: [0, 0, 3]", "C: [0, 3]", "2 coordinates"),
        ("structure: truss", "structure: frame", "space frame"),
        ("method: tension-coefficients", "method: sections", "plane structure"),
    ],
)
def test_a_space_structure_that_cannot_be_solved_is_refused(old, new, cause):
    assert cause in refusal(TRIPOD.replace(old, new)).faults[0].cause


def test_a_space_mechanism_is_found_by_rank():
    flat = TRIPOD.replace("C: [0, 0, 3]", "C: [1, 0, 0]").replace("tension-coefficients", "classify")
    assert [answers(flat)[name] for name in ("Ds", "mechanisms")] == ["0", "1"]
