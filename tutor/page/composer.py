"""One problem in one style, as the blocks of its page."""

from collections.abc import Callable, Hashable, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from markupsafe import Markup
from msgspec import Struct
from msgspec.structs import replace

from tutor.errors import OutputError
from tutor.log.boxes import Box
from tutor.log.handout import STYLES, USUAL_MARKS, Note
from tutor.log.solution import Part, Solution, parts_of
from tutor.log.step import Step
from tutor.notation.formulas import Printer
from tutor.notation.schemes import Scheme
from tutor.page.blocks import Block, Figures, Heading, Paragraph, Remark, Table
from tutor.page.calls import Blocks, blocks_of, collecting, marked
from tutor.page.marks import Scheme as MarkingScheme
from tutor.page.marks import schemes
from tutor.page.notes import Annotator, is_telling
from tutor.page.outcomes import Outcome, outcomes
from tutor.page.selection import selected
from tutor.page.templates import blaming, environment, unused_templates
from tutor.page.text import complaints
from tutor.page.view import View
from tutor.page.vocabulary import Vocabulary, folder_of

_MOST_SLIPS = 3  # in a key
_MOST_IN_A_SHORT_STEP = 4  # blocks, or rows of a table


def _is_large(block: Block) -> bool:
    is_a_long_table = isinstance(block, Table) and len(block.columns[0].cells) > _MOST_IN_A_SHORT_STEP
    return is_a_long_table or isinstance(block, Figures)


@lru_cache(maxsize=2)  # for the styles and formats of one solution
def _precision(solution: Solution) -> dict[str, Any]:
    """The figures of the working. The parts of a problem share them, since one may use another's values."""
    steps = [step for part in parts_of(solution) for step in part.steps]
    style = Printer(solution.conventions, figures=solution.handout.page.figures).for_the_working(steps).style
    return {"figures": style.figures, "guards": style.guards} if solution.conventions.numeric else {}


class Composed(Struct, frozen=True):
    blocks: tuple[Block, ...]
    warnings: tuple[str, ...]


class _SetPart(Struct, frozen=True):
    """What a style's template is given for a part, or for a whole problem that has none."""

    label: str
    solution: Solution
    view: View
    statement: Markup
    carried: tuple[str, ...]
    scheme: MarkingScheme | None
    slips: Sequence[Outcome]
    marks: Fraction
    working: Callable[[], Markup]


