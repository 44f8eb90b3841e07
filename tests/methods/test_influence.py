"""Influence lines equal direct solves, and no position of a moving load beats a reported extreme."""

from itertools import accumulate
from random import Random

import pytest

import tutor
from tests.support.examples import answers, named, refusal, step_of
from tests.support.routes import attempt
from tests.support.structures import KINDS, length, solved, stable_structure
from tests.support.travels import loads_at, point, random_moving_load, stations, travelled, values
from tests.support.truth import false_statements
from tutor.log.drawing import Drawing
from tutor.log.formula import Name
from tutor.log.records import records
from tutor.methods.registry import ROUTES
from tutor.page.selection import selected

every_structure = pytest.mark.parametrize(("kind", "seed"), [(kind, seed) for kind in KINDS for seed in range(6)])


@every_structure
def test_a_line_equals_a_direct_solve(kind, seed):
    spec, path, asked = travelled(kind, seed)
    places = [round(Random(seed + i).uniform(0.01, 0.99) * stations(spec, path)[-1], 3) for i in range(2)]
    solution = solved(spec | {"influence": {"path": path}, "find": [f"IL {q} at {x}" for x in places for q in asked]})
    direct = [value for x in places for value in values(spec | {"loads": loads_at(spec, path, x, 1)}, asked)]
    assert [answer.value for answer in solution.answers.values()] == pytest.approx(direct, rel=1e-7, abs=1e-11)
    assert false_statements(solution) == []


@pytest.mark.parametrize("seed", range(6))
def test_every_route_gives_the_same_lines(seed):
    spec, path, asked = travelled("beam", seed)
    spec |= {"influence": {"path": path}, "find": [f"IL {quantity} at 1.7" for quantity in asked]}
    usual = [answer.value for answer in solved(spec).answers.values()]
    for solution in filter(None, (attempt(spec | {"displacements": route}) for route in ROUTES)):
        assert [answer.value for answer in solution.answers.values()] == pytest.approx(usual)
        assert false_statements(solution) == []


def sampled_effects(spec, path, quantity, moving, count=160):
    """From the line's ordinates on a fine grid, each asked for singly."""
    total = stations(spec, path)[-1]
    grid = [round((i + 0.5) * total / count, 6) for i in range(count)]
    line = values(spec | {"influence": {"path": path}}, [f"IL {quantity} at {x}" for x in grid])
    if "distributed" in moving:
        shares = [y * moving["distributed"] * total / count for y in line]
        if "length" not in moving:
            return [sum(max(y, 0) for y in shares), sum(min(y, 0) for y in shares)]
        cells = round(moving["length"] * count / total)
        return [sum(shares[max(i, 0) : i + cells]) for i in range(-cells, count)]
    offsets = [round(d * count / total) for d in accumulate(moving.get("spacing", []), initial=0)]
    way = -1 if first_x(spec, path[-1]) < first_x(spec, path[0]) else 1
    return [
        sum(
            size * line[i + d * sign]
            for size, d in zip(moving["loads"], offsets, strict=True)
            if 0 <= i + d * sign < count
        )
        for sign in ((1, -1) if moving.get("reversible") else (way,))
        for i in range(-offsets[-1], count + offsets[-1])
    ]


def first_x(spec, joint):
    return point(spec, joint)[0]


@every_structure
def test_no_sampled_position_beats_an_extreme(kind, seed):
    (spec, path, asked), moving = travelled(kind, seed), random_moving_load(seed)
    quantity = asked[seed % len(asked)]
    solution = solved(spec | {"moving": moving | {"path": path}, "find": [f"max {quantity}", f"min {quantity}"]})
    greatest, least = (answer.value for answer in solution.answers.values())
    effects = [0, *sampled_effects(spec, path, quantity, moving)]
    # The grid rounds the spacing, so it may pass the true extreme by a little, and falls short by a little more.
    slack = 0.03 * max(greatest, -least) + 1e-9
    assert (max(effects), min(effects)) == pytest.approx((greatest, least), abs=2 * slack)
    assert least - slack <= min(effects) <= max(effects) <= greatest + slack
    assert false_statements(solution) == []


@pytest.mark.parametrize("seed", range(8))
def test_no_direct_solve_beats_the_absolute_extremes(seed):
    spec, random = stable_structure("beam", seed), Random(seed)
    spec["loads"] = spec["loads"] if seed % 2 else []
    path, asked, moving = list(spec["joints"]), ["max M", "min M", "max V", "min V"], random_moving_load(1)
    solution = solved(spec | {"moving": moving, "find": asked})
    bounds = [answer.value for answer in solution.answers.values()]
    for _ in range(4):
        start = round(random.uniform(-1, stations(spec, path)[-1] - 1), 3)
        wheels = zip(moving["loads"], accumulate(moving["spacing"], initial=start), strict=True)
        loads = [load for size, at in wheels for load in loads_at(spec, path, at, size)]
        found = values(spec | {"loads": [*spec["loads"], *loads]}, asked)
        assert all(
            (bound - value) * sign > -1e-7 for bound, value, sign in zip(bounds, found, (1, -1) * 2, strict=True)
        )
    assert false_statements(solution) == []


