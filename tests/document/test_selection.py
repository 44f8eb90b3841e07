"""A page shows what is asked and what that rests on, and nothing else."""

import pytest
from msgspec.structs import replace

import tutor
from tests.support.examples import every_example, solution_of, step_of
from tests.support.structures import KINDS, solved, stable_structure
from tests.support.unused import unused_lines
from tutor.algebra import Number
from tutor.log.formula import Name
from tutor.log.graph import Graph
from tutor.log.records import records
from tutor.log.shared import Balance
from tutor.page.selection import selected

SIMPLE = "structure: beam\njoints: {A: 0, B: 6}\nsupports: {A: pin, B: roller}\nloads: [{distributed: 12, on: AB}]\n"
PROPPED = SIMPLE.replace("pin", "fixed")
WARREN = """
structure: truss
joints: {A: [0, 0], B: [6, 0], C: [12, 0], D: [18, 0], E: [3, 4], F: [9, 4], G: [15, 4]}
members: [AB, BC, CD, EF, FG, AE, EB, BF, FC, CG, GD]
supports: {A: pin, D: roller}
loads: [{force: 30, at: B}, {force: 50, at: C}]
method: sections
"""


def page_of(text):
    return selected(tutor.solve(tutor.loads(text)))


def kinds(text):
    return [step.kind for step in page_of(text).steps[1:]]


def drawn(text):
    return {panel.subject for step in page_of(text).steps if step.kind == "diagrams" for panel in step.panels}


def leaps(solution, page):
    """The printed lines that use a value which is not printed above them."""
    whole, printed = Graph(solution.steps[1:]).entries, Graph(page.steps[1:]).entries
    place = {id(entry.line): index for index, entry in enumerate(printed)}
    first = {}
    for index, entry in enumerate(printed):
        for value in (entry.line.value, -entry.line.value):
            first.setdefault(value, index)
    for number, step in enumerate(page.steps[1:]):  # a repeated calculation has its results in a table alone
        start = next((index for index, entry in enumerate(printed) if entry.step == number), 0)
        for table in step.bars if getattr(step, "tabled", ()) and step.kind == "unit_load_cases" else ():
            for value in (cell for row in table.table.rows for cell in row if isinstance(cell, Number)):
                first[value] = min(start, first.get(value, start))
    return [
        (entry.symbol, whole[used].symbol)
        for entry in whole
        if id(entry.line) in place
        for used in entry.uses
        if first.get(whole[used].line.value, len(printed)) > place[id(entry.line)]
    ]


@every_example
def test_no_line_of_an_example_uses_a_value_that_is_not_above_it(example):
    solution = solution_of(example)
    for each in [part.solution for part in solution.parts] or [solution]:
        assert leaps(each, selected(each)) == []


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", KINDS)
def test_nor_does_one_of_a_random_structure(kind, seed):
    solution = solved(stable_structure(kind, seed))
    assert leaps(solution, selected(solution)) == []


def test_a_missing_step_would_be_noticed():
    solution = tutor.solve(tutor.loads(PROPPED))
    without = tuple(step for step in solution.steps if step.kind != "flexibilities")
    assert leaps(solution, replace(solution, steps=without))


def test_a_determinate_beam_gets_its_reactions_and_diagrams_alone():
    assert kinds(SIMPLE) == ["reactions", "diagrams"]
    assert drawn(SIMPLE) == {"final-V", "final-M"}


def test_the_page_stops_at_what_is_asked_and_the_log_goes_on():
    asked = PROPPED + "find: [Ry(B)]"
    assert kinds(asked)[-1] == "compatibility_equations"
    logged = {step["kind"] for step in tutor.solve(tutor.loads(asked)).to_dict()["steps"]}
    assert {"reactions", "diagrams", "displacement_check"} <= logged


@pytest.mark.parametrize(("option", "kind"), [("degree", "static_count"), ("check", "displacement_check")])
def test_a_teacher_may_leave_a_step_out(option, kind):
    assert kind in kinds(PROPPED)
    assert kind not in kinds(PROPPED + f"page: {{{option}: false}}")


@pytest.mark.parametrize(("option", "kind"), [("degree", "static_count"), ("check", "equilibrium_check")])
def test_a_teacher_may_ask_for_a_step(option, kind):
    assert kind in kinds(SIMPLE + f"page: {{{option}: true}}")


