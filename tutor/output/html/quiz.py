"""A problem as a question for a learning platform: its statement in HTML, its figures, and its numerical answers."""

from collections.abc import Sequence
from pathlib import Path

from markupsafe import Markup
from msgspec import Struct
from msgspec.structs import replace

from tutor.log.boxes import Box
from tutor.log.solution import Solution, parts_of
from tutor.log.statement import CurveStatement, Statement
from tutor.output.html.problems import ROOM, HtmlWriter, escape, escape_in_attributes
from tutor.page.blocks import Beside, Block, Figures, PartHeading, Room, Title
from tutor.page.composer import Composer
from tutor.page.templates import blaming, environment
from tutor.page.text import runs

FIGURE, ANSWER = "<!--figure-->", "<!--answer-->"


class Question(Struct, frozen=True):
    """The HTML has a marker for each of the `figures`, and for each box if there are several."""

    html: str
    figures: list[Figures]


class QuizWriter(HtmlWriter):
    """For a learning platform."""

    def words(self, wording: str, display: bool = False, breaks: bool = True) -> Markup:
        done = []
        for kind, content in runs(wording):
            text = self.maths(content) if kind == "maths" else escape(content)
            done.append(f"<strong>{text}</strong>" if kind == "strong" else text)
        return Markup("".join(done))

    def maths(self, tex: str, display: bool = True, breaks: bool = True) -> Markup:
        """A platform's editor may strip MathML, but its own filter sets LaTeX between these brackets."""
        return Markup(r"\(") + tex.replace(r"\allowbreak ", "") + Markup(r"\)")


def quiz_question(solution: Solution, boxes: Sequence[Sequence[Box]], templates: Path | None) -> Question:
    """Each part's statement and figures, and then its `boxes`."""
    solution = _asking_for(solution, boxes)
    composer, writer = Composer(solution, "question", templates, ROOM), QuizWriter(templates, level=3)
    stated: list[list[Block]] = [[]]
    for block in composer.page().blocks:
        if isinstance(block, PartHeading) and any(isinstance(each, PartHeading) for each in stated[-1]):
            stated.append([])
        if isinstance(block, Beside):
            stated[-1] += [*block.working, block.figure]
        elif not isinstance(block, Title | Room):
            stated[-1].append(block)
    parts = [
        {
            "blocks": blocks,
            "labels": composer.labels(part.solution, own),
            "boxes": own,
            "view": composer.view(part.solution),
        }
        for part, blocks, own in zip(parts_of(solution), stated, boxes, strict=False)
    ]
    with blaming(templates):
        template = environment(templates, escape_in_attributes).get_template("html/quiz.html.j2")
        text = template.render(parts=parts, several=sum(map(len, boxes)) > 1, write=writer)
    figures = [block for blocks in stated for block in blocks if isinstance(block, Figures)]
    return Question(" ".join(text.split()), figures)


def _asking_for(solution: Solution, boxes: Sequence[Sequence[Box]]) -> Solution:
    """With a statement that asks for nothing that has no box."""
    if solution.parts:
        parts = zip(solution.parts, boxes, strict=True)
        return replace(solution, parts=tuple(replace(p, solution=_asking_for(p.solution, [own])) for p, own in parts))
    statement, *steps = solution.steps
    assert isinstance(statement, Statement | CurveStatement)
    symbols = {box.subject.symbol for box in boxes[0]}
    asked = tuple(subject for subject in statement.asked if subject.symbol in symbols)
    if statement.usual and not statement.traffic:  # or it would ask for diagrams
        plain = dict.fromkeys(box.subject for box in boxes[0] if box.form == "value")
        return replace(solution, steps=(replace(statement, asked=tuple(plain), usual=not plain), *steps))
    return replace(solution, steps=(replace(statement, asked=asked), *steps))
