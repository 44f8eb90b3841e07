"""The Jinja environment: sandboxed, and with all that is not marked as LaTeX escaped."""

import html
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from traceback import extract_tb
from zlib import crc32

from jinja2 import (
    BytecodeCache,
    FileSystemBytecodeCache,
    FileSystemLoader,
    StrictUndefined,
    TemplateSyntaxError,
    Undefined,
)
from jinja2.bccache import Bucket
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from tutor.bundled import bundled
from tutor.document.text import escape, pieces, prose
from tutor.errors import OutputError, Refusal, TutorError
from tutor.log.step import kind_of


def _as_html(text: str) -> str:
    return html.escape(text).replace("$", "&#36;").replace("{", "&#123;").replace("\\", "&#92;")


def _html_prose(text: str) -> str:
    return "".join(f"${html.escape(tex)}$" if tex else _as_html(typed) for typed, tex in pieces(text))


def _pdf_text(text: str) -> Markup:
    """For a bookmark or the document's title. In hexadecimal, no character of it can reach TeX."""
    codes = (b"\xfe\xff" + str(text)[:200].encode("utf-16-be", "replace")).hex()
    return Markup(f"<{codes}>")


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
def environment(folder: Path | None = None, *, as_html: bool = False) -> ImmutableSandboxedEnvironment:
    """A template in the user's `folder` takes the place of ours. `as_html` escapes text for a web page instead."""
    if folder and not folder.is_dir():
        raise OutputError(f"{folder} is not a folder of templates. Check its name.")
    as_text, as_prose = (_as_html, _html_prose) if as_html else (escape, prose)

    def finalize(value: object) -> object:
        return value if isinstance(value, Markup | Undefined) else Markup(as_text(str(value)))

    def listed(items: Iterable[object], conjunction: str = "and", comma: str = ",") -> Markup:
        """A, B and C."""
        texts = [str(finalize(item)).strip() for item in items]
        return Markup(f" {conjunction} ".join(filter(None, [f"{comma} ".join(texts[:-1]), *texts[-1:]])))

    found = ImmutableSandboxedEnvironment(
        loader=FileSystemLoader([*filter(None, [folder]), bundled("templates")], encoding="utf-8-sig"),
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
        finalize=finalize,
        auto_reload=False,
        # Constants are escaped as they are compiled, so the two kinds cannot share a cache.
        bytecode_cache=None if as_html else _template_cache(),
    )
    found.filters |= {
        "listed": listed,
        "cells": lambda row: Markup(" & ".join(row)),
        "prose": lambda text: Markup(as_prose(text)),
        "pdf_text": _pdf_text,
        "marks": lambda marks: f"{float(marks):g}",
        "kind": kind_of,
    }
    found.tests["kind"] = lambda record, kind: kind_of(record) == kind
    return found


@contextmanager
def blaming(folder: Path | None) -> Iterator[None]:
    """With a folder of the user's, whatever goes wrong in a template is theirs to mend."""
    try:
        yield
    except (TutorError, Refusal):
        raise
    except Exception as error:
        if folder is None:
            raise
        frames = [(f.filename, f.lineno) for f in extract_tb(error.__traceback__) if f.filename.endswith(".j2")]
        name, line = (
            (error.filename, error.lineno)
            if isinstance(error, TemplateSyntaxError)
            else (frames or [(str(folder), 1)])[-1]
        )
        raise OutputError(
            f"{name}, line {line}: {error}\n    Correct the template, or compare it with tutor's own."
        ) from None
