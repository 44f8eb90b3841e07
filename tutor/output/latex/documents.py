"""Whole documents, which compile in one pass, and problems for a document of the user's."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from markupsafe import Markup
from msgspec import Struct
from msgspec.structs import replace
from pylatex import Command, Document, NoEscape, Package

from tutor.errors import OutputError
from tutor.log.handout import Page
from tutor.log.solution import Solution
from tutor.output.latex.drawings import Definition
from tutor.output.latex.layout import layout_of
from tutor.output.latex.letters import letter_definitions
from tutor.output.latex.lines import command
from tutor.output.latex.problems import PACKAGES, TutorProblem
from tutor.output.latex.scripts import missing_warnings, script_fonts, unicode_engines
from tutor.output.latex.text import escape, pdf_text, sentences
from tutor.output.papers import Cover, Owner
from tutor.page.composer import Composer
from tutor.page.templates import blaming, environment
from tutor.page.text import prose

_NARROWEST, _WIDEST = 100, 250  # mm
_POINTS_IN_A_MM = 72.27 / 25.4
_MOST_DEFINED = 1_000_000  # characters of figures that TeX's memory is asked to hold at once


class Body(Struct, frozen=True):
    """A problem that has been laid out, and the definitions of its figures."""

    tex: str
    figures: Sequence[str]


class Source(Struct, frozen=True):
    """It needs one of the `engines`, if it has text in a script that pdfTeX lacks."""

    tex: str
    warnings: tuple[str, ...]
    engines: Sequence[str] = ()


def layout_template(name: str, templates: Path | None, **context: Any) -> str:
    """One of `templates/latex`."""
    with blaming(templates):
        template = environment(templates, escape).get_template(f"latex/{name}.tex.j2")
        helpers = {
            "prose": lambda text: Markup(sentences(prose(text), 400)),
            "pdf_text": lambda text: Markup(pdf_text(text)),
        }
        return template.render(**helpers, **context).strip()


def laid_out(solution: Solution, style: str, templates: Path | None, number: int = 0) -> tuple[TutorProblem, list[str]]:
    """For one of tutor's own pages, with the warnings. `number` is the problem's place in a sheet."""
    room = layout_of(solution.handout.page.paper, style).text
    page = Composer(solution, style, templates, room).page(number)
    return TutorProblem(page.blocks, room), list(page.warnings)


def body_of(problem: TutorProblem) -> Body:
    """As text, which a worker can hand back and a build can keep."""
    return Body(problem.dumps(), list(dict.fromkeys(placed.definition.tex for placed in problem.figures)))


def whole(content: Sequence[str], figures: Sequence[str], templates: Path | None, **context: Any) -> Source:
    """A document round this content. The `context` is for the templates of the page."""
    document = Document(
        document_options="10pt", inputenc=None, font_size="normalsize", textcomp=False, page_numbers=False, indent=True
    )
    document.content_separator, document.data = "\n", [NoEscape(each) for each in content]
    for name in PACKAGES:
        document.packages.add(Package(name))
    text = "\n".join(content)
    fonts, missing = script_fonts(text)
    for name in ("macros", "page", "preamble"):
        document.preamble.append(NoEscape(layout_template(name, templates, **context)))
    document.preamble.append(NoEscape("\n".join([f"{letter_definitions(text)}{fonts}%", *figures])))
    return Source(document.dumps() + "\n", tuple(missing_warnings(missing)), unicode_engines() if fonts else ())


def document(
    papers: Sequence[tuple[Owner, Sequence[Body]]],
    page: Page,
    style: str,
    title: str,
    cover: Cover | None,
    templates: Path | None,
) -> Source:
    """One or more papers. The figures are defined in the preamble, unless they are too many for TeX's memory."""
    figures = list(dict.fromkeys(each for _, bodies in papers for body in bodies for each in body.figures))
    crowded, content = sum(map(len, figures)) > _MOST_DEFINED, []
    context = {"page": page, "style": style, "sheet": cover, "several": len(papers) > 1}
    for owner, bodies in papers:
        content.append(layout_template("cover", templates, owner=owner, problems=len(bodies), **context))
        for number, body in enumerate(bodies):
            if number and style in ("solution", "annotated"):
                content.append(Command("clearpage").dumps())
            content += [r"\begingroup", *body.figures, body.tex, r"\endgroup"] if crowded else [body.tex]
        content.append(command("endpaper").dumps())
        if style == "question" and len(papers) > 1:
            content.append(command("freshsheet").dumps())
    layout = layout_of(page.paper, style)
    return whole(content, [] if crowded else figures, templates, page=page, title=title, layout=layout)


def composed(solution: Solution, style: str = "solution", templates: Path | None = None) -> Source:
    """A document of one problem."""
    problem, warnings = laid_out(solution, style, templates)
    source = document([(Owner(), [body_of(problem)])], solution.handout.page, style, solution.title, None, templates)
    return replace(source, warnings=(*warnings, *source.warnings))


def latex(solution: Solution, style: str = "solution") -> str:
    """The source alone."""
    return composed(solution, style).tex


def embedded(solution: Solution, style: str, templates: Path | None, width: float) -> tuple[TutorProblem, list[str]]:
    """For a document of the user's whose text is at least `width` millimetres wide, with the warnings."""
    if not _NARROWEST <= width <= _WIDEST:
        raise OutputError(f"A text {width:g} mm wide cannot be laid out. Give from {_NARROWEST} to {_WIDEST} mm.")
    room, page = width * _POINTS_IN_A_MM, solution.handout.page
    composed = Composer(solution, style, templates, room).page()
    problem = TutorProblem(composed.blocks, room, embedded=True)
    text = problem.dumps()
    fonts, missing = script_fonts(text)
    # What is defined within the environment leaves the user's own letters and colours alone.
    own = letter_definitions(text) + fonts + ("" if page.colour else "\\tutorblackandwhite\n")
    if own:
        problem.insert(0, NoEscape(own.strip()))
    figures = [each for each in problem.packages if isinstance(each, Definition)]
    problem.packages = type(problem.packages)(
        [*map(Package, PACKAGES), Definition(layout_template("macros", templates)), *figures]
    )
    return problem, [*composed.warnings, *missing_warnings(missing)]


def fragment(solution: Solution, style: str, templates: Path | None, width: float) -> Source:
    """To `\\input`. Its macros and figures come first, in a group, so that none outlasts it."""
    problem, warnings = embedded(solution, style, templates, width)
    definitions = [each.tex for each in problem.packages if isinstance(each, Definition)]
    tex = layout_template("fragment", templates, definitions=definitions, problem=problem.dumps(), packages=PACKAGES)
    return Source(f"{tex}\n", tuple(warnings))
