"""Figures alone, as PDF and PNG, and pages as pictures."""

import re
from base64 import b64encode
from collections.abc import Iterator, Sequence
from io import BytesIO
from pathlib import Path

import pypdfium2
from msgspec import Struct

from tutor.document.bodies import Composer
from tutor.document.files import marked_pdf, marked_png, replace_all, require_ours, writing
from tutor.document.layout import layout_of
from tutor.document.pages import latex
from tutor.document.templates import blaming, environment
from tutor.document.tex import Typesetter, typeset
from tutor.document.view import Placed
from tutor.log.formula import Name
from tutor.log.handout import Page
from tutor.log.solution import Solution, parts_of

_SLIDE_DPI, _SCREEN_DPI = 300, 110
_NAMES = {
    "final-M": "moment",
    "final-V": "shear",
    "final-N": "axial",
    "bar-tensions": "bar-forces",
    "line": "influence",
}


class Figure(Struct, frozen=True):
    tex: str
    key: Sequence[str]


def figures_pdf(
    figures: Sequence[Figure | Placed], page: Page, typesetter: Typesetter, templates: Path | None
) -> bytes:
    with blaming(templates):
        template = environment(templates).get_template("figures.tex.j2")
        source = template.render(figures=figures, page=page, title="", layout=layout_of(page.paper, "solution"))
    return typesetter.typeset(source).pdf


def pngs(pdf: bytes, dpi: int, colours: int = 0) -> Iterator[bytes]:
    """A picture of each page. Few `colours` make a smaller file."""
    with pypdfium2.PdfDocument(pdf) as document:
        for page in document:
            image, file = page.render(scale=dpi / 72).to_pil(), BytesIO()
            (image.quantize(colours, method=2) if colours else image).save(file, "PNG", dpi=(dpi, dpi))
            yield file.getvalue()


def _pdfs(pdf: bytes) -> Iterator[bytes]:
    with pypdfium2.PdfDocument(pdf) as whole:
        for index in range(len(whole)):
            with pypdfium2.PdfDocument.new() as single:
                single.import_pages(whole, [index])
                single.save(file := BytesIO())
            yield file.getvalue()


def _name(placed: Placed) -> str:
    subject, symbol = placed.panel.subject, placed.panel.symbol
    name = _NAMES.get(subject, subject or "figure") + (
        f"-{symbol.letter}{''.join(symbol.index)}" if isinstance(symbol, Name) else ""
    )
    return re.sub(r"[^A-Za-z0-9-]", "", name)


def write_figures(
    typesetter: Typesetter, solution: Solution, folder: Path, style: str, templates: Path | None, overwrite: bool
) -> list[Path]:
    """Every figure of the style: those of the statement first, and then the rest in the order of the page."""
    composer = Composer(solution, style, templates)
    composer.body()
    stated = [getattr(part.solution.steps[0], "figure", None) for part in parts_of(solution)]

    def is_stated(placed: Placed) -> bool:
        return not placed.panel.subject and placed.panel.drawing in stated

    figures = sorted({placed.tex: placed for placed in composer.shown.figures}.values(), key=lambda p: not is_stated(p))
    pdf, contents = figures_pdf(figures, solution.handout.page, typesetter, templates), dict[Path, bytes]()
    for number, (placed, single, png) in enumerate(zip(figures, _pdfs(pdf), pngs(pdf, _SLIDE_DPI), strict=True), 1):
        stem = f"{number:02}-{'problem' if is_stated(placed) else _name(placed)}"
        contents |= {folder / f"{stem}.pdf": marked_pdf(single), folder / f"{stem}.png": marked_png(png)}
    with writing(folder):
        require_ours(() if overwrite else contents)
        replace_all(contents)
    return list(contents)


def as_html(solution: Solution) -> str:
    """The pages, for a notebook."""
    images = (b64encode(png).decode() for png in pngs(typeset(latex(solution)).pdf, _SCREEN_DPI))
    return "".join(
        f'<img alt="Page {n} of the solution" src="data:image/png;base64,{data}"><br>'
        for n, data in enumerate(images, 1)
    )
