"""Chooses the margin notes of the annotated style. None is given twice."""

from collections.abc import Callable, Sequence

from markupsafe import Markup

from tutor.document.sections import Section
from tutor.document.view import View
from tutor.log.handout import Note
from tutor.log.solution import Solution
from tutor.log.step import Step

_LONGEST_IN_THE_MARGIN = 260  # characters
_WIDEST_VALUE = 100.0  # points


class Annotator:
    def __init__(self, macros: dict[str, Callable[..., str]], teachers: Sequence[Note]) -> None:
        self.macros, self.waiting = macros, list(teachers)

    def annotate(self, sections: Sequence[Section], step: Step, solution: Solution, view: View) -> None:
        headed = [section for section in sections if section.number]
        if not headed:
            return
        narrow = view.styled(slash=True, fractions="small", widest=8.0)
        why = Markup(self.macros["why"](step, solution, narrow)).strip()
        if why and view.first_time(("why", step.kind, step.topic, getattr(step, "route", ""))) and view.first_time(why):
            headed[0].notes.append(self._remark("why", why))
        for slip in step.slips(solution.steps):
            shown = filter(None, (slip.right, slip.wrong, slip.then, slip.term))
            widths = (narrow.width(narrow.tex(getattr(each, "value", each))) for each in shown)
            differs = narrow.tex(slip.right) != narrow.tex(slip.wrong)
            if differs and max(widths) <= _WIDEST_VALUE and view.first_time(("slip", slip.key)):
                headed[-1].notes.append(self._remark("slip", Markup(self.macros["slip"](slip, narrow)).strip()))
                break
        for section in headed:
            self._add_the_teachers(section, step.topic)

    def _add_the_teachers(self, section: Section, topic: str) -> None:
        room = _LONGEST_IN_THE_MARGIN
        for note in [note for note in self.waiting if note.step in (topic, str(section.number))]:
            self.waiting.remove(note)
            if len(note.text) <= room:
                room -= len(note.text)
                section.notes.append(self._remark("teacher", note.text))
            else:
                section.remarks.append(note.text)

    def _remark(self, kind: str, text: str) -> Markup:
        return Markup(self.macros["remark"](kind, text))