def test_a_teacher_chooses_the_figures():
    assert "deflected" in drawn(SIMPLE + "page: {deflected: true}")
    assert drawn(SIMPLE + "page: {diagrams: false}") == set()
    assert {"final-V", "final-M"} <= drawn(PROPPED + "find: [Ry(B)]\npage: {diagrams: true}")


def test_more_detail_shows_more():
    texts = (PROPPED + f"find: [max M]\npage: {{detail: {detail}}}" for detail in ("brief", "standard", "full"))
    brief, standard, full = (len(tutor.to_html(tutor.solve(tutor.loads(text)))) for text in texts)
    assert brief < standard < full


def test_envelopes_are_drawn_only_on_request():
    moving = SIMPLE.partition("loads")[0] + "moving: {loads: [20, 30], spacing: [2]}\nfind: [max M]\n"
    assert "envelopes" not in kinds(moving)
    assert "envelopes" in kinds(moving + "page: {envelopes: true}")


@pytest.mark.parametrize("route", ["method: least-work", "displacements: double-integration"])
def test_reactions_that_are_known_in_the_redundant_are_not_solved_again(route):
    text = PROPPED.replace("B: 6", "B: 6, C: 10").replace("fixed, B: roller", "pin, B: roller, C: roller") + route
    reactions = next(step for step in page_of(text).steps if step.kind == "reactions")
    assert reactions.solved == ()
    assert [str(line.value) for line in reactions.unchanged] == ["153/5", "-81/10"]


def test_double_integration_needs_no_moments_by_segment():
    assert "diagrams" not in kinds(SIMPLE + "displacements: double-integration\nfind: [rot(A), min dy]")


@pytest.mark.parametrize("bars", ["N(FG), N(BC), N(FC)", "N(EF), N(BF), N(BC)", "N(BC), N(EF), N(BF)"])
def test_one_section_serves_for_all_the_bars_that_it_can(bars):
    sections = next(step for step in page_of(WARREN + f"find: [{bars}]").steps if step.kind == "sections")
    assert len(sections.bodies) == 1


def test_a_redundant_bar_is_drawn_cut_in_the_free_body_of_the_primary_truss():
    text = WARREN.replace("GD]", "GD, EC]").replace("method: sections", "")
    reactions = next(step for step in tutor.solve(tutor.loads(text)).steps if step.kind == "primary_statics")
    figures = [panel.drawing for case in reactions.cases for each in case.solved for panel in each.figures]
    assert (len(figures[0].members), sum(bar.cut for bar in figures[0].members)) == (12, 1)


def test_a_triangle_under_one_load_is_one_area():
    text = SIMPLE.replace("B: 6", "C: 2, B: 6") + "influence: {of: [M(C)]}\nfind: [M(C)]"
    ((_, _, effect),) = next(step for step in page_of(text).steps if step.kind == "fixed_effects").effects
    assert [str(part.value) for part in effect.parts] == ["4"]


@every_example
def test_no_line_of_an_example_is_unused(example):
    solution = solution_of(example)
    for each in [part.solution for part in solution.parts] or [solution]:
        unused = unused_lines(selected(each).steps[1:])
        # The data of one part serve the later ones too.
        assert [line for line in unused if not (solution.parts and line[0] == "preliminaries")] == []


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", KINDS)
def test_nor_is_one_of_a_random_structure(kind, seed):
    assert unused_lines(selected(solved(stable_structure(kind, seed))).steps[1:]) == []


def test_an_unused_line_would_be_noticed():
    steps = page_of(PROPPED).steps[1:]
    up_to = next(index for index, step in enumerate(steps) if step.kind == "compatibility_equations")
    assert {kind for kind, *_ in unused_lines(steps[:up_to])} == {"flexibilities"}


@pytest.mark.parametrize(
    ("words", "has_diagrams"), [("Find the prop.", False), ("Find it and sketch M.", True), ("Gesucht: B.", True)]
)
def test_a_teachers_own_words_bring_the_diagrams_unless_they_ask_only_for_values(words, has_diagrams):
    assert ("diagrams" in kinds(PROPPED + f"find: [Ry(B)]\nstatement: {words}")) == has_diagrams


