"""Builds a sheet: its question papers, keys, solutions and exports."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from fractions import Fraction
from functools import cache, partial
from pathlib import Path
from threading import Lock

from msgspec import Struct

from tutor.classroom import exports, spreadsheets
from tutor.classroom.dealing import Dealer, Dealt, deal_together
from tutor.classroom.quizzes.canvas import canvas_remark, canvas_zip, what_canvas_asks
from tutor.classroom.quizzes.moodle import marks_remark, moodle_xml
from tutor.classroom.quizzes.questions import DPI
from tutor.classroom.roster import Student
from tutor.classroom.sheet import Sheet
from tutor.classroom.shelf import Shelf
from tutor.classroom.workshop import Progress, Workshop, cores
from tutor.log.handout import Page
from tutor.output.files import digest, marked_html, marked_pdf, marked_tex, writing
from tutor.output.html.documents import web_page
from tutor.output.html.feedback import figure_style
from tutor.output.html.problems import plain
from tutor.output.latex.documents import Body, Source, document
from tutor.output.latex.letters import is_foreign
from tutor.output.latex.names import name_pictures
from tutor.output.latex.pictures import LoneFigure, figures_pdf, pngs
from tutor.output.latex.tex import Typesetter
from tutor.output.papers import Cover, Owner
from tutor.page.text import complaints, prose

_PNG_COLOURS = 64


class Built(Struct, frozen=True):
    folder: Path
    files: tuple[str, ...]
    warnings: tuple[str, ...]
    solved: int  # how many draws had to be worked out afresh
    notice: str = ""


class _Output(Struct, frozen=True):
    """`origin` is a digest of all that its content depends on."""

    name: str
    origin: str
    make: Callable[[], bytes]


def _file_name(student: Student) -> str:
    """Letters, digits and hyphens alone. The digest keeps apart those that would then be the same."""
    safe = re.sub(r"[\W_]+", "-", f"{student.key} {student.name}" if student.id else student.key).strip("-")[:50]
    return f"{safe or 'student'}-{digest(student.key.encode())[:6]}"


def _is_foreign(text: str) -> bool:
    return any(map(is_foreign, unicodedata.normalize("NFC", text)))


def styles_of(sheet: Sheet) -> dict[str, str]:
    """By the name of the document that each is for."""
    return {"questions": "question", "key": "key"} | (
        {} if sheet.solutions == "none" else {"solutions": sheet.solutions}
    )


class Builder:
    def __init__(
        self,
        sheet: Sheet,
        out: Path,
        templates: Path | None,
        system_tex: bool,
        progress: Progress,
        *,
        html: bool = False,
    ) -> None:
        self.sheet, self.templates, self.progress, self.html = sheet, templates, progress, html
        self.shelf, self.typesetter = Shelf(out / sheet.path.stem), Typesetter(system_tex)
        self.page = Page(**sheet.page)
        self.styles = styles_of(sheet)
        texts = (sheet.title, sheet.date, sheet.instructions, self.page.course)
        self.warnings = [*sheet.warnings, *(complaint for text in texts for complaint in complaints(text))]
        self.dealt: list[list[Dealt]] = []

    def build(self, overwrite: bool) -> Built:
        with writing(self.shelf.folder), Workshop(self.shelf.store, self.templates) as workshop:
            usual = [f"{name}.{suffix}" for name in self.styles for suffix in ("pdf", "tex")]
            usual += ["answers.csv", "answers.xlsx", "moodle.xml", "canvas.zip"]
            self.shelf.require_ours(() if overwrite else usual)
            self._deal(workshop)
            workshop.dismiss()
            outputs = [*self._documents(), *self._web_pages(), *self._exports(workshop.edition)]
            stale = [each for each in outputs if not self.shelf.is_current(each.name, each.origin)]
            fresh = self._made(stale)
            self.shelf.require_ours(() if overwrite else fresh)
            self.shelf.put(fresh, {each.name: each.origin for each in outputs})
            workshop.forget_the_rest()
        return Built(
            self.shelf.folder,
            tuple(each.name for each in outputs),
            tuple(dict.fromkeys(self.warnings)),
            workshop.worked,
            what_canvas_asks([[each.record["web"] for each in variants] for variants in self.dealt]),
        )

    def _deal(self, workshop: Workshop) -> None:
        numbers = range(1, len(self.sheet.items) + 1)
        dealers = [Dealer(self.sheet, n, workshop, [*self.styles.values()], self.templates, self.html) for n in numbers]
        self.dealt = deal_together(dealers, self.progress)
        for dealer, dealt in zip(dealers, self.dealt, strict=True):
            self.warnings += filter(None, [dealer.shortage(dealt)])
            for record in exports.distinct(dealt):
                self.warnings += [f"{dealer.item.source}: {warning}" for warning in record["warnings"]]
                remarks = [f"the quiz leaves out {what}." for what in record["web"]["left_out"]]
                remarks += filter(
                    None, [marks_remark(record["web"], Fraction(record["marks"])), canvas_remark(record["web"])]
                )
                self.warnings += [f"{dealer.item.source}: {remark}" for remark in remarks]

    def _made(self, outputs: Sequence[_Output]) -> dict[str, bytes]:
        made, pool = {}, ThreadPoolExecutor(cores())
        try:
            futures = {pool.submit(each.make): each.name for each in outputs}
            for future in as_completed(futures):
                made[futures[future]] = future.result()
                self.progress("Typesetting", len(made), len(outputs))
        finally:
            pool.shutdown(cancel_futures=True)
        return made

    def _owners(self) -> tuple[list[Owner], dict[str, bytes]]:
        """Whose each paper is, and the pictures of names that it needs."""
        foreign = [student.name for student in self.sheet.students if _is_foreign(student.name)]
        pages, pdf = name_pictures(foreign) if foreign else ({}, b"")
        papers = []
        for number, student in enumerate(self.sheet.students, 1):
            name, code = ("" if _is_foreign(text) else text for text in (student.name, student.id or student.key))
            code = code or f"No. {number}"
            if student.name and not name and student.name not in pages:
                self.warnings.append(
                    f"The name {student.name} cannot be set, so the paper has only `{code}`."
                    " To set it, install XeLaTeX and a font that has its script, or use `--format html`."
                )
            lettered, shown = self.sheet.lettered, code if student.id or (student.name and not name) else ""
            label = (f"Variant {code}" if len(self.sheet.students) > 1 else "") if lettered else code
            papers.append(
                Owner(label, lettered, name, shown, pages.get(student.name, 0), label if lettered else str(student))
            )
        return papers, {"names.pdf": pdf} if pages else {}

    def _documents(self) -> Iterator[_Output]:
        sheet, (blanks, files) = self.sheet, self._owners()
        pictured = repr(
            [
                (student.name, paper.picture)
                for student, paper in zip(sheet.students, blanks, strict=True)
                if paper.picture
            ]
        )

        def pdf(source: Source) -> bytes:
            result = self.typesetter.typeset(source.tex, files, source.engines)
            self.warnings += result.warnings
            return marked_pdf(result.pdf)

        # The longest comes first, so that the cores finish together.
        for name, style in reversed(self.styles.items()):
            papers = [
                (blank, [Body(**each.record["bodies"][style]) for each in variants])
                for blank, *variants in zip(blanks, *self.dealt, strict=True)
            ]
            documents = {name: papers}
            if sheet.per_student and name != "key":
                documents |= {
                    f"{name}/{_file_name(s)}": [paper] for s, paper in zip(sheet.students, papers, strict=True)
                }
            for stem, some in documents.items():
                source = document(some, self.page, style, sheet.title, self._cover(), self.templates)
                self.warnings += source.warnings
                has_pictures = any(owner.picture for owner, _ in some)
                origin = digest((source.tex + (pictured if has_pictures else "")).encode())
                yield _Output(f"{stem}.pdf", origin, partial(pdf, source))
                if stem == name:
                    yield _Output(f"{stem}.tex", origin, partial(marked_tex, source.tex))
        yield from (
            _Output(name, digest(pictured.encode()), partial(bytes, content)) for name, content in files.items()
        )

    def _cover(self) -> Cover:
        marks = tuple(Fraction(variants[0].record["marks"]) for variants in self.dealt)
        return Cover(self.sheet.title, self.sheet.date, self.sheet.instructions, marks)

    def _web_pages(self) -> Iterator[_Output]:
        """One for each student in each style. HTML has every script, so every name is as it was typed."""
        sheet, title = self.sheet, plain(prose(self.sheet.title))
        for student, *variants in zip(sheet.students, *self.dealt, strict=True) if self.html else ():
            code = f"Variant {student.key}" if len(sheet.students) > 1 else ""
            owner = Owner(code, sheet.lettered, student.name, student.id)
            for name, style in self.styles.items():
                problems = [each.record["html"][style] for each in variants]
                page = marked_html(web_page(problems, self.page, style, title, self.templates, self._cover(), owner))
                yield _Output(f"{name}/{_file_name(student)}.html", digest(page), partial(bytes, page))

    def _exports(self, edition: bytes) -> Iterator[_Output]:
        rows = exports.answer_rows(self.sheet, self.dealt)
        table = spreadsheets.csv_text(rows).encode()
        yield _Output("answers.csv", digest(table), partial(bytes, table))
        yield _Output("answers.xlsx", digest(table), partial(spreadsheets.workbook, rows))
        yield from self._quizzes(edition)

    def _quizzes(self, edition: bytes) -> Iterator[_Output]:
        sheet, drawing = self.sheet, Lock()
        problems = [
            (Fraction(variants[0].record["marks"]), [record["web"] for record in exports.distinct(variants)])
            for variants in self.dealt
        ]

        @cache
        def pictures() -> dict[str, bytes]:
            every = (
                each["figure"] for _, questions in problems for question in questions for each in question["figures"]
            )
            figures = {each["name"]: LoneFigure(**each) for each in every}
            pdf = figures_pdf([*figures.values()], self.page, self.typesetter, self.templates)
            return dict(zip(figures, pngs(pdf, DPI, _PNG_COLOURS), strict=True))

        def exported(export: Callable[..., bytes]) -> bytes:
            with drawing:  # once for both
                drawn = pictures()
            return export(sheet, problems, drawn, figure_style(self.templates, self.page.colour))

        inputs = (sheet.title, sheet.instructions, sheet.tolerance, self.page.colour, problems)
        origin = digest(edition + repr(inputs).encode(errors="replace"))
        yield _Output("moodle.xml", origin, partial(exported, moodle_xml))
        yield _Output("canvas.zip", origin, partial(exported, canvas_zip))
