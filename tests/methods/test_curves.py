"""Arches and cables are in equilibrium, and arches agree with a finely divided frame in PyNite."""

from itertools import pairwise
from math import asin, cos, dist, hypot
from random import Random

import pytest
from Pynite import FEModel3D

from tests.support.examples import answers, refusal, step_of
from tests.support.structures import solved
from tests.support.truth import false_statements
from tutor.output.latex.documents import latex
from tutor.output.latex.tex import typeset

PIECES, EI, EA, ALPHA = 120, 4e5, 6e6, 1e-5


def random_arch(seed):
    random = Random(f"arch-{seed}")
    span, hinges, shape = random.choice([20, 24, 30]), (3, 2, 0)[seed % 3], ("parabolic", "circular")[seed // 3 % 2]
    arch = {"shape": shape, "span": span, "rise": random.choice([4, 5, 7.5]), "hinges": hinges}
    arch |= {"inertia": random.choice(["secant", "constant"]), "right_level": random.choice([0, 0, 1.5, -2])}
    arch |= {"tie": {"EA": 3e5}} if hinges and not arch["right_level"] and random.random() < 0.4 else {}
    a, b, c = sorted(span * step / 10 for step in random.sample([1, 2, 3, 4, 6, 7, 8, 9], 3))
    more = [
        {"distributed": random.choice([8, [3, 12]]), "from": a, "to": c},
        {"force": [15, -10], "at": c},
        {"moment": 30, "at": a},
        {"distributed": 5, "to": c, "direction": "right", "per": "projection"},
        *[{"distributed": [2, 6], "from": b, "direction": "left"}] * (shape == "parabolic"),
        {"temperature": 20},
        {
            "settlement": 0.01,
            "at": "B",
            "direction": random.choice(["right", "down"] if "tie" not in arch else ["down"]),
        },
    ]
    loads = [{"force": 50, "at": b}, *(load for load in more if random.random() < 0.45)]
    spec = {"structure": "arch", "arch": arch, "section": {"EI": EI, "EA": EA, "alpha": ALPHA}, "loads": loads}
    return spec | {"deformations": ["bending", "axial"]}


def divided(spec, heights, crown):
    """The reactions at A and B of a frame of short straight members."""
    arch, model = spec["arch"], FEModel3D()
    span, points = arch["span"], sorted(heights.items())
    model.add_material("m", 1, 1, 0.3, 0)
    for x, y in points:
        model.add_node(str(x), x, y, 0)
        model.def_support(str(x), False, False, True, True, True, False)
    ends, fixed = (str(points[0][0]), str(points[-1][0])), not arch["hinges"]
    model.def_support(ends[0], True, True, True, True, True, fixed)
    model.def_support(ends[1], "tie" not in arch, True, True, True, True, fixed)
    if "tie" in arch:
        model.add_section("tie", arch["tie"]["EA"], 1, 1e-6, 1)
        model.add_member("tie", *ends, "m", "tie")
    for (a, ya), (b, yb) in pairwise(points):
        length, name = hypot(b - a, yb - ya), f"{a}-{b}"
        model.add_section(name, EA, EI, EI * (length / (b - a) if arch["inertia"] == "secant" else 1), 1)
        model.add_member(name, str(a), str(b), "m", name)
        if b == crown and arch["hinges"] == 3:
            model.def_releases(name, Rzj=True)
        for load in spec["loads"]:
            start, end = load.get("from", 0), load.get("to", span)
            if "distributed" in load and start < (a + b) / 2 < end:
                first, last = (
                    load["distributed"] if isinstance(load["distributed"], list) else [load["distributed"]] * 2
                )
                size = (first + (last - first) * ((a + b) / 2 - start) / (end - start)) * (
                    abs(yb - ya) if "per" in load else b - a
                )
                way, sign = {"right": ("FX", 1), "left": ("FX", -1), None: ("FY", -1)}[load.get("direction")]
                for node in (a, b):
                    model.add_node_load(str(node), way, sign * size / 2)
            if "temperature" in load:
                for node, sign in ((a, -1), (b, 1)):
                    for way, part in (("FX", b - a), ("FY", yb - ya)):
                        model.add_node_load(str(node), way, sign * EA * ALPHA * load["temperature"] * part / length)
    for load in spec["loads"]:
        if "force" in load:
            parts = load["force"] if isinstance(load["force"], list) else [0, -load["force"]]
            for way, size in zip(("FX", "FY"), parts, strict=True):
                model.add_node_load(str(float(load["at"])), way, size)
        elif "moment" in load:
            model.add_node_load(str(float(load["at"])), "MZ", load["moment"])
        elif "settlement" in load:
            way, sign = ("DX", 1) if load["direction"] == "right" else ("DY", -1)
            model.def_node_disp(ends[1], way, sign * load["settlement"])
    model.analyze_linear(check_stability=False)
    return [getattr(model.nodes[end], f"Rxn{way}")["Combo 1"] for end in ends for way in ("FX", "FY", "MZ")]


def axis_of(arch):
    """The crown's distance and the height at any x, found apart from tutor."""
    span, rise, level = arch["span"], arch["rise"], arch["right_level"]

    def height(x, crown):
        if arch["shape"] == "parabolic":
            return rise * (1 - (x / crown - 1) ** 2)
        radius = (crown**2 + rise**2) / (2 * rise)
        return rise - radius * (1 - cos(asin(min(1, abs(x - crown) / radius))))

    low, high = 0.25 * span, 0.75 * span
    for _ in range(60):
        low, high = (middle, high) if height(span, middle := (low + high) / 2) < level else (low, middle)
    crown = round(low, 9)
    return crown, lambda x: height(x, crown)


@pytest.mark.parametrize("seed", range(12))
def test_an_arch_agrees_with_a_divided_frame(seed):
    spec = random_arch(seed)
    span, (crown, height) = spec["arch"]["span"], axis_of(spec["arch"])
    places = [x for step in range(PIECES + 1) if abs((x := round(span * step / PIECES, 9)) - crown) > 0.03]
    asked = [f"R{axis}({end})" for end in "AB" for axis in "xym"]
    solution = solved(spec | {"find": [*asked, "M(C)", "N(1.3)", "max M", "min M", "M(7.7)"]})
    *found, at_crown, _, greatest, least, sampled = (answer.value for answer in solution.answers.values())
    expected = divided(spec, {x: height(x) for x in (*places, crown)}, crown)
    assert found == pytest.approx(expected, abs=3e-3 * max(map(abs, expected)))
    assert least <= sampled <= greatest
    assert abs(at_crown) < 1e-20 or spec["arch"]["hinges"] < 3
    assert false_statements(solution) == []
    assert seed % 4 or typeset(latex(solution)).overfull == ()


def test_rib_shortening_is_left_out_unless_it_is_asked_for():
    spec = random_arch(1)
    stiff = spec | {"section": spec["section"] | {"EA": 1e20}, "find": ["Rx(A)"]}
    bending = spec | {"deformations": ["bending"], "find": ["Rx(A)"]}
    assert solved(bending).answers["Rx(A)"].value == pytest.approx(solved(stiff).answers["Rx(A)"].value)


def random_cable(seed):
    random = Random(f"cable-{seed}")
    span, level = random.choice([20, 36]), random.choice([0, 2, -1.5])
    given = [{"sag": 4}, {"sag": 3, "sag_at": 7}, {"length": span * 1.08}][seed % 3]
    more = [{"force": 25, "at": 13}, {"distributed": 3}, {"distributed": [1, 5], "from": 2, "to": 11}]
    loads = [{"force": 40, "at": 6}] * (seed % 5 > 0) + [load for load in more if random.random() < 0.5]
    cable = {"span": span, "right_level": level} | given
    return {"structure": "cable", "cable": cable, "loads": loads or more[1:2]}


@pytest.mark.parametrize("seed", range(18))
def test_a_cable_has_no_moment_and_fits_what_is_given(seed):
    spec = random_cable(seed)
    cable, span = spec["cable"], spec["cable"]["span"]
    places = [step / 4 for step in range(span * 4 + 1)]
    solution = solved(
        spec | {"find": ["H", "Ry(A)", "Ry(B)", "length", "max T", "max sag", *(f"sag({x})" for x in places)]}
    )
    pull, left, right, length, tension, deepest, *sags = (answer.value for answer in solution.answers.values())

    def loads_before(x):
        for load in spec["loads"]:
            start, end = load.get("from", 0), load.get("to", span)
            first, last = [*w] if isinstance(w := load.get("distributed", 0), list) else [w, w]
            yield from [(load["force"], load["at"])] * (load["at"] < x) if "force" in load else ()
            if (run := min(x, end) - start) > 0:
                yield from (
                    (first * run, start + run / 2),
                    ((last - first) / (end - start) * run**2 / 2, start + run * 2 / 3),
                )

    for x, sag in zip(places, sags, strict=True):
        assert left * x - pull * sag - sum(size * (x - at) for size, at in loads_before(x)) == pytest.approx(
            0, abs=1e-7
        )
    assert (left + right, sags[-1]) == pytest.approx(
        (sum(size for size, _ in loads_before(span)), -cable["right_level"])
    )
    assert sum(dist(*pair) for pair in pairwise(zip(places, sags, strict=True))) == pytest.approx(length, rel=1e-4)
    assert (tension, deepest) == pytest.approx((hypot(pull, max(left, right)), max(sags)), rel=1e-3)
    assert cable.get("sag", length) == pytest.approx(
        sags[28] if "sag_at" in cable else deepest if "sag" in cable else length
    )
    assert cable.get("length", length) == pytest.approx(length)
    assert false_statements(solution) == []
    assert seed % 4 or typeset(latex(solved(spec))).overfull == ()


@pytest.mark.parametrize("seed", range(9))
def test_an_arch_line_equals_a_direct_solve(seed):
    spec = random_arch(seed) | ({"deformations": ["bending"]} if seed % 2 else {})
    asked = ["H", "M(6)", "N(6)", "V(6)", "Ry(A)"]
    solution = solved(spec | {"loads": [], "find": [f"IL {q} at {x}" for x in (3.3, 14) for q in asked]})
    direct = [
        a.value
        for x in (3.3, 14)
        for a in solved(spec | {"loads": [{"force": 1, "at": x}], "find": asked}).answers.values()
    ]
    assert [answer.value for answer in solution.answers.values()] == pytest.approx(direct)
    assert false_statements(solution) == []
    assert typeset(latex(solution)).overfull == ()


@pytest.mark.parametrize("seed", [1, 2, 4, 5])
def test_a_warm_cable_changes_as_a_longer_one_would(seed):
    spec = random_cable(seed) | {"section": {"alpha": 1e-6}}
    spec["cable"] = {
        "span": spec["cable"]["span"],
        "right_level": spec["cable"]["right_level"],
        "length": spec["cable"]["span"] * 1.01,
    }
    longer = spec | {"cable": spec["cable"] | {"length": round(spec["cable"]["length"] * (1 + 1e-5), 10)}}
    before, after = (
        [a.value for a in solved(each | {"find": ["H", "max T"]}).answers.values()] for each in (spec, longer)
    )
    warm = solved(spec | {"loads": [*spec["loads"], {"temperature": 10}], "find": ["delta_H", "delta_T"]})
    assert [a.value for a in warm.answers.values()] == pytest.approx(
        [b - a for a, b in zip(before, after, strict=True)], rel=0.06
    )


ARCH = "structure: arch\narch: {shape: parabolic, span: 20, rise: 5, hinges: 3}\n"
LOADED = ARCH + "loads: [{force: 10, at: 4}]\n"
CABLE = "structure: cable\nloads: [{force: 10, at: 4}]\n"
BEAM = "structure: beam\njoints: {A: 0, B: 6}\nsupports: {A: pin, B: roller}\n"


def test_a_warm_arch_rises_and_thrusts_less():
    text = (
        ARCH + "section: {alpha: 1e-5}\nloads: [{distributed: 10}, {temperature: 20}]\nfind: [H, delta_rise, delta_H]"
    )
    assert answers(text) == {"H": "100", "delta_rise": "1/200", "delta_H": "-1/10"}


def test_the_thrust_of_a_two_hinged_semicircle_under_a_uniform_load():
    text = "structure: arch\narch: {shape: semicircular, span: 2R, hinges: 2}\nloads: [{distributed: w}]\nfind: [H]"
    assert answers(text) == {"H": "4*R*w/(3*pi)"}


def test_a_design_keeps_its_other_symbols():
    text = (
        BEAM.replace("6", "L")
        + "loads: [{distributed: w, on: AB}]\ndesign: {unknown: w, so_that: dy(AB@L/2) = -L/384}\n"
    )
    assert answers(text + "find: [w, Ry(A)]") == {"w": "EI/(5*L**3)", "Ry(A)": "EI/(10*L**2)"}


def test_a_design_is_found_by_trial_where_the_peak_moves():
    spec = {
        "structure": "beam",
        "joints": {"A": 0, "B": 6},
        "supports": {"A": "pin", "B": "roller"},
        "find": ["P", "max M"],
    }
    loads = [{"distributed": 10, "on": "AB"}, {"force": "P", "on": "AB", "at": 2}]
    solution = solved(spec | {"loads": loads, "design": {"unknown": "P", "so_that": "max M = 61.25"}})
    assert [answer.value for answer in solution.answers.values()] == pytest.approx([15, 61.25])
    assert step_of(solution, "design").trials


def test_a_design_for_a_stress_or_a_sag():
    cable = "structure: cable\nloads: [{distributed: w}]\ncable: {span: 40, sag: d}\nsection: {A: 1000 mm^2}\n"
    assert answers(cable + "given: {d: 7.5}\ndesign: {unknown: w, so_that: max stress = 500 MPa}\nfind: [w]") == {
        "w": "15"
    }
    assert answers(cable + "given: {w: 15}\ndesign: {unknown: d, so_that: max T = 500}\nfind: [d]") == {"d": "15/2"}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CABLE + "cable: {span: 12, right_level: 5, length: 13}", "no longer than the straight line"),
        (CABLE + "cable: {span: 12, sag: 1, right_level: -2}", "not below the end B"),
        (CABLE + "cable: {span: 12}", "either its `sag` or its `length`"),
        (CABLE + "cable: {span: 3, sag: 1}", "off the span"),
        (CABLE.replace("10,", "10, direction: up,") + "cable: {span: 9, sag: 1}", "would have to push"),
        (CABLE.replace("10,", "10, direction: 200,") + "cable: {span: 9, sag: 1}", "only vertical"),
        (CABLE + "cable: {span: 9, sag: 1}\nfind: [T(4)]", "T(4-) or T(4+)"),
        (CABLE + "cable: {span: 9, sag: 1}\nfind: [backstay]", "needs a tower"),
        (CABLE + "cable: {span: 9, sag: 1}\nfind: [M(2)]", "not a quantity of a cable"),
        (LOADED.replace("hinges: 3", "hinges: 3, right_level: 6"), "not above the abutment"),
        (LOADED.replace("parabolic", "circular").replace("5", "12"), "more than a semicircle"),
        (LOADED.replace("hinges: 3", "hinges: 1"), "cannot be `1`"),
        (LOADED.replace("at: 4", "at: 4, direction: right") + "find: [H]", "Rx(A)"),
        (LOADED + "supports: {A: pin}", "not a key of an arch"),
        (LOADED + "find: [delta_rise]", "needs a change of temperature"),
        (BEAM + "loads: [{force: P, on: AB, at: 3}]\ndesign: {unknown: P, so_that: Ry(A) = -4}", "No positive P"),
        (BEAM + "loads: [{force: P, on: AB, at: 3}]\ndesign: {unknown: Q, so_that: Ry(A) = 4}", "not a symbol"),
        (BEAM + "loads: [{force: P, at: B}]\ndesign: {unknown: P, so_that: Ry(A) = 4}", "does not depend on P"),
    ],
)
def test_faults_are_named(text, words):
    assert words in str(refusal(text))
