"""A problem as a question for a learning platform: its statement in HTML, its figures, and its numerical answers."""

import re
from collections.abc import Iterator
from pathlib import Path

from markupsafe import Markup
from msgspec import Struct

from tutor.algebra.shape import multiple_of
from tutor.log.solution import Answer, Solution, number_of, parts_of
from tutor.output.html.problems import ROOM, HtmlWriter, escape_in_attributes
from tutor.page.blocks import Beside, Block, Figures, PartHeading, Room, Title
from tutor.page.composer import Composer
from tutor.page.templates import blaming, environment

FIGURE, ANSWER = "<!--figure-->", "<!--answer-->"


class Question(Struct, frozen=True):
    """The HTML has a marker for each of the `figures`, and for each of the `answers`. `others` have no one number."""

    html: str
    figures: list[Figures]
    answers: list[tuple[float, str]]
    others: list[str]


class _QuizWriter(HtmlWriter):
    def maths(self, tex: str, display: bool = True, breaks: bool = True) -> Markup:
        """A platform's editor may strip MathML, but its own filter sets LaTeX between these brackets."""
        return Markup(r"\({}\)").format(tex.replace(r"\allowbreak ", ""))


def quiz_question(solution: Solution, templates: Path | None) -> Question:
    """Each part's statement and figures, and then a box for each of its answers."""
    composer, writer = Composer(solution, "question", templates, ROOM), _QuizWriter(templates, level=3)
    stated: list[list[Block]] = [[]]
    for block in composer.page().blocks:
        if isinstance(block, PartHeading) and any(isinstance(each, PartHeading) for each in stated[-1]):
            stated.append([])
        if isinstance(block, Beside):
            stated[-1] += [*block.working, block.figure]
        elif not isinstance(block, Title | Room):
            stated[-1].append(block)
    parts, answers, others = [], [], []
    for part, blocks in zip(parts_of(solution), stated, strict=False):
        asked, view = [], composer.view(part.solution)
        for name, answer in _asked(part.solution):
            if split := multiple_of(number_of(answer)):
                asked.append({"name": name, "times": None if split[1] == 1 else split[1], "unit": answer.unit})
                answers.append((float(split[0]), answer.unit))
            else:
                others.append(name)
        parts.append({"blocks": blocks, "view": view, "asked": asked})
    with blaming(templates):
        template = environment(templates, escape_in_attributes).get_template("html/quiz.html.j2")
        text = template.render(parts=parts, several=len(answers) > 1, write=writer)
    figures = [block for blocks in stated for block in blocks if isinstance(block, Figures)]
    return Question(" ".join(text.split()), figures, answers, others)


def _asked(solution: Solution) -> Iterator[tuple[str, Answer]]:
    """A student cannot know what X₁ is unless the question says."""
    named = any(step.redundants() and not getattr(step, "chosen", True) for step in solution.steps)
    for name, answer in solution.answers.items():
        if named or not re.fullmatch(r"(?i)(X|Delta|f\d+_)\d+", name):
            yield name, answer
