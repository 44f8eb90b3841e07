"""A table as PyLaTeX's tabulars."""

from collections.abc import Sequence
from math import ceil, inf

from msgspec import Struct
from pylatex import LongTable, NoEscape, Tabular

from tutor.output.columns import Measured, closed_up, size_of
from tutor.output.latex.text import EM, formula, sentences
from tutor.page.blocks import Table

_TALLEST_UNBROKEN = 340.0
_MOST_AIRY_ROWS = 5


class Fitted(Struct, frozen=True):
    """As much of a table as fits across the page. A `long` one may break over pages, and repeats its head."""

    tabular: Tabular
    long: bool
    thinned: bool  # rows of zeros have been left out
    padding: float


def fitted(table: Table, room: float) -> list[Fitted]:
    """The table in as many parts as it takes."""
    parts, padding = closed_up(table, room)
    return [_part(part, table.rules, padding, thin=len(parts) > 2 and index > 0) for index, part in enumerate(parts)]


def fixed_column(align: str, width: float) -> str:
    """The same as the array package's `w`, which opens an environment for each cell and so is several times slower."""
    before, after = "" if align == "left" else r"\hss\null", "" if align == "right" else r"\hss"
    return rf">{{\hbox to{width:.1f}pt\bgroup{before}}}l<{{{after}\egroup}}"


def _cell(cell: str, wrapped_in: float, below: float) -> str:
    if cell.startswith("$") and cell.count("$") == 2 and cell.endswith("$"):
        if wrapped_in:
            return rf"\tutorwrapped{{{formula(cell[1:-1], wrapped_in)}\tutorstrut{{0}}{{{below:.0f}}}}}"
        return rf"$\displaystyle {cell[1:]}" if any(sign in cell for sign in (r"\frac", r"\int", r"\sum")) else cell
    return sentences(cell, inf, unbroken=inf).replace("$\\frac", r"$\displaystyle\frac")


def _part(part: Sequence[tuple[Measured, float]], rules: Sequence[int], padding: float, thin: bool) -> Fitted:
    columns, widths = zip(*part, strict=True)
    clear = 2 if len(columns[0].column.cells) > _MOST_AIRY_ROWS else 3  # points, above and below a row
    wraps = [width if width < each.width else 0 for each, width in zip(columns, widths, strict=True)]
    heights = []

    def row(cells: Sequence[str]) -> list[NoEscape]:
        boxes = [size_of(cell) for cell in cells]
        above = max(0.75, *(box.height for box in boxes)) * EM + clear
        below = max(0.2, *(box.depth for box in boxes)) * EM + clear
        heights.append((above + below) * max(ceil(b.width * EM / w) for b, w in zip(boxes, widths, strict=True)))
        first, *rest = (_cell(cell, wrap, below) for cell, wrap in zip(cells, wraps, strict=True))
        return [NoEscape(rf"\tutorstrut{{{above:.0f}}}{{{below:.0f}}}{first}"), *map(NoEscape, rest)]

    every = list(zip(*(each.column.cells for each in columns), strict=True))
    rows = [row(cells) for cells in every if not thin or rules or any(cell != "$0$" for cell in cells[1:])]
    head, totals = row([each.column.head for each in columns]), [each.column.total for each in columns[1:]]
    foot = row([r"$\Sigma$", *totals]) if any(totals) else []
    long = sum(heights) > _TALLEST_UNBROKEN
    specification = "".join(
        f"p{{{width:.1f}pt}}" if wrap else fixed_column(each.column.align, width)
        for each, width, wrap in zip(columns, widths, wraps, strict=True)
    )
    tabular = (LongTable if long else Tabular)(NoEscape(specification), width=len(columns), booktabs=False)
    tabular.content_separator = "\n"
    tabular.add_hline()
    tabular.add_row(head)
    tabular.add_hline()
    if long:
        tabular.end_table_header()
        tabular.add_hline()
        tabular.end_table_footer()
    for number, cells in enumerate(rows, 1):
        if number - 1 in rules and len(rows) == len(every):
            tabular.add_hline()
        tabular.add_row(cells)
        if long and (number < 3 or number >= len(rows) - 1):  # so that no page has only one or two rows
            tabular[-1] = NoEscape(f"{tabular[-1]}*")
    if foot:
        tabular.add_hline()
        tabular.add_row(foot)
    if not long:
        tabular.add_hline()
    return Fitted(tabular, long, len(rows) < len(every), padding)