class Composer:
    """`room` is the width of the text, in points. It decides only between ways of writing the same thing."""

    def __init__(self, solution: Solution, style: str, templates: Path | None, room: float) -> None:
        if style not in STYLES:
            raise OutputError(f"There is no style {style!r}. Use one of: {', '.join(STYLES)}.")
        self.whole, solution = solution, solution if style == "question" else selected(solution)
        self.solution, self.style, self.folder, self.room = solution, style, templates, room
        self.templates = environment(templates)
        self.templates.globals["blocks"] = Blocks()
        self.solutions = [solution, *(part.solution for part in solution.parts)]
        self.vocabulary = Vocabulary(self.templates, (step for each in self.solutions for step in each.steps))
        self.annotator = Annotator(solution.handout.notes) if style == "annotated" else None
        self.shown: set[Hashable] = set()
        self.unplaced: list[Note] = []
        self.headings = 0

    def view(self, solution: Solution) -> View:
        """For the solution, or for one of its parts."""
        page = self.solution.handout.page
        redundants = next((found for step in solution.steps if (found := step.redundants())), ())
        printer = Printer(solution.conventions, None, Scheme(page.notation, redundants), page.figures)
        if self.style in ("solution", "annotated"):
            printer = printer.styled(**_precision(self.solution))
        return View(printer, self.vocabulary, self.room, page, self.shown, annotated=bool(self.annotator))

    def page(self, number: int = 0) -> Composed:
        """`number` is the problem's place in a sheet."""
        solution, handout = self.solution, self.solution.handout
        has_marks = self.style == "key" or (self.style == "question" and bool(number or handout.marks))
        with blaming(self.folder), collecting():
            problem = {
                "solution": solution,
                "view": self.view(solution),
                "number": number,
                "marks": (handout.marks or USUAL_MARKS) if has_marks else None,
                "common": self._common_statement(),
                "parts": self._parts(),
            }
            template = self.templates.get_template(f"styles/{self.style}.j2")
            blocks = blocks_of(template.render(it=problem, page=handout.page))
        return Composed(tuple(blocks), self._warnings())

    def labels(self, solution: Solution, boxes: Sequence[Box]) -> list[str]:
        """What a quiz says before each box."""
        with blaming(self.folder):
            label = self.vocabulary.module("parts/quiz.j2")["label"]
            return [" ".join(label(box, self.view(solution)).split()) for box in boxes]

    def _warnings(self) -> tuple[str, ...]:
        texts = [self.solution.title, self.solution.handout.page.course, *(each.statement for each in self.solutions)]
        warnings = unused_templates(self.folder)
        if self.annotator:
            texts += [note.text for each in self.solutions for note in each.handout.notes]
            for note in (*self.unplaced, *self.annotator.waiting):
                warnings.append(f"The note on line {note.line} is left out: there is no step `{note.step}`.")
        warnings += [complaint for text in texts for complaint in complaints(text)]
        return tuple(dict.fromkeys(warnings))

    def _worded(self, step: Step, **context: Any) -> Markup:
        template = self.templates.get_template(f"{folder_of(step)}/{step.kind}.j2")
        worded = any(each.statement for each in self.solutions)
        return Markup(template.render(step=step, style=self.style, worded=worded, **context).strip())

    def _common_statement(self) -> Markup:
        """What all the parts share."""
        solution = self.solution
        if not solution.parts:
            return Markup()
        context = {"solution": solution, "view": self.view(solution), "sum_of": (), "differs": False}
        return self._worded(solution.steps[0], structure=not solution.parts[0].restated, loading=False, **context)

    def _parts(self) -> list[_SetPart]:
        solution, parts = self.solution, []
        has_marks = self.style == "key" or (self.style == "question" and solution.parts and solution.handout.marks)
        marked_parts = {scheme.part.label: scheme for scheme in schemes(self.whole)} if has_marks else {}
        for part in parts_of(solution):
            view, scheme = self.view(part.solution), marked_parts.get(part.label)
            context = {"solution": part.solution, "view": view, "sum_of": part.sum_of, "differs": part.differs}
            is_alone = part.restated or not part.label
            statement = self._worded(part.solution.steps[0], structure=is_alone, loading=True, **context)
            marks, working = scheme.marks if scheme else Fraction(0), partial(self._working, part, view)
            slips = list(outcomes(scheme)) if scheme and self.style == "key" else []
            slips = [each for each in slips if is_telling(each.slip, part.solution, view)][:_MOST_SLIPS]
            parts.append(
                _SetPart(part.label, part.solution, view, statement, part.carried, scheme, slips, marks, working)
            )
        return parts

    def _working(self, part: Part, view: View) -> Markup:
        """The part's steps, with their headings numbered."""
        annotator, done, number = self.annotator, list[Block](), 0
        own_notes = part.solution.handout.notes if part.label else ()
        if annotator:
            annotator.waiting += own_notes
        before = None
        for step in part.steps:
            blocks = self._step(step, before, part.solution, view)
            before = before if step.kind == "derivation" else step
            view.first_time(("step", step.kind))
            is_short = len(blocks) <= _MOST_IN_A_SHORT_STEP and not any(map(_is_large, blocks))
            closing = step.topic == "check" or (step is part.steps[-1] and is_short)
            for index, block in enumerate(blocks):
                if isinstance(block, Heading):
                    number += 1
                    blocks[index] = replace(block, number=number, closing=closing)
            if blocks and done and isinstance(blocks[0], Paragraph) and isinstance(done[-1], Paragraph):
                done[-1] = Paragraph(f"{done[-1].text} {blocks[0].text}")  # it goes on under the same heading
                del blocks[0]
            done += annotator.annotated(blocks, step, part.solution, view) if annotator else blocks
        if annotator:
            self.unplaced += [note for note in own_notes if note in annotator.waiting]
            annotator.waiting = [note for note in annotator.waiting if note not in own_notes]
        return marked(*done)

    def _step(self, step: Step, before: Step | None, solution: Solution, view: View) -> list[Block]:
        inner = partial(self._inner_steps, solution)
        return blocks_of(self._worded(step, solution=solution, view=view, before=before, inner_steps=inner))

    def _inner_steps(self, solution: Solution, steps: Sequence[Step]) -> Markup:
        """Those of a trial, set as if they were a solution of their own."""
        trial = replace(solution, steps=(solution.steps[0], *steps))
        view, blocks = self.view(trial), []
        for before, step in zip((None, *steps), steps, strict=False):
            blocks += self._step(step, before, trial, view)
        return marked(*(block for block in blocks if not isinstance(block, Remark)))