@pytest.mark.parametrize("seed", range(6))
def test_fixed_loads_are_worked_from_the_lines(seed):
    spec, _, asked = travelled("beam", seed)
    first, last = next(iter(spec["members"])), list(spec["members"])[-1]
    loads = [
        {"force": 12, "on": first, "at": 1.1},
        {"moment": 7, "on": last, "at": 0.6},
        {"distributed": [3, 9], "on": last, "from": 0.5, "to": length(spec, last) - 0.5},
        {"distributed": 4, "on": first, "direction": "up"},
    ]
    solution = solved(spec | {"loads": loads, "influence": {"of": asked}, "find": asked})
    assert [answer.value for answer in solution.answers.values()] == pytest.approx(
        values(spec | {"loads": loads}, asked)
    )
    assert "reactions" not in [step.kind for step in solution.steps]
    assert len(step_of(solution, "fixed_effects").effects) == len(asked)
    assert false_statements(solution) == []


@pytest.mark.parametrize("example", ["two-span-lines", "hinged-beam-line", "overhang-lines"])
def test_the_released_shape_is_the_line(example):
    for step in (step for step in named(example).steps if step.kind == "influence_line"):
        heights = [shift.imag for run in step.released.movements for _, shift in run]
        ordinates = [y for plot in step.figure.drawing.plots for y in plot.ordinates]
        assert (max(heights), min(heights)) == pytest.approx(
            (max(*ordinates, 0), min(*ordinates, 0)), rel=0.02, abs=1e-6
        )


SPAN = "structure: beam\njoints: {A: 0, B: 10}\nsupports: {A: pin, B: roller}\n"
SYMBOLIC = SPAN.replace("10", "L")


def test_the_greatest_moment_may_have_a_wheel_off_the_span():
    text = SPAN + "moving: {loads: [100, 100], spacing: [7]}\nfind: [max M]"
    assert answers(text) == {"max M": "250"}
    assert answers(text.replace("[7]", "[2]")) == {"max M": "405"}


def test_absolute_extremes_in_symbols():
    assert answers(SYMBOLIC + "moving: {loads: [P]}") == {"max M": "L*P/4", "max V": "P", "min V": "-P"}
    assert answers(SYMBOLIC + "moving: {distributed: w}\nfind: [max M]") == {"max M": "L**2*w/8"}
    assert answers(SYMBOLIC + "moving: {distributed: w, length: L/2}\nfind: [max M]") == {"max M": "3*L**2*w/32"}


def test_one_span_of_two_is_loaded_for_the_greatest_moment():
    text = "structure: beam\njoints: {A: 0, B: 8, C: 16}\nsupports: {A: pin, B: roller, C: roller}\n"
    assert answers(text + "moving: {distributed: 8}\nfind: [max M, min M]") == {"max M": "49", "min M": "-64"}


def test_a_wheel_on_the_tip_of_a_cantilever_counts():
    text = "structure: beam\njoints: {A: 0, B: 3}\nsupports: {A: fixed}\nmoving: {loads: [5, 7], spacing: [3]}\n"
    assert answers(text + "find: [max V(B), max Ry(A)]") == {"max V(B)": "7", "max Ry(A)": "12"}


def test_the_average_load_test_picks_the_governing_wheel():
    step = next(step for step in named("four-wheels").steps if step.kind == "extremum" and step.averages)
    assert [row[-1].key for row in step.averages.rows] == ["no", "yes", "no", "no"]


TRUSS = "structure: truss\njoints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [4, 3]}\nmembers: [AB, BC, AD, DC, BD]\n"
TRUSS += "supports: {A: pin, C: roller}\n"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (TRUSS.replace(", BD]", "]") + "influence: {of: [N(AB)], path: [A, B, D]}", "broken between B and D"),
        (TRUSS + "influence: {of: [N(AB)]}", "no path"),
        (TRUSS + "influence: {of: [N(AB)], path: [A, B, A]}", "passes A twice"),
        (TRUSS + "moving: {loads: [4], path: [A, B, C]}", "which influence lines"),
        (SPAN + "moving: {loads: [4, 5, 6], spacing: [2]}", "2 gaps between the 3 loads"),
        (SPAN + "moving: {loads: [4], distributed: 3, length: 2}", "has no `length`"),
        (SPAN + "moving: {loads: [4, -5], spacing: [2]}", "greater than zero"),
        (SPAN + "influence: {of: [M(AB@12)]}", "not on AB"),
        (SPAN + "influence: {of: [R(A)]}", "no influence line"),
        (SPAN + "influence: {of: [Ry(A)], every: 1 mm}", "limit"),
        (SPAN + "find: [IL Ry(A) at 11]", "off the path"),
        (SPAN + "find: [IL V(AB@4) at 4]", "the line jumps"),
        (SPAN + "moving: {loads: [4]}\nfind: [max V, M(AB@4)]", "max M(AB@4)"),
        (SYMBOLIC + "moving: {distributed: w, length: c}", "typical"),
    ],
)
def test_faults_are_named(text, words):
    assert words in str(refusal(text))


