"""Sets the results of several routes side by side."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from tutor.errors import CheckError
from tutor.log.formula import Cell, Column, Line, Table, Word
from tutor.log.step import Step
from tutor.working.writing.names import Names

_MOST_COLUMNS = 5


class Agreement(Step, frozen=True):
    topic = "data"

    table: Table
    end_moments: str = ""  # if it is of those, the sense in which they are positive
    of_forces: bool = False  # some of them are read from the final moments

    @property
    def relies_on(self) -> tuple[str, ...]:
        return ("moments",) if self.of_forces else ()


def agreement(results: Mapping[str, Sequence[Line]], names: Names) -> Agreement:
    """Of the quantities that every route gives. They run down the page if there are many."""
    found = {route: {line.symbol: line for line in lines} for route, lines in results.items()}
    first, *others = found.values()
    symbols = [symbol for symbol in first if symbol is not None and all(symbol in other for other in others)]
    if any(
        names.true(other[symbol].number) != names.true(first[symbol].number) for symbol in symbols for other in others
    ):
        raise CheckError("Two routes give different results.")
    cells = [
        [replace(lines[symbol], working=(), formula=None, boxed=False, sense=None) for symbol in symbols]
        for lines in found.values()
    ]
    if len(symbols) <= _MOST_COLUMNS:
        rows: tuple[tuple[Cell, ...], ...] = tuple((Word(route), *row) for route, row in zip(found, cells, strict=True))
        return Agreement(
            Table(
                (
                    Column(Word("route")),
                    *(
                        Column(symbol, first[symbol].unit if first[symbol].number.is_constant else "")
                        for symbol in symbols
                    ),
                ),
                rows,
            )
        )
    columns = (Column(Word("quantity")), *(Column(Word(route)) for route in found))
    return Agreement(Table(columns, tuple(zip(symbols, *cells, strict=True))))
