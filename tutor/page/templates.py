"""The Jinja environments: sandboxed, and with all that is not marked as safe escaped."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, cached_property
from itertools import groupby
from pathlib import Path
from traceback import extract_tb
from typing import Any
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
from msgspec import Struct

from tutor.bundled import bundled
from tutor.errors import OutputError, Refusal, TutorError
from tutor.log.step import kind_of
from tutor.page.text import literal, prose


class _ForgivingCache(FileSystemBytecodeCache):
    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


class _Sandbox(ImmutableSandboxedEnvironment):
    """Whether an attribute is safe depends only on its name and its owner's type, so it is decided once."""

    @cached_property
    def _verdicts(self) -> dict[tuple[type, str], bool]:
        return {}

    def getattr(self, obj: Any, attribute: str) -> Any:
        """The fields of a record are plain data, and are most of what a template reads."""
        if isinstance(obj, Struct) and attribute in obj.__struct_fields__ and attribute[0] != "_":
            return getattr(obj, attribute)
        return super().getattr(obj, attribute)

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        if (key := (type(obj), attr)) not in self._verdicts:
            self._verdicts[key] = super().is_safe_attribute(obj, attr, value)
        return self._verdicts[key]


def _template_cache(escape: Callable[[str], str]) -> BytecodeCache | None:
    """Compiling the templates takes longer than solving, so it is kept in Jinja's private temporary folder.

    Constants are escaped as they are compiled, so each way of escaping has its own.
    """
    settings = crc32(Path(__file__).read_bytes() + escape.__module__.encode())
    try:
        return _ForgivingCache(pattern=f"tutor-{settings:x}-%s.cache")
    except (OSError, RuntimeError):
        return None


@cache
def environment(folder: Path | None, escape: Callable[[str], str] = literal) -> ImmutableSandboxedEnvironment:
    """A template in the user's `folder` takes the place of ours. `escape` is for wording, LaTeX or HTML."""
    if folder and not folder.is_dir():
        raise OutputError(f"{folder} is not a folder of templates. Check its name.")

    def finalize(value: object) -> object:
        return value if isinstance(value, Markup | Undefined) else Markup(escape(str(value)))

    def listed(items: Iterable[object], conjunction: str = "and", comma: str = ",") -> Markup:
        """A, B and C."""
        texts = [str(finalize(item)).strip() for item in items]
        return Markup(f" {conjunction} ".join(filter(None, [f"{comma} ".join(texts[:-1]), *texts[-1:]])))

    def capitalised(words: object) -> Markup:
        text = str(finalize(words))
        return Markup(text[:1].upper() + text[1:])

    found = _Sandbox(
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
        # Autoescaping marks what macros return as safe; `finalize` escapes the rest our way before HTML's way can.
        autoescape=True,
        finalize=finalize,
        auto_reload=False,
        bytecode_cache=_template_cache(escape),
    )
    found.filters |= {
        "listed": listed,
        "capitalised": capitalised,
        "through": lambda items, macro, *arguments: [macro(item, *arguments) for item in items],
        "prose": lambda text: Markup(prose(text)),
        "marks": lambda marks: f"{float(marks):g}",
        "kind": kind_of,
        "runs": _runs,
    }
    found.tests["contains"] = lambda text, part: part in text
    found.tests["recurring"] = lambda value: any(10**9 % c.denominator for c in value.terms.values())
    found.tests["kind"] = lambda record, kind: kind_of(record) == kind
    return found


def _runs(numbers: Iterable[int]) -> Iterator[tuple[int, int]]:
    """The first and the last of each run of three or more whole numbers. Any other number is a run by itself."""
    for _, pairs in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [number for _, number in pairs]
        yield from [(run[0], run[-1])] if len(run) > 2 else zip(run, run, strict=True)


def unused_templates(folder: Path | None) -> list[str]:
    """A warning for each of the user's templates that replaces none of ours, and that none of theirs brings in."""
    if folder is None:
        return []
    ours = bundled("templates")
    theirs = {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*")) if path.is_file()}
    theirs = {name: path for name, path in theirs.items() if name.endswith(".j2") or name == "packages.tex"}
    used = [name for name in theirs if (ours / name).is_file()]
    for name in used:
        source = theirs[name].read_text("utf-8", errors="replace")
        used += [other for other in theirs if other not in used and (f'"{other}"' in source or f"'{other}'" in source)]
    warnings = []
    for name, path in theirs.items():
        if name not in used:
            heirs = [each.relative_to(ours).as_posix() for each in ours.rglob("*.j2") if _alike(each, path)]
            remedy = f"Start again from a copy of {heirs[0]}" if len(heirs) == 1 else "See docs/templates.md"
            warnings.append(f"The template {path} is not used: tutor has none of that name. {remedy}.")
    return warnings


def _alike(ours: Path, theirs: Path) -> bool:
    stem = theirs.name.partition(".")[0].replace("-", "_")
    return ours.parent.name == stem if theirs.parent.name == "routes" else ours.name.partition(".")[0] == stem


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
