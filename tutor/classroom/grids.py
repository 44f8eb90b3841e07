"""Reads a table of text from a CSV or xlsx file, as a spreadsheet or learning platform saves it."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from msgspec import Struct

from tutor.errors import Fault, ProblemError
from tutor.problem.read.text.source import read_bytes, unicode_text

_LARGEST_FILE, _LARGEST_UNPACKED = 5_000_000, 100_000_000
_MOST_ROWS, _MOST_COLUMNS = 20_000, 500
_CODE_PAGES = ["cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp932", "gb18030", "big5", "cp949"]


class Row(NamedTuple):
    line: int
    cells: tuple[str, ...]

    def at(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


class Grid(Struct, frozen=True):
    """Blank rows are left out. `guessed` is an encoding that the file did not declare."""

    source: str
    rows: tuple[Row, ...]
    guessed: str = ""

    def error(self, line: int, cause: str, remedy: str) -> ProblemError:
        return ProblemError(self.source, [Fault(line, cause, remedy)])


def read_grid(path: Path, encoding: str = "") -> Grid:
    """The rows of a CSV file or a spreadsheet, less the empty ones."""
    data, guessed, empty = read_bytes(path, _LARGEST_FILE), "", Grid(str(path), ())
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise empty.error(
            1, "The file is an old or locked Excel workbook.", "Save it as .xlsx or CSV, with no password."
        )
    if data.startswith(b"PK\x03\x04"):
        rows = _workbook(data, empty)
    else:
        text, guessed = _decoded(data, encoding, empty)
        rows = _separated(text, empty)
    tidied = (Row(line, tuple(map(_tidy, cells))) for line, cells in rows)
    return Grid(str(path), tuple(row for row in tidied if any(c.isalnum() for c in "".join(row.cells))), guessed)


def _tidy(cell: str) -> str:
    """`="007"` and `'007` are how spreadsheets are made to keep zeros."""
    kept = "".join(c if unicodedata.category(c) != "Cc" else " " for c in cell if c not in "\ufeff\u200b")
    text = " ".join(unicodedata.normalize("NFC", kept).split())
    return re.sub(r"""^="([^"]*)"$|^'(\d+)$""", r"\1\2", text)


def _decoded(data: bytes, encoding: str, grid: Grid) -> tuple[str, str]:
    try:
        if (text := data.decode(encoding) if encoding else unicode_text(data)) is not None:
            return text, ""
        # Western names have an accent here and there, where other scripts have runs of them.
        if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", data):
            return data.decode("cp1252"), "cp1252"
    except (LookupError, UnicodeError):
        raise grid.error(1, f"The file is not in the encoding {encoding!r}.", "Save it as UTF-8.") from None
    from charset_normalizer import from_bytes

    if (match := from_bytes(data, cp_isolation=_CODE_PAGES, threshold=1.0).best()) is None:
        raise grid.error(1, "The file is not text in an encoding that tutor knows.", "Save it as CSV in UTF-8.")
    return str(match), match.encoding


def _separated(text: str, grid: Grid) -> list[tuple[int, list[str]]]:
    """The separator is the one that gives most rows of one width, unless a first line declares it."""

    def rows(separator: str) -> list[tuple[int, list[str]]]:
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=separator != "\t")
        found, line = [], 1
        try:
            for cells in reader:
                found.append((line, cells))
                line = reader.line_num + 1
        except csv.Error as error:
            raise grid.error(line, f"The row cannot be read: {error}.", "Check its quotation marks.") from None
        return found

    def evenness(found: list[tuple[int, list[str]]]) -> int:
        widths = Counter(len(cells) for _, cells in found if len(cells) > 1)
        return max(widths.values(), default=0)

    text = text.replace("\x1a", "").replace("\0", "")
    if declared := re.match(r'\ufeff?"?sep=(.)"?\s*?[\r\n]', text):
        found = rows(declared[1])[1:]
    else:
        found = max(map(rows, "\t;|,"), key=evenness)
    for line, cells in found:
        if text.count('"') % 2 and any(re.search(r"[\r\n]", cell) for cell in cells):
            raise grid.error(line, "A quotation mark is opened and never closed.", "Close it, or remove it.")
    return found


def _workbook(data: bytes, grid: Grid) -> list[tuple[int, list[str]]]:
    """Its first sheet that is shown and has anything in it."""
    import openpyxl

    try:
        if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist()) > _LARGEST_UNPACKED:
            raise ValueError("it is too large when unpacked")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = (list(_sheet(sheet)) for sheet in book.worksheets if sheet.sheet_state == "visible")
            return next((rows for rows in sheets if rows), [])
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise grid.error(1, f"The workbook cannot be read: {error}.", "Save it again as .xlsx or CSV.") from None


def _sheet(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()
    for line, cells in enumerate(islice(sheet.iter_rows(), _MOST_ROWS), 1):
        if any(texts := [_shown(cell) for cell in cells[:_MOST_COLUMNS]]):
            yield line, texts


def _shown(cell: Any) -> str:
    """A number whose format pads it with zeros keeps them."""
    value = cell.value
    if isinstance(value, int | float) and not isinstance(value, bool) and value == int(value):
        return str(int(value)).zfill(len(cell.number_format) if re.fullmatch("0+", cell.number_format or "") else 0)
    return "" if value is None else str(value)
