"""The cells of a table, as wording."""

import re

from tutor.algebra import Number, Polynomial
from tutor.log.formula import Cell, Column, Equation, Limits, Line, Product, Span, Spans, Table, Word
from tutor.notation import symbols
from tutor.notation.formulas import Printer
from tutor.page.blocks import TableColumn
from tutor.page.view import View

_WIDEST_FRACTION = 12.0  # ems
_BIG_SIGN = re.compile(r"\\(int|sum)(_\{[^{}]*\}\^\{[^{}]*\})?(?= )")


def columns_of(table: Table, view: View) -> tuple[TableColumn, ...]:
    """Each with its head, its cells and its total."""
    columns = []
    for index, column in enumerate(table.columns):
        values = [getattr(row[index], "value", row[index]) for row in table.rows]
        printer = view.printer.styled(widest=_WIDEST_FRACTION, slash=view.printer.style.slash or view.numeric)
        printer = printer.alike(v for v in values if isinstance(v, Number | Polynomial))
        head = _wording(column.head, column, printer, view)
        if column.unit:
            head += f" (${symbols.unit(column.unit)}$)"
        cells = tuple(_wording(row[index], column, printer, view) for row in table.rows)
        total = ""
        if table.totals and (line := table.totals[index]):
            named_above = isinstance(line.symbol, Product) and column.head in line.symbol.factors
            total = f"${printer.quantity(line) if named_above else printer.assignment(line)}$"
        worked = (
            column.shows_working and not table.totals and (column.value_follows or any(" = " in cell for cell in cells))
        )
        align = (
            "left"
            if not index or worked
            else "right"
            if column.decimals is not None or table.has("bar") or (table.totals and table.has("member"))
            else "centre"
        )
        columns.append(TableColumn(head, cells, total, align, column.group, column.optional))
    return tuple(columns)


def _wording(cell: Cell, column: Column, printer: Printer, view: View) -> str:
    match cell:
        case None:
            return ""
        case Number() if not cell:
            return "$0$"
        case Word(key):
            return view.word(key)
        case Span(points):
            tex = symbols.points(points)
        case Spans(named, and_others):
            tex = r",\ ".join(symbols.points(span.points) for span in named) + (r",\ \ldots" if and_others else "")
        case Limits(start, end):
            flat = printer.styled(slash=True)
            tex = rf"{flat(start)}\text{{ {view.word('to')} }}{flat(end)}"
        case Line(sense=sense) if sense and sense.sign and sense.positive == "tension":
            size = printer.for_results(fractions="none").quantity(cell, size_only=True)
            tex = rf"{size}\ \text{{({view.word('tension' if sense.sign > 0 else 'compression')})}}"
        case Line():
            stages = printer.stages(cell) if column.shows_working else []
            tex = " = ".join(
                stages if stages and column.value_follows else [*stages, printer.for_line(cell)(cell.value)]
            )
        case Equation():
            tex = view.styled(fractions="small").tex(cell)
        case Number() if column.decimals is not None:
            tex = f"{float(cell):.{max(column.decimals, 0)}f}"
        case _:
            tex = printer(cell)
    return f"${_small_integrals(tex)}$"


def _small_integrals(tex: str) -> str:
    return _BIG_SIGN.sub(lambda match: rf"{{\textstyle{match[0]}}}", tex)