ARCH = "structure: arch\narch: {shape: parabolic, span: 30, rise: 6, hinges: 2}\nloads: [{force: 120, at: 10}]\n"
CONTINUOUS_TRUSS = """structure: truss
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [16, 0], F: [4, 3], G: [8, 3], H: [12, 3]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, BF, CG, DH, FC, HC]
supports: {A: pin, C: roller, E: roller}
influence: {of: [Ry(C), N(FG)], path: [A, B, C, D, E]}
"""


def on_the_page(text):
    return {step.kind: step for step in selected(tutor.solve(tutor.loads(text))).steps}


def test_an_arch_is_checked_by_its_final_moments():
    """With H = 0 the two terms would be −16000 and −42667."""
    steps = on_the_page(ARCH)
    first, second = map(float, steps["arch_check"].line.working[-1].terms)
    assert ("equilibrium_check" in steps, first, second) == (False, pytest.approx(-second), pytest.approx(3687.24))


def test_a_continuous_truss_is_solved_for_one_position_and_has_no_empty_check():
    steps = on_the_page(CONTINUOUS_TRUSS)
    assert [case.where.points for case in steps["unit_load_cases"].cases] == [("B",)]
    assert ("support_check" in steps, [name for name, _ in steps["redundant_lines"].supports]) == (False, ["C"])


def test_the_dead_loads_share_is_worked_at_the_critical_section():
    text = "structure: beam\njoints: {A: 0, B: 20}\nsupports: {A: pin, B: roller}\nfind: [max M]\n"
    steps = on_the_page(text + "loads: [{distributed: 12, on: AB}]\nmoving: {distributed: 30, length: 5}")
    ((_, _, effect),) = steps["fixed_effects"].effects
    assert (steps["critical_section"].cause, effect.line.value) == ("middle", 12 * 20**2 // 8)


def test_a_free_body_names_a_force_that_the_page_does_not_work_out():
    text = "structure: frame\nmembers: [AB, BC, CD, DE, CG]\nsupports: {A: fixed, G: fixed, E: pin}\n"
    text += "joints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [10, 4], E: [10, 0], G: [6, 0]}\n"
    text += "loads: [{distributed: 18, on: BC}]\nmethod: slope-deflection\nfind: [Rx(E)]"
    (solved,) = step_of(selected(tutor.solve(tutor.loads(text))), "reactions").solved
    at_the_pin = [arrow.label for arrow in solved.figures[0].drawing.arrows if not arrow.at.imag]
    assert at_the_pin == [Name("E", ("x",)), Name("E", ("y",))]


def bodies(step):
    return list(dict.fromkeys((each.body, *each.points) for each in records(step, Balance)))


def test_a_beam_that_is_parted_over_its_supports_is_taken_span_by_span():
    text = "structure: beam\njoints: {A: 0, B: 5, C: 9}\nsupports: {A: roller, B: roller, C: fixed}\n"
    steps = on_the_page(text + "loads: [{distributed: 12, on: AC}]")
    assert bodies(steps["primary_statics"]) == [("part", "A", "B"), ("part", "B", "C")]
    assert bodies(steps["reactions"]) == [("part", "A", "B"), ("part", "B", "C"), ("joint", "B")]


HINGED = "structure: beam\njoints: {A: 0, B: 4, D: 10}\nsupports: {A: fixed, D: roller}\nhinges: [B]\n"
HINGED += "loads: [{distributed: 12, on: AB}, {force: 40, on: BD, at: 4}]\n"


def test_statics_draws_no_more_free_bodies_than_it_needs():
    assert len(bodies(on_the_page(HINGED)["reactions"])) == 2


def test_a_conjugate_beam_lists_only_the_areas_and_reactions_that_it_uses():
    solution = tutor.solve(tutor.loads(HINGED + "displacements: conjugate-beam\nfind: [dy(B)]"))
    logged, printed = (step_of(each, "displacement_route").cases[0].working for each in (solution, selected(solution)))
    assert [(len(each.areas.table.rows), len(each.constants)) for each in (logged, printed)] == [(4, 1), (2, 0)]


def test_a_cantilever_truss_needs_no_reaction_for_a_displacement():
    text = "structure: truss\njoints: {A: [0, 0], B: [8, 0], C: [16, 0], D: [8, 6], E: [0, 6]}\nfind: [dy(C)]\n"
    text += "members: [AB, BC, CD, DE, BD, BE]\nsupports: {A: pin, E: pin}\nloads: [{force: 9, at: C}]\n"
    assert ("whole",) not in bodies(on_the_page(text + "displacements: castigliano")["displacement_route"])
