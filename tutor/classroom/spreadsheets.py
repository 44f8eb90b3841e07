"""Writes tables as CSV and xlsx, so that text stays text in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

Rows = Iterable[Sequence[str | float]]


def _in_csv(cell: str | float) -> str:
    """A spreadsheet would run a cell that starts like a formula, unless an apostrophe comes first."""
    if not isinstance(cell, str):
        return f"{cell:.10g}"
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def csv_text(rows: Rows) -> str:
    """The rows as the text of a CSV file."""
    file = io.StringIO()
    csv.writer(file).writerows(map(_in_csv, row) for row in rows)
    return file.getvalue()


def workbook(rows: Rows) -> bytes:
    """Text is marked as text, so 0041 and 12E3 keep their form and no name is taken for a formula."""
    from openpyxl import Workbook  # only now, to start quickly

    book = Workbook()
    for line, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            if isinstance(value, str):
                cell = book.active.cell(line, column, re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff]", " ", value))
                cell.data_type, cell.number_format = "s", "@"
            else:
                book.active.cell(line, column, value)
    book.active.freeze_panes = "A2"
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
