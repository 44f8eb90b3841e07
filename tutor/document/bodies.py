"""One problem in one style, as LaTeX that can stand in any document."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

from markupsafe import Markup
from msgspec import Struct
from msgspec.structs import replace

from tutor.document.layout import layout_of
from tutor.document.sections import Section, sections
from tutor.document.templates import blaming, environment
from tutor.document.text import complaints
from tutor.document.view import Shown, View
from tutor.log.handout import USUAL_MARKS, Note
from tutor.log.shared import Subject
from tutor.log.solution import Part, Solution, parts_of
from tutor.log.step import Step
from tutor.methods.arches.steps import ArchPrimary
from tutor.methods.slack_cables.steps import SlackCables
from tutor.notation.formulas import Printer
from tutor.notation.schemes import Scheme
from tutor.page.marks import Row, scheme
from tutor.working.primary.steps import Redundants

if TYPE_CHECKING:
    from tutor.document.notes import Annotator


class Body(Struct, frozen=True):
    tex: str
    warnings: tuple[str, ...]


@dataclass
class _SetPart:
    """What a style's template is given for a part, or for a whole problem that has none."""

    label: str
    solution: Solution
    view: View
    statement: Markup
    carried: tuple[str, ...]
    sections: list[Section] = field(default_factory=list)
    rows: Sequence[Row] = ()
    marks: Fraction = Fraction(0)


def _redundants(steps: Sequence[Step]) -> list[Subject]:
    for step in steps:
        if isinstance(step, Redundants):
            return [each.force for each in step.released]
        if isinstance(step, ArchPrimary):
            return [Subject("reaction", unknown) for unknown in step.unknowns]
    return []


class Composer:
    def __init__(self, solution: Solution, style: str, templates: Path | None = None, *, as_html: bool = False) -> None:
        self.solution, self.style, self.page, self.folder = solution, style, solution.handout.page, templates
        self.templates = environment(templates, as_html=as_html)
        self.worded = any(each.statement for each in (solution, *(part.solution for part in solution.parts)))
        self.shown = Shown()
        self.warnings: list[str] = []

    def view(self, solution: Solution) -> View:
        page, words = self.page, vars(self.templates.get_template("words.tex.j2").module)["WORDS"]
        printer = Printer(solution.conventions, None, Scheme(page.notation, _redundants(solution.steps)), page.figures)
        return View(printer, lambda key: str(words[key]), layout_of(page.paper, self.style).text, page, self.shown)

    def _step(self, step: Step, **context: Any) -> str:
        if isinstance(step, SlackCables):
            context["trial"] = self._trial(step.trial.steps, context["solution"])
        return self.templates.get_template(f"steps/{step.kind}.tex.j2").render(
            step=step, style=self.style, worded=self.worded, **context
        )

    def _trial(self, steps: tuple[Step, ...], solution: Solution) -> Markup:
        """Set as if it were a solution of its own."""
        trial = replace(solution, steps=(solution.steps[0], *steps))
        view, pairs = self.view(trial), zip((None, *steps), steps, strict=False)
        return Markup("\n".join(self._step(step, solution=trial, view=view, before=before) for before, step in pairs))

    def common_statement(self) -> Markup:
        """What all the parts share."""
        solution = self.solution
        if not solution.parts:
            return Markup()
        context = {"solution": solution, "view": self.view(solution), "sum_of": ()}
        return Markup(self._step(solution.steps[0], structure=True, loading=False, **context).strip())

    def statement(self, part: Part, view: View) -> Markup:
        context = {"solution": part.solution, "view": view, "sum_of": part.sum_of}
        return Markup(self._step(part.solution.steps[0], structure=not part.label, loading=True, **context).strip())

    def body(self, number: int = 0) -> Body:
        """`number` is the problem's place in a sheet."""
        with blaming(self.folder):
            solution, handout = self.solution, self.solution.handout
            common, parts = self.common_statement(), list(self._parts())
            marked = self.style == "key" or (self.style == "question" and bool(number or handout.marks))
            problem = {
                "solution": solution,
                "number": number,
                "marks": (handout.marks or USUAL_MARKS) if marked else None,
                "common": common,
                "parts": parts,
                "bookmarks": len(parts) if solution.parts else _headings(parts[0].sections),
            }
            tex = self.templates.get_template(f"styles/{self.style}.tex.j2").render(it=problem, page=self.page)
        solutions = [solution, *(part.solution for part in solution.parts)]
        texts = [solution.title, *(each.statement for each in solutions)]
        texts += [note.text for each in solutions for note in each.handout.notes if self.style == "annotated"]
        warnings = (*self.warnings, *(complaint for text in texts for complaint in complaints(text)))
        return Body(re.sub(r"\n{3,}", "\n\n", tex), tuple(dict.fromkeys(warnings)))

    def _parts(self) -> Iterator[_SetPart]:
        solution = self.solution
        marked = self.style == "key" or (self.style == "question" and solution.parts and solution.handout.marks)
        rows, annotator = scheme(solution) if marked else [], self._annotator()
        for part in parts_of(solution):
            view = self.view(part.solution)
            done = _SetPart(part.label, part.solution, view, self.statement(part, view), part.carried)
            done.rows = [row for row in rows if row.part == part.label]
            done.marks = sum((row.marks for row in done.rows), Fraction(0))
            if self.style in ("solution", "annotated"):
                done.sections = self._sections(part, view, annotator)
            yield done
        self._unplaced(annotator.waiting if annotator else ())

    def _annotator(self) -> "Annotator | None":
        if self.style != "annotated":
            return None
        from tutor.document.notes import Annotator

        return Annotator(vars(self.templates.get_template("notes.tex.j2").module), self.solution.handout.notes)

    def _sections(self, part: Part, view: View, annotator: "Annotator | None") -> list[Section]:
        found: list[Section] = []
        own = part.solution.handout.notes if part.label and annotator else ()
        if annotator:
            annotator.waiting += own
        for before, step in zip((None, *part.steps), part.steps, strict=False):
            tex = self._step(step, solution=part.solution, view=view, before=before)
            fresh = list(sections(tex, _headings(found) + 1))
            if annotator:
                annotator.annotate(fresh, step, part.solution, view)
            found += fresh
        if annotator:
            self._unplaced([note for note in own if note in annotator.waiting])
            annotator.waiting = [note for note in annotator.waiting if note not in own]
        return found

    def _unplaced(self, notes: Sequence[Note]) -> None:
        self.warnings += [
            f"The note on line {note.line} is left out: there is no step `{note.step}`." for note in notes
        ]


def _headings(found: Sequence[Section]) -> int:
    return sum(bool(section.number) for section in found)
