"""Plastic collapse, and the approximate methods."""

from itertools import pairwise, product
from random import Random

import pytest

import tutor
from tests.support.examples import answers, refusal, step_of
from tests.support.structures import ends, length, solved
from tests.support.truth import evaluated, records
from tutor.log.formula import Line

SPAN = "structure: beam\njoints: {A: 0, B: 6}\nsection: {Mp: 90}\nsupports: {A: fixed, B: fixed}\n"


def yielding(kind, seed, *, spread):
    """A beam or a frame that has a load on every level member."""
    random = Random(f"{kind}-{seed}")
    stations = [0]
    for _ in range(random.randint(2, 3) if kind == "beam" else random.randint(1, 2)):
        stations.append(stations[-1] + random.choice([4, 5, 6, 8]))
    tops = {f"T{i}": [x, 0 if kind == "beam" else 4] for i, x in enumerate(stations)}
    feet = {} if kind == "beam" else {f"F{i}": [x, random.choice([0, 0, 1])] for i, x in enumerate(stations)}
    level = ["-".join(pair) for pair in pairwise(tops)]
    members = {name: {"Mp": random.choice([60, 90, 120])} for name in (*level, *(f"{f}-T{f[1]}" for f in feet))}
    supports = {name: random.choice(["pin", "fixed"]) for name in feet} or dict.fromkeys(tops, "roller")
    supports |= {} if feet else {"T0": random.choice(["pin", "fixed"])}
    loads = [{"force": random.choice([8, 15, 25]), "at": "T0", "direction": "right"}] if feet else []
    for name in level:
        point = {"force": random.choice([20, 30, 50]), "on": name, "at": random.choice([1.5, 2, 3])}
        loads.append({"distributed": random.choice([8, 12]), "on": name} if spread and random.random() < 0.6 else point)
    return {"structure": kind, "joints": tops | feet, "members": members, "supports": supports, "loads": loads}


def strength_at(spec, point):
    def detour(name):
        return sum(abs(complex(*spec["joints"][joint]) - point) for joint in ends(name)) - length(spec, name)

    return spec["members"][min(spec["members"], key=detour)]["Mp"]


def downward(spec):
    sizes = (
        load.get("force") or load["distributed"] * length(spec, load["on"]) for load in spec["loads"] if "on" in load
    )
    return sum(sizes)


@pytest.mark.parametrize(("kind", "seed"), list(product(["beam", "frame"], range(5))))
def test_the_moments_at_collapse_balance_the_loads_and_nowhere_pass_mp(kind, seed):
    spec = yielding(kind, seed, spread=True)
    solution = solved(spec | {"method": "plastic"})
    (moments,) = (panel.drawing for panel in step_of(solution, "diagrams").panels if panel.subject == "final-M")
    used = [max(map(abs, plot.ordinates)) / strength_at(spec, (plot.start + plot.end) / 2) for plot in moments.plots]
    lines = {line.symbol: line for line in records(step_of(solution, "reactions"), Line) if line.boxed}
    upward = sum(float(line.value) for symbol, line in lines.items() if symbol.index[-1] == "y")
    assert max(used) == pytest.approx(1)
    assert upward == pytest.approx(solution.answers["load_factor"].value * downward(spec))
    assert evaluated(solution).false == []


@pytest.mark.parametrize("kind", ["beam", "frame"])
def test_hinge_by_hinge_ends_at_the_load_factor_of_the_weakest_mechanism(kind):
    pairs = []
    for seed in range(6):
        spec = yielding(kind, seed, spread=False)
        try:
            pairs.append(
                [solved(spec | {"method": m}).answers["load_factor"].value for m in ("hinge-by-hinge", "plastic")]
            )
        except tutor.ProblemError as error:
            assert "unload" in str(error)
    assert len(pairs) >= 4
    assert [by_stages for by_stages, _ in pairs] == pytest.approx([by_work for _, by_work in pairs])


@pytest.mark.parametrize("method", ["plastic", "hinge-by-hinge"])
def test_a_fixed_ended_beam_carries_sixteen_mp_over_its_span_squared(method):
    assert answers(SPAN + f"loads: [{{distributed: 10, on: AB}}]\nmethod: {method}")["load_factor"] == "4"


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("method: [plastic, force]", "different assumptions"),
        ("find: [load_factor]", "needs a plastic analysis"),
        ("method: plastic\nfind: [dy(AB@3)]", "cannot give"),
        ("method: portal", "does not apply"),
    ],
)
def test_what_does_not_go_together_is_refused(more, cause):
    assert cause in str(refusal(SPAN + "loads: [{distributed: 10, on: AB}]\n" + more))


def test_a_plastic_moment_that_no_method_uses_is_reported():
    (warning,) = tutor.solve(tutor.loads(SPAN + "loads: [{distributed: 10, on: AB}]")).warnings
    assert "`Mp` is not used" in warning


@pytest.mark.parametrize(("method", "seed"), list(product(["portal", "cantilever"], range(4))))
def test_approximate_reactions_balance_the_wind(method, seed):
    random = Random(seed)
    xs, ys = ([0], [0])
    for stations, steps in ((xs, [4, 6, 7.5]), (ys, [3, 3.5, 4])):
        for _ in range(random.randint(1, 3)):
            stations.append(stations[-1] + random.choice(steps))
    joints = {f"J{i}{j}": [x, y] for i, x in enumerate(xs) for j, y in enumerate(ys)}
    members = [f"J{i}{j - 1}-J{i}{j}" for i in range(len(xs)) for j in range(1, len(ys))]
    members += [f"J{i - 1}{j}-J{i}{j}" for i in range(1, len(xs)) for j in range(1, len(ys))]
    wind = {j: random.choice([10, 24, 35]) for j in range(1, len(ys))}
    spec = {"structure": "frame", "joints": joints, "members": members, "method": method}
    spec["supports"] = dict.fromkeys((f"J{i}0" for i in range(len(xs))), random.choice(["pin", "fixed"]))
    spec["loads"] = [{"force": size, "at": f"J0{j}", "direction": "right"} for j, size in wind.items()]
    solution = solved(spec)
    found = {name: answer.value for name, answer in solution.answers.items()}
    along, up, turning = ([found.get(f"R{axis}(J{i}0)", 0) for i in range(len(xs))] for axis in "xym")
    overturning = sum(size * ys[j] for j, size in wind.items())
    resisting = sum(turning) + sum(force * x for force, x in zip(up, xs, strict=True))
    assert (sum(along), sum(up), resisting) == pytest.approx((-sum(wind.values()), 0, overturning))
    assert evaluated(solution).false == []


@pytest.mark.parametrize("style", ["solution", "key"])
def test_a_design_prints_with_a_hinge_under_a_distributed_load(style):
    text = SPAN.replace("90", "Mp").replace("B: fixed", "B: roller") + "loads: [{distributed: 10, on: AB}]\n"
    solution = tutor.solve(tutor.loads(text + "method: plastic\ndesign: {unknown: Mp, so_that: load_factor = 2}"))
    assert solution.answers["Mp"].value == pytest.approx(2 * 10 * 6**2 / (6 + 4 * 2**0.5))
    assert "61.77" in tutor.to_html(solution, style)
