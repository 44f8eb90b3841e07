"""A problem as a question for a web page: its statement in HTML, its figures, and its numerical answers."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from tutor.algebra.shape import multiple_of
from tutor.document.bodies import Composer
from tutor.document.templates import blaming
from tutor.log.solution import Answer, Solution, number_of, parts_of
from tutor.log.statement import CurveStatement, Statement
from tutor.working.primary.steps import Redundants

FIGURE, ANSWER = "<!--figure-->", "<!--answer-->"


def web_question(solution: Solution, templates: Path | None) -> dict[str, Any]:
    """The HTML has a marker for each of the `figures`, and for each of the `answers`. Others have no single number."""
    composer, parts, figures, answers, others = Composer(solution, "question", templates, as_html=True), [], [], [], []
    with blaming(templates):
        for part in parts_of(solution):
            view, step = composer.view(part.solution), part.solution.steps[0]
            assert isinstance(step, Statement | CurveStatement)
            traffic, drawings = step.traffic, [(step.figure, "main" if isinstance(step, Statement) else "curve")]
            drawings += [(traffic.figure, "small")] if traffic and traffic.figure else []
            figures += [{"tex": placed.tex, "key": placed.key} for placed in (view.figure(*pair) for pair in drawings)]
            asked = []
            for name, answer in _asked(part.solution):
                if split := multiple_of(number_of(answer)):
                    asked.append({"name": name, "times": None if split[1] == 1 else split[1], "unit": answer.unit})
                    answers.append((float(split[0]), answer.unit))
                else:
                    others.append(name)
            statement = composer.statement(part, view)
            parts.append({"part": part, "view": view, "statement": statement, "figures": len(drawings), "asked": asked})
        template = composer.templates.get_template("question.html.j2")
        text = template.render(common=composer.common_statement(), parts=parts, several=len(answers) > 1)
    text = re.sub(r"\$([^$]*)\$", r"\\(\1\\)", re.sub(r"\\brk\{\d\}|\\allowbreak ", "", text))
    return {"html": " ".join(text.split()), "figures": figures, "answers": answers, "others": others}


def _asked(solution: Solution) -> Iterator[tuple[str, Answer]]:
    """A student cannot know what X₁ is unless the question says."""
    named = any(isinstance(step, Redundants) and not step.chosen for step in solution.steps)
    return (
        (name, it)
        for name, it in solution.answers.items()
        if named or not re.fullmatch(r"(?i)(X|Delta|f\d+_)\d+", name)
    )
