"""Writes a solution as a PDF, with its source."""

from pathlib import Path

from msgspec import Struct

from tutor.document.files import marked_pdf, marked_tex, replace_all, require_ours, writing
from tutor.document.pages import composed
from tutor.document.tex import TexMissing, Typesetter
from tutor.errors import OutputError
from tutor.log.handout import STYLES
from tutor.log.solution import Solution


class Document(Struct, frozen=True):
    """The files that `write` made, and anything about them that a reader should be told."""

    pdf: Path
    tex: Path
    warnings: tuple[str, ...]


def write(
    solution: Solution,
    path: str | Path,
    *,
    style: str = "solution",
    templates: str | Path | None = None,
    overwrite: bool = False,
    system_tex: bool = False,
) -> Document:
    """Typeset a solution as the PDF at `path`, with its `.tex` beside it.

    `style` is solution, annotated, key or question. A file in the folder `templates` takes the place of tutor's own.
    A file that tutor did not write, or that has been edited since, is kept unless `overwrite` is set.
    """
    if style not in STYLES:
        raise OutputError(f"There is no style {style!r}. Use one of: {', '.join(STYLES)}.")
    pdf = Path(path) if Path(path).suffix.lower() == ".pdf" else Path(f"{path}.pdf")
    with Typesetter(system_tex) as typesetter:
        typesetter.warm_up()
        return write_with(typesetter, solution, pdf, style, Path(templates) if templates else None, overwrite)


def write_with(
    typesetter: Typesetter, solution: Solution, pdf: Path, style: str, templates: Path | None, overwrite: bool
) -> Document:
    tex = pdf.with_suffix(".tex")
    with writing(pdf):
        require_ours(() if overwrite else (tex, pdf))
        source = composed(solution, style, templates)
        try:
            result = typesetter.typeset(source.tex)
        except TexMissing as missing:
            replace_all({tex: marked_tex(source.tex)})
            stale = f" {pdf} is from an earlier run." * pdf.exists()
            raise OutputError(f"{tex} is written, but no PDF.{stale} {missing}") from None
        replace_all({pdf: marked_pdf(result.pdf), tex: marked_tex(source.tex)})
    return Document(pdf, tex, (*result.warnings, *source.warnings))
