"""The Jinja environment, and the LaTeX source of a solution."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from zlib import crc32

from jinja2 import FileSystemLoader, StrictUndefined, Undefined
from jinja2.bccache import Bucket, BytecodeCache, FileSystemBytecodeCache
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from tutor.document.text import escape
from tutor.document.view import View
from tutor.log.solution import Solution
from tutor.notation.formulas import Printer

TEXT_WIDTH = 472.0  # points; the page template sets its margins from this


def bundled(folder: str) -> Path:
    """A data folder: inside the package when installed from a wheel, and beside it in a checkout."""
    package = Path(__file__).parent.parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


def _finalize(value: object) -> object:
    """Whatever is not marked as LaTeX already is text."""
    return value if isinstance(value, Markup | Undefined) else Markup(escape(str(value)))


def _listed(items: Iterable[object], conjunction: str = "and", comma: str = ",") -> Markup:
    """A, B and C."""
    texts = [str(_finalize(item)).strip() for item in items]
    return Markup(f" {conjunction} ".join(filter(None, [f"{comma} ".join(texts[:-1]), *texts[-1:]])))


class _ForgivingCache(FileSystemBytecodeCache):
    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def _template_cache() -> BytecodeCache | None:
    """Compiling the templates takes longer than solving, so it is kept in Jinja's private temporary folder."""
    settings = crc32(Path(__file__).read_bytes())
    try:
        return _ForgivingCache(pattern=f"tutor-{settings:x}-%s.cache")
    except (OSError, RuntimeError):
        return None


@cache
def _environment() -> ImmutableSandboxedEnvironment:
    environment = ImmutableSandboxedEnvironment(
        loader=FileSystemLoader(bundled("templates")),
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        undefined=StrictUndefined,
        # Autoescaping marks what macros return as safe; `finalize` escapes the rest for LaTeX before HTML can.
        autoescape=True,
        finalize=_finalize,
        auto_reload=False,
        bytecode_cache=_template_cache(),
    )
    environment.filters["listed"] = _listed
    environment.filters["cells"] = lambda row: Markup(" & ".join(row))
    return environment


def latex(solution: Solution) -> str:
    """A complete document, which any pdfLaTeX compiles in one pass."""
    environment = _environment()
    words = environment.get_template("words.tex.j2").module
    view = View(Printer(solution.conventions), lambda key: str(vars(words)["WORDS"][key]), TEXT_WIDTH)
    title = Markup("<feff" + solution.title.encode("utf-16-be", "replace").hex() + ">")
    return environment.get_template("solution.tex.j2").render(solution=solution, view=view, pdf_title=title)
