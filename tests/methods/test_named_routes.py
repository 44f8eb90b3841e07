"""The routes that courses ask for by name agree with the mechanics core, and so do the smaller items of the notes."""

from itertools import count, islice

import pytest

import tutor
from tests.support.examples import answers, refusal
from tests.support.pdfs import text_of
from tests.support.structures import is_beam, solved, stable_structure
from tests.support.truth import evaluated
from tutor.output.latex.documents import latex
from tutor.output.latex.tex import typeset

SIMPLE = "structure: beam\njoints: {A: 0, B: 12}\nsupports: {A: pin, B: roller}\n"
DECK = """structure: frame
joints: {A: [0, 0], B: [4, 0], C: [8, 0], E: [0, 3]}
members: {AB: {}, BC: {}, BE: cable, CE: cable}
section: {EI: 20000, EA: 40000, alpha: 12e-6}
supports: {A: fixed, E: pin}
pulleys: [E]
loads: [{distributed: 10, on: [AB, BC]}, {temperature: 30, on: BE}]
"""


def plainly_loaded(spec):
    loads = [load for load in spec["loads"] if not {"temperature", "misfit", "settlement"} & load.keys()]
    return spec | {"loads": loads, "deformations": ["bending"]}


def at_the_sections(spec):
    return [f"{c}({name}@1.13)" for name in spec["members"] if is_beam(spec, name) for c in "MV"][:4]


def by_virtual_displacements(spec):
    bars = [f"N({name})" for name in spec["members"] if not is_beam(spec, name)]
    return spec | {"find": [*at_the_sections(spec), *bars[:3]]}, {"method": "virtual-displacements"}


def by_muller_breslau(spec):
    held = [f"Ry({name})" for name, kind in spec["supports"].items() if kind in ("pin", "roller", "fixed")]
    return spec | {"loads": [], "influence": {"of": [*held[:2], *at_the_sections(spec)]}}, {"method": "muller-breslau"}


def by_the_differential_equation(spec):
    first = next(iter(spec["members"]))
    find = [*at_the_sections(spec), f"dy({first}@1.13)", f"rot({first}@1.13)", "max M", "min dy"]
    return spec | {"find": find}, {"method": "differential-equation"}


def by_tables(spec):
    last = list(spec["members"])[-1]
    return plainly_loaded(spec) | {"find": [f"dy({last}@1.13)", f"rot({last}@1.13)"]}, {"displacements": "tables"}


@pytest.mark.parametrize(
    ("kind", "route"),
    [
        *((kind, by_virtual_displacements) for kind in ("beam", "frame", "truss", "mixed")),
        ("beam", by_muller_breslau),
        ("beam", by_the_differential_equation),
        ("beam", by_tables),
        ("frame", by_tables),
        ("truss", lambda spec: (plainly_loaded(spec), {"method": "lami"})),
        (
            "truss",
            lambda spec: (plainly_loaded(spec) | {"find": ["dx(U0)", "N(L0-U0)"]}, {"method": "castigliano-first"}),
        ),
    ],
)
@pytest.mark.slow
def test_a_route_gives_the_cores_answers_on_seeded_structures(kind, route):
    def wherever_it_applies():
        for seed in islice(count(), 200):
            spec, named = route(stable_structure(kind, seed))
            try:
                yield spec, solved(spec | named)
            except tutor.ProblemError as error:
                assert "does not apply" in str(error) or "rigid member" in str(error) or "leaves out" in str(error)

    cases = list(islice(wherever_it_applies(), 4))
    assert len(cases) == 4
    for spec, solution in cases:
        usual = {name: answer.value for name, answer in solved(spec).answers.items()}
        assert {name: answer.value for name, answer in solution.answers.items()} == pytest.approx(usual, abs=1e-9)
        assert evaluated(solution).false == []


def test_a_sine_load_gives_a_sine_curve():
    text = SIMPLE + "loads: [{distributed: 6*sin(pi*x/12), on: AB}]\nmethod: differential-equation\nfind: [dy(AB@6)]"
    assert answers(text) == answers(text.replace("differential-equation", "statics"))


