"""The example bank, solved once for all the tests that read it."""

from functools import lru_cache
from pathlib import Path

import pytest
from msgspec.structs import replace

import tutor
from tutor.problem.read.text.source import is_sheet

ROOT = Path(__file__).parents[2]
FILES = sorted((ROOT / "problems").rglob("*.yaml"))
SHEETS = [path for path in FILES if is_sheet(path.read_text("utf-8"))]
EXAMPLES = [path for path in FILES if path not in SHEETS]
every_example = pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)


@lru_cache(maxsize=32)
def solution_of(example):
    return tutor.solve(tutor.load(example))


@lru_cache(maxsize=4)
def html_of(example, style):
    return tutor.to_html(solution_of(example), style)


def named(stem):
    return solution_of(next(path for path in EXAMPLES if path.stem == stem))


def step_of(solution, kind):
    return next(step for step in solution.steps if step.kind == kind)


def answers(text, **given):
    """The exact answers to a problem, as text."""
    solution = tutor.solve(tutor.loads(text, given=given))
    return {name: answer["exact"] for name, answer in solution.to_dict()["answers"].items()}


def refusal(text):
    with pytest.raises(tutor.ProblemError) as caught:
        tutor.solve(tutor.loads(text))
    return caught.value


def each_part(solution):
    """With the steps that it prints in place of its own, as when it is a sum of others."""
    parts = [
        (part.solution, [step for step in part.steps if step not in part.solution.steps]) for part in solution.parts
    ]
    return [replace(own, steps=(*own.steps, *printed)) for own, printed in parts] or [solution]
