"""From bytes on disk to YAML nodes that know their lines."""

import codecs
import re
from pathlib import Path

import yaml

from tutor.errors import Refusal

LARGEST_FILE = 200_000
_DEEPEST_NESTING = 20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BLANKS = str.maketrans({"\u00a0": " ", "\u202f": " ", "\u2009": " ", "\u200b": None, "\ufeff": None, "\x1a": None})


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise Refusal(f"The file cannot be read: {error.strerror}.", "Check its name and folder.") from None
    if len(data) > LARGEST_FILE:
        raise Refusal(f"The file is over the limit of {LARGEST_FILE // 1000} kB.", "Check that it is a problem file.")
    return _decoded(data)


def _decoded(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding != "utf-8" or b"\0" not in data:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            pass
    from charset_normalizer import from_bytes

    match = from_bytes(data, cp_isolation=["cp1252", "utf_16_le", "utf_16_be"], threshold=0.5).best()
    if match is None:
        raise Refusal("The file is not text in an encoding that tutor knows.", "Save it as UTF-8.")
    return str(match)


def compose(text: str) -> yaml.Node:
    """The file's tree, with every scalar left as text."""
    text = re.sub(r"\r\n?", "\n", text).translate(_BLANKS).expandtabs(4)
    try:
        _check_nesting(text)
        root: yaml.Node | None = yaml.compose(text, yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        raise _syntax_refusal(error, text) from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise Refusal("The line holds a control character.", "Delete it, or type the line again.", line) from None
    if root is None:
        raise Refusal("The file is empty.", "Describe a structure with `structure`, `joints`, `supports` and `loads`.")
    return root


def _check_nesting(text: str) -> None:
    depth = 0
    for event in yaml.parse(text, yaml.BaseLoader):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        if depth > _DEEPEST_NESTING:
            line = event.start_mark.line + 1 if event.start_mark else 1
            raise Refusal(f"Lists and maps nest past the limit of {_DEEPEST_NESTING}.", "Remove the brackets.", line)


def _syntax_refusal(error: yaml.MarkedYAMLError, text: str) -> Refusal:
    mark = error.context_mark or error.problem_mark
    if error.problem_mark and mark and text[mark.index : mark.index + 1] not in "[{\"'":
        mark = error.problem_mark
    lines = text.split("\n")
    number = min(mark.line, len(lines) - 1) if mark else 0
    line = lines[number]
    if line.count("[") + line.count("{") != line.count("]") + line.count("}"):
        remedy = "Close each [ with ] and each { with }."
    elif re.match(r"\s*(title|statement)\s*:", line):
        remedy = "Put the text in single quotes: it holds a colon or starts with a special sign."
    else:
        remedy = "Write `key: value` with a space after the colon, indent a list evenly, and separate items by commas."
    return Refusal(f"This is not valid YAML: {error.problem}.", remedy, number + 1)
