"""Figures alone, as PDF and PNG."""

from collections.abc import Iterator, Sequence
from io import BytesIO
from pathlib import Path

import pypdfium2
from msgspec import Struct

from tutor.log.handout import Page
from tutor.log.solution import Solution, parts_of
from tutor.output.files import marked_pdf, marked_png, replace_all, require_ours, writing
from tutor.output.latex.documents import laid_out, layout_template, whole
from tutor.output.latex.drawings import name_of
from tutor.output.latex.figures import Placed
from tutor.output.latex.layout import layout_of
from tutor.output.latex.tex import Typesetter
from tutor.output.latex.text import formula

_SLIDE_DPI = 300
_KEY_WIDTH = 300


class LoneFigure(Struct, frozen=True):
    """`key` has the values too long to stand in it, with their numbers."""

    name: str
    definition: str
    key: Sequence[Sequence[object]]


def lone_figure(placed: Placed) -> LoneFigure:
    """As text, which a worker can hand back and a build can keep."""
    key = [(number, formula(value, _KEY_WIDTH)) for number, value in placed.key]
    return LoneFigure(placed.name, placed.definition.tex, key)


def figures_pdf(figures: Sequence[LoneFigure], page: Page, typesetter: Typesetter, templates: Path | None) -> bytes:
    """Each on a page that just holds it."""
    content = layout_template("figures", templates, figures=figures)
    source = whole([content], [], templates, page=page, title="", layout=layout_of(page.paper, "solution"))
    return typesetter.typeset(source.tex).pdf


def pngs(pdf: bytes, dpi: int, colours: int = 0) -> Iterator[bytes]:
    """A picture of each page. Few `colours` make a smaller file."""
    with pypdfium2.PdfDocument(pdf) as document:
        for page in document:
            image, file = page.render(scale=dpi / 72).to_pil(), BytesIO()
            (image.quantize(colours, method=2) if colours else image).save(file, "PNG", dpi=(dpi, dpi))
            yield file.getvalue()


def _pdfs(pdf: bytes) -> Iterator[bytes]:
    with pypdfium2.PdfDocument(pdf) as all_pages:
        for index in range(len(all_pages)):
            with pypdfium2.PdfDocument.new() as single:
                single.import_pages(all_pages, [index])
                single.save(file := BytesIO())
            yield file.getvalue()


def write_figures(
    typesetter: Typesetter, solution: Solution, folder: Path, style: str, templates: Path | None, overwrite: bool
) -> list[Path]:
    """Every figure of the style: those of the statement first, and then the rest in the order of the page."""
    stated = [getattr(part.solution.steps[0], "figure", None) for part in parts_of(solution)]

    def is_stated(placed: Placed) -> bool:
        return not placed.panel.subject and placed.panel.drawing in stated

    distinct = {placed.name.rpartition("-")[2]: placed for placed in laid_out(solution, style, templates)[0].figures}
    figures = sorted(distinct.values(), key=lambda placed: not is_stated(placed))
    pdf = figures_pdf([*map(lone_figure, figures)], solution.handout.page, typesetter, templates)
    contents: dict[Path, bytes] = {}
    for number, (placed, single, png) in enumerate(zip(figures, _pdfs(pdf), pngs(pdf, _SLIDE_DPI), strict=True), 1):
        stem = f"{number:02}-{'problem' if is_stated(placed) else name_of(placed.panel)}"
        contents |= {folder / f"{stem}.pdf": marked_pdf(single), folder / f"{stem}.png": marked_png(png)}
    with writing(folder):
        require_ours(() if overwrite else contents)
        replace_all(contents)
    return list(contents)
