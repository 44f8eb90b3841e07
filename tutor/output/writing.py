"""Writes a solution to a file: as a PDF with its source, as a fragment of LaTeX, or as a web page."""

from pathlib import Path

from msgspec import Struct

from tutor.errors import OutputError
from tutor.log.solution import Solution
from tutor.output.files import marked_html, marked_pdf, marked_tex, replace_all, require_ours, writing
from tutor.output.latex.documents import composed, fragment
from tutor.output.latex.tex import TexMissing, Typesetter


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
    pdf = Path(path) if Path(path).suffix.lower() == ".pdf" else Path(f"{path}.pdf")
    with Typesetter(system_tex) as typesetter:
        typesetter.warm_up()
        return write_pdf(typesetter, solution, pdf, style, Path(templates) if templates else None, overwrite)


def write_pdf(
    typesetter: Typesetter, solution: Solution, pdf: Path, style: str, templates: Path | None, overwrite: bool
) -> Document:
    """With a TeX that may have been started already."""
    tex = pdf.with_suffix(".tex")
    with writing(pdf):
        require_ours(() if overwrite else (tex, pdf))
        source = composed(solution, style, templates)
        try:
            result = typesetter.typeset(source.tex, engines=source.engines)
        except TexMissing as missing:
            replace_all({tex: marked_tex(source.tex)})
            stale = f" {pdf} is from an earlier run." if pdf.exists() else ""
            raise OutputError(f"{tex} is written, but no PDF.{stale} {missing}") from None
        replace_all({pdf: marked_pdf(result.pdf), tex: marked_tex(source.tex)})
    return Document(pdf, tex, (*result.warnings, *source.warnings))


def write_fragment(
    solution: Solution, path: Path, style: str, templates: Path | None, overwrite: bool, width: float
) -> list[str]:
    """Gives the warnings."""
    source = fragment(solution, style, templates, width)
    _put(path, marked_tex(source.tex), overwrite)
    return list(source.warnings)


def write_html(solution: Solution, path: Path, style: str, templates: Path | None, overwrite: bool) -> list[str]:
    """Gives the warnings."""
    from tutor.output.html.documents import solution_page

    page, warnings = solution_page(solution, style, templates)
    _put(path, marked_html(page), overwrite)
    return warnings


def _put(path: Path, content: bytes, overwrite: bool) -> None:
    with writing(path):
        require_ours(() if overwrite else [path])
        replace_all({path: content})
