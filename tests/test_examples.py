"""Every example is a test."""

import pytest
from msgspec.structs import replace

from tests.support.examples import each_part, every_example, named, solution_of
from tests.support.ink import faults_in_print
from tests.support.read_back import read_back
from tests.support.symbols import watched
from tests.support.truth import Evaluator, evaluated, records, x
from tutor.algebra import Number, Polynomial
from tutor.log.formula import Line, Name
from tutor.notation.formulas import Printer


@every_example
def test_answers_are_as_expected(example):
    assert "expect:" in example.read_text(encoding="utf-8")
    assert solution_of(example).mismatches == ()


@every_example
def test_every_worked_line_is_true(example):
    for solution in each_part(solution_of(example)):
        evaluation = evaluated(solution)
        assert evaluation.false == []
        assert evaluation.checked >= 5 or solution.steps[-1].kind == "sketched_line"


@every_example
def test_what_is_printed_is_what_was_worked_out(example):
    for solution in each_part(solution_of(example)):
        read_back_every_line(solution)


def read_back_every_line(solution):
    evaluate, lines = Evaluator(solution), [line for line in records(solution.steps) if isinstance(line, Line)]
    nodes = [node for line in lines for node in (*line.working, line.value)]
    nodes = [node for node in nodes if not any(isinstance(part, Name) for part in records(node))]
    symbols = {name for node in nodes for number in records(node, Number) for name in number.symbols}
    values = {name: float(evaluate(Number.symbol(name), {})) for name in symbols}
    for line in solution.conventions.slants:
        values["_".join([line.symbol.letter, "".join(line.symbol.index)]).rstrip("_")] = float(evaluate(line.value, {}))
    for slash in (False, True):
        printer = Printer(solution.conventions).styled(figures=15, slash=slash)
        for node in nodes:
            terms = [
                float(evaluate(term, {}).subs(x, 0.7))
                for term in getattr(node, "terms", ())
                if not isinstance(node, Number)
            ]
            true = float(evaluate(node, {}).subs(x, 0.7))
            slack = 1e-7 * max(1, *map(abs, terms), abs(true))
            over = [str(part.variable) for part in records(node) if getattr(part, "variable", None)]
            over = [name for name in over if name != "xi"]
            variable = over[0] if over else solution.conventions.variable
            runs = over or any(records(node, Polynomial))
            known = {name: value for name, value in values.items() if not (runs and name.rstrip("#") == variable)}
            assert read_back(printer(node), known, variable)(0.7) == pytest.approx(true, abs=slack), printer(node)


@every_example
def test_it_typesets_cleanly(example):
    source, collisions = watched(solution_of(example))
    assert collisions + faults_in_print(source) == []


def test_a_false_line_would_be_noticed():
    solution = named("l-frame-wind")
    step = next(step for step in solution.steps if step.kind == "primary_displacements")
    wrong = replace(step, lines=(replace(step.lines[0], value=step.lines[0].value * 2),))
    assert evaluated(replace(solution, steps=(wrong,))).false
