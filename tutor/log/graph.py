"""Which earlier lines each worked line uses.

A line may say so itself, as those of statics, virtual work and compatibility do. Any other uses the lines whose symbols
or values are in its formula, in the first stage of its working, or in the equations of its step that were solved for
it. One with none of these only restates the latest line that has its value.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct

from tutor.algebra import ONE, ZERO, Number, Polynomial
from tutor.algebra.expression import Expression
from tutor.algebra.terms import STAND_IN
from tutor.log.drawing import Drawing
from tutor.log.formula import Cell, Column, Equation, Integral, Line, Name, Node, Product, Span, Table, Use, Word
from tutor.log.records import Supposed, records

_WITHOUT_LINES = Drawing | Node | Supposed


class Entry(NamedTuple):
    """A line, the index of its step, and the indices of the entries that it uses. A cell's symbol is its column's."""

    line: Line
    symbol: Node | None
    step: int
    table: Table | None
    uses: tuple[int, ...]
    sources: tuple[tuple[Use, int], ...] = ()  # each of the line's own `uses`, with the entry that it means
    solved_from: tuple[Equation, ...] = ()


class Graph:
    """`entries` are the lines in the order of the log, but for the labels of figures."""

    def __init__(self, steps: Sequence[Struct]) -> None:
        self.entries: list[Entry] = []
        self._by_symbol: dict[object, list[int]] = defaultdict(list)
        self._by_value: dict[object, list[int]] = defaultdict(list)
        self._topics = [getattr(step, "topic", "") for step in steps]
        for self._step, step in enumerate(steps):
            self._apart_from: tuple[str, ...] = getattr(step, "apart_from", ())
            self._equations: dict[object, list[Equation]] = defaultdict(list)
            self._read(step)

    def behind(self, index: int) -> set[int]:
        """Every entry that this one rests on, however indirectly."""
        found: set[int] = set()
        waiting = list(self.entries[index].uses)
        while waiting:
            if (each := waiting.pop()) not in found:
                found.add(each)
                waiting += self.entries[each].uses
        return found

    def _read(self, item: object) -> None:
        if isinstance(item, Line):
            self._add(item, item.symbol, None)
        elif isinstance(item, Equation):
            for name in set(records(item, Name)):
                self._equations[name].append(item)
        elif isinstance(item, Table):
            for row in (*item.rows, item.totals):
                for column, cell in zip(item.columns, row, strict=False):
                    if isinstance(cell, Line):
                        self._add(cell, cell.symbol or _symbol_in(column, row[0]), item)
        elif isinstance(item, (tuple, list, dict)):
            for part in item.values() if isinstance(item, dict) else item:
                self._read(part)
        elif isinstance(item, Struct) and not isinstance(item, _WITHOUT_LINES):
            for field in item.__struct_fields__:
                self._read(getattr(item, field))

    def _add(self, line: Line, symbol: Node | None, table: Table | None) -> None:
        solved_from = self._equations.pop(line.symbol, []) if isinstance(line.symbol, Name) else []
        uses = list(_read_off(line, solved_from)) if line.uses is None else line.uses
        meant = [(use, self._found(use)) for use in uses]
        found = sorted({index for _, indices in meant for index in indices})
        sources = tuple((use, indices[-1]) for use, indices in meant if indices) if line.uses else ()
        index = len(self.entries)
        self.entries.append(Entry(line, symbol, self._step, table, tuple(found), sources, tuple(solved_from)))
        self._by_symbol[_symbol_key(unscaled(symbol))].append(index)
        is_a_count = self._topics[self._step] == "degree"
        if not line.stated and not is_a_count and not _is_an_end_value(line):
            self._by_value[size_of(line.value)].append(index)

    def _found(self, use: Use) -> list[int]:
        """The latest line that fits, with any others of its column that do."""
        named = self._by_symbol.get(_symbol_key(use.symbol), []) if use.symbol is not None else []
        fitting = named
        if use.value is not None:
            valued = self._by_value.get(size_of(use.value), [])
            if self._apart_from:
                valued = [i for i in valued if self._topics[self.entries[i].step] not in self._apart_from]
            if use.symbol is None and isinstance(use.value, Number):  # a value is taken only from a result
                valued = [i for i in valued if isinstance(self.entries[i].line.value, Number)]
            fitting = sorted({*named} & {*valued}) or (valued if size_of(use.value) != size_of(ONE) else [])
        if not fitting:
            return []
        last = self.entries[fitting[-1]]
        if last.table is None or use.symbol is None:
            return fitting[-1:]
        return [i for i in fitting if self.entries[i].table is last.table and self.entries[i].symbol == last.symbol]


def unscaled(symbol: Node | None) -> Node | None:
    """The line EI·f₁₁ = 72 gives f₁₁."""
    if isinstance(symbol, Product) and len(symbol.factors) == 2 and isinstance(symbol.factors[0], Number):
        return symbol.factors[1]
    return symbol


def _is_an_end_value(line: Line) -> bool:
    """Such a value is read off an expression for the diagram. A later line that has the same number is not using it."""
    return not line.working and not line.boxed and any(use.symbol == line.symbol for use in line.uses or ())


def _symbol_in(column: Column, row_name: Cell) -> Node | None:
    """A cell goes by its column's head, and a bar's force by the bar."""
    if column.head == Name("N", ("i",)) and isinstance(row_name, Span):
        return Name("N", row_name.points)
    return None if isinstance(column.head, Word) else column.head


def _symbol_key(symbol: Node | None) -> object:
    """EI is one symbol, whether it is written as a name or as a value of the working."""
    if isinstance(symbol, Number):
        return Name(str(symbol).removesuffix(STAND_IN))
    return symbol


@lru_cache(maxsize=1 << 12)
def size_of(value: Number | Polynomial) -> object:
    """The same for a value and its negative, since a term's sign is written apart from it."""
    if isinstance(value, Expression):
        value = value.value
    elif isinstance(value, Polynomial) and value.degree < 1:
        value = value.coefficients[0] if value else ZERO
    return frozenset((value, -value))


def _read_off(line: Line, solved_from: Sequence[Equation]) -> Iterator[Use]:
    written = (line.formula, *line.working[:1], *solved_from)
    if not any(written) and line.value and not line.stated:
        yield Use(line.symbol, line.value)
    for part in _parts(written):
        if isinstance(part, Name):
            if part != line.symbol:
                yield Use(part)
        elif part and part not in (1, -1):
            yield Use(None, part)
            symbols = part.symbols if isinstance(part, Number) else ()
            yield from (Use(Number.symbol(name)) for name in symbols if name.endswith(STAND_IN))


def _parts(item: object) -> Iterator[Name | Number | Polynomial]:
    """The names and values in a formula, but for the limits of its integrals."""
    if isinstance(item, Name | Number | Polynomial):
        yield item
    elif isinstance(item, Integral):
        yield from _parts(item.integrand)
    elif isinstance(item, tuple):
        for part in item:
            yield from _parts(part)
    elif isinstance(item, Struct):
        for name in item.__struct_fields__:
            yield from _parts(getattr(item, name))
