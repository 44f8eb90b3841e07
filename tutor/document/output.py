"""Writes a solution's files. Each is replaced in one step, and only if tutor wrote the one that is there."""

import hashlib
import os
import secrets
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from tutor.document.pages import latex
from tutor.document.tex import TexMissing, typeset
from tutor.document.text import unprintable
from tutor.errors import OutputError
from tutor.log.solution import Solution

_TEX_MARK = b"% Written by tutor, which replaces this file only while it is unedited: "
_PDF_MARK = b"\n% Written by tutor: "


@dataclass(frozen=True)
class Document:
    """The files that `write` made, and anything about them that a reader should be told."""

    pdf: Path
    tex: Path
    warnings: tuple[str, ...]


def write(solution: Solution, path: str | Path, *, overwrite: bool = False, system_tex: bool = False) -> Document:
    """Typeset a solution as the PDF at `path`, with its `.tex` beside it.

    A file that tutor did not write, or that has been edited since, is kept unless `overwrite` is set.
    """
    pdf = Path(path) if Path(path).suffix.lower() == ".pdf" else Path(f"{path}.pdf")
    tex, source = pdf.with_suffix(".tex"), latex(solution)
    marked = _TEX_MARK + _digest(source.encode()) + b"\n" + source.encode()
    try:
        for target in (tex, pdf):
            if not overwrite and target.exists() and not _is_ours(target.read_bytes()):
                raise OutputError(
                    f"{target} is not tutor's own output, or has been edited, so it is left as it is."
                    " Move it, choose another folder with -o, or pass --overwrite."
                )
        try:
            result = typeset(source, system=system_tex)
        except TexMissing as missing:
            _replace({tex: marked})
            stale = f" {pdf} is from an earlier run." * pdf.exists()
            raise OutputError(f"{tex} is written, but no PDF.{stale} {missing}") from None
        _replace({pdf: _marked_pdf(result.pdf), tex: marked})
    except OSError as error:
        raise OutputError(
            f"Cannot write {error.filename2 or error.filename or pdf}: {error.strerror}."
            " Close it if a viewer holds it open, or choose another folder with -o."
        ) from None
    warnings = [f"Something runs into the margin ({result.overfull[0]})."] if result.overfull else []
    if missing_signs := unprintable(solution.title + solution.statement):
        warnings.append(f"The fonts have no {' '.join(missing_signs[:12])}: each is printed as its code number.")
    return Document(pdf, tex, tuple(warnings))


def _digest(content: bytes) -> bytes:
    return hashlib.sha256(content).hexdigest()[:16].encode()


def _marked_pdf(pdf: bytes) -> bytes:
    """The mark is a comment just before the closing `startxref`, where it moves no object."""
    body, keyword, tail = pdf.rpartition(b"\nstartxref")
    return body + _PDF_MARK + _digest(pdf) + keyword + tail


def _is_ours(content: bytes) -> bool:
    if content.startswith(_TEX_MARK):
        mark, _, source = content.replace(b"\r\n", b"\n").partition(b"\n")
        return mark == _TEX_MARK + _digest(source)
    body, _, rest = content.rpartition(_PDF_MARK)
    return bool(body) and content == _marked_pdf(body + rest[len(_digest(b"")) :])


def _replace(contents: dict[Path, bytes]) -> None:
    """All are written under other names first, so that a full disk or an interruption damages none."""
    staged = {target: target.with_name(f".tutor-{secrets.token_hex(6)}.part") for target in contents}
    try:
        for target, draft in staged.items():
            target.parent.mkdir(parents=True, exist_ok=True)
            with draft.open("xb") as file:
                file.write(contents[target])
                file.flush()
                os.fsync(file.fileno())
        for target, draft in staged.items():
            draft.replace(target)
    finally:
        for draft in staged.values():
            with suppress(OSError):
                draft.unlink()
