"""Whole documents, which any pdfLaTeX compiles in one pass."""

from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path

from msgspec import Struct

from tutor.document.bodies import Body, Composer
from tutor.document.layout import layout_of
from tutor.document.templates import blaming, environment
from tutor.document.text import complaints
from tutor.log.handout import Page
from tutor.log.solution import Solution


class Cover(Struct, frozen=True):
    """What a sheet says at the top of each paper."""

    title: str
    date: str
    instructions: str
    marks: tuple[Fraction, ...]


class Paper(Struct, frozen=True):
    """`code` is in the footer. A name that TeX cannot set is empty, and may be page `picture` of names.pdf."""

    bodies: Sequence[Body]
    code: str = ""
    lettered: bool = True
    name: str = ""
    id: str = ""
    picture: int = 0
    bookmark: str = ""


def document(
    papers: Sequence[Paper], page: Page, style: str, title: str, cover: Cover | None, templates: Path | None
) -> str:
    with blaming(templates):
        template = environment(templates).get_template("document.tex.j2")
        layout = layout_of(page.paper, style)
        return template.render(papers=papers, page=page, style=style, title=title, sheet=cover, layout=layout)


def composed(solution: Solution, style: str = "solution", templates: Path | None = None) -> Body:
    """A document of one problem."""
    body = Composer(solution, style, templates).body()
    tex = document([Paper([body])], solution.handout.page, style, solution.title, None, templates)
    return Body(tex, (*body.warnings, *complaints(solution.handout.page.course)))


def latex(solution: Solution, style: str = "solution") -> str:
    return composed(solution, style).tex