def test_a_wheel_at_the_foot_of_the_triangle_counts_in_the_average_load_test():
    text = "structure: beam\njoints: {A: 0, B: 3, C: 11}\nsupports: {A: pin, C: roller}\n"
    text += "moving: {loads: [120, 50], spacing: [3]}\nfind: [max M(B)]"
    step = step_of(tutor.solve(tutor.loads(text)), "extremum")
    assert [row[-1].key for row in step.averages.rows] == ["yes", "no"]


def test_the_envelope_labels_the_greatest_sagging_moment():
    step = step_of(
        tutor.solve(tutor.loads(SPAN + "moving: {loads: [100, 50], spacing: [3]}\nfind: [max Ry(A)]")), "envelopes"
    )
    (crest,) = step.panels[0].drawing.ordinates
    assert (crest.at.real, crest.height) == pytest.approx((4.5, 150 * 4.5**2 / 10), rel=1e-5)


@pytest.mark.parametrize(("fixed", "row", "shears"), [("A", -1, [50, 0]), ("B", 0, [0, -50])])
def test_the_envelope_of_shear_counts_a_wheel_on_a_free_end(fixed, row, shears):
    text = f"structure: beam\njoints: {{A: 0, B: 4}}\nsupports: {{{fixed}: fixed}}\nmoving: {{loads: [50]}}"
    step = step_of(tutor.solve(tutor.loads(text)), "envelopes")
    assert list(step.table.rows[row][-2:]) == shears
    (band,) = step.panels[1].drawing.plots
    assert [band.ordinates[row], band.floor[row]] == pytest.approx(shears)


def test_the_envelope_of_shear_steps_where_another_wheel_fits_on_the_overhang():
    text = "structure: beam\njoints: {A: 0, B: 4}\nsupports: {A: fixed}\nmoving: {loads: [60, 100], spacing: [1.7]}"
    near, far = step_of(tutor.solve(tutor.loads(text)), "envelopes").panels[1].drawing.plots
    assert (near.end.real, near.ordinates[-1], far.ordinates[0]) == pytest.approx((2.3, 160, 100))


TWO_SPANS = "structure: beam\njoints: {A: 0, B: 12, C: 24}\nsupports: {A: pin, B: roller, C: roller}\nfind: [max M]\n"


def test_the_greatest_moment_under_a_truck_is_derived_from_the_line_of_the_reaction():
    solution = tutor.solve(tutor.loads(TWO_SPANS + "moving: {loads: [100, 50], spacing: [4]}"))
    page = selected(solution)
    following = step_of(page, "critical_section").following
    assert [line.symbol for line in following.first] == [Name("A", ("y",))]
    assert (following.peak.course.value.degree, float(following.section.value)) == (4, pytest.approx(4.7351, abs=1e-4))
    assert [step.subject.symbol for step in page.steps if step.kind == "influence_line"] == [Name("A", ("y",))]
    assert ("extremum" in {step.kind for step in page.steps}, step_of(solution, "extremum").superseded) == (False, True)


def test_the_critical_section_is_not_drawn_before_it_is_found():
    page = selected(tutor.solve(tutor.loads(TWO_SPANS + "moving: {loads: [100, 50], spacing: [4]}")))
    *before, critical = page.steps
    assert critical.place.name not in {
        mark.name for drawing in records(tuple(before), Drawing) for mark in drawing.joints
    }


def test_a_short_load_with_an_unsymmetric_dead_load_is_followed_where_the_shear_is_zero():
    text = "structure: beam\njoints: {A: 0, B: 20}\nsupports: {A: pin, B: roller}\nfind: [max M]\n"
    text += "loads: [{distributed: 10, on: AB}, {force: 60, on: AB, at: 4}]\nmoving: {distributed: 30, length: 5}"
    following = step_of(tutor.solve(tutor.loads(text)), "critical_section").following
    assert [float(c) for c in following.first[0].value.coefficients] == [249.25, -7.5]
    assert [float(c) for c in following.course.value.coefficients] == [7.73125, 0.5625]


@pytest.mark.parametrize("seed", range(12))
def test_a_worst_section_between_joints_is_derived_whatever_the_load(seed):
    spec, path, _ = travelled("beam", seed)
    dead = [{"distributed": 5, "on": "all"}] if seed % 4 > 1 else []
    spec |= {"loads": dead, "influence": {"path": path}, "moving": random_moving_load(seed), "find": ["max M"]}
    solution = solved(spec)
    critical = step_of(solution, "critical_section")
    assert critical.following or critical.resultant or not critical.place or critical.cause == "middle"
    assert false_statements(solution) == []