def test_a_sketch_names_the_spans_to_load_and_prints_no_ordinate():
    text = "structure: beam\njoints: {A: 0, B: 7, C: 14, D: 21}\nsupports: {A: pin, B: roller, C: roller, D: roller}\n"
    solution = tutor.solve(tutor.loads(text + "influence: {of: [M(AB@3)]}\nmethod: muller-breslau\nsketch: true"))
    (step,) = (step for step in solution.steps if step.kind == "sketched_line")
    assert [["".join(span.points) for span in each.whole] for each in step.loaded] == [["AB", "CD"], ["BC"]]
    assert step.figure.drawing.ordinates == ()


@pytest.mark.parametrize("method", ["force", "least-work"])
def test_a_cable_over_a_pulley_has_one_tension(method):
    found, tied = answers(DECK + f"method: {method}"), answers(DECK.replace("pulleys: [E]", ""))
    assert (found["N(BE)"] == found["N(CE)"], tied["N(BE)"] == tied["N(CE)"]) == (True, False)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (DECK + "method: stiffness", "runs over a pulley"),
        (DECK.replace("[E]", "[B]"), "needs just two cables, and B has 1"),
        (SIMPLE + "loads: [{force: 5, on: AB, at: 3}]\nmethod: muller-breslau", "for influence lines"),
        (SIMPLE + "influence: {of: [dy(AB@3)]}\nmethod: muller-breslau", "can be released"),
        (SIMPLE + "influence: {of: [Ry(A)]}\nsketch: true", "`sketch` is for muller-breslau"),
        (
            SIMPLE
            + "parts: {a: {loads: [{moment: 5, at: A}], method: statics}, b: [{moment: 5, at: B}], c: {sum: [a, b]}}",
            "cannot be in a `sum`",
        ),
        ("structure: arch\narch: {shape: parabolic, span: 9, rise: 2, hinges: 2, hinge_at: 3}", "this arch has none"),
        ("structure: arch\narch: {shape: parabolic, span: 9, rise: 2, hinges: 3, hinge_at: 9}", "not within the span"),
    ],
)
def test_it_is_refused_with_its_cause(text, cause):
    assert cause in str(refusal(text))


@pytest.mark.parametrize("shape", ["parabolic", "circular"])
def test_there_is_no_moment_at_a_third_hinge_wherever_the_load_is(shape):
    text = f"structure: arch\narch: {{shape: {shape}, span: 20, rise: 4, hinges: 3, hinge_at: 6}}\n"
    found = answers(text + "loads: [{force: 9, at: 13}]\nfind: [M(6), M(10), IL M(6) at 3, IL M(6) at 15]")
    assert [name for name, value in found.items() if value != "0"] == ["M(10)"]


def test_a_symbol_that_only_one_part_uses_can_be_set():
    text = (
        SIMPLE
        + "find: [Ry(B)]\nparts: {a: [{force: 8, on: AB, at: 6}],"
        + " b: {loads: [{force: P, on: AB, at: 6}], supports: {A: fixed, B: roller}}}"
    )
    assert answers(text, P=16) == {"(a) Ry(B)": "4", "(b) Ry(B)": "5"}


@pytest.mark.parametrize(
    ("text", "rules"),
    [
        (
            "structure: beam\njoints: {A: 0, B: 6, C: 12, D: 16}\nsupports: {A: pin, B: roller, C: roller, D: roller}\n"
            "loads: [{distributed: 12, on: AB}]\nmethod: [three-moment, force]\nfind: [M(B)]",
            ["three-moment equation", "laws of Betti and Maxwell"],
        ),
        (
            SIMPLE + "moving: {distributed: 10, length: 4}\ninfluence: {of: [M(AB@4)]}",
            ["worst position of a short load"],
        ),
        (SIMPLE + "moving: {loads: [40, 60], spacing: [2]}\nfind: [max M]", ["rule for the absolute maximum moment"]),
    ],
)
def test_a_rule_is_derived_once_and_only_on_request(text, rules):
    plain, derived = (tutor.solve(tutor.loads(text, page={"derivations": wanted})) for wanted in (False, True))
    page = " ".join(text_of(typeset(latex(derived, "solution")).pdf).split())
    assert [page.count(f"Derivation of the {rule}") for rule in rules] == [1] * len(rules)
    assert "derivation" not in [step.kind for step in plain.steps]
