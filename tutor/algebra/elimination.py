"""Sparse exact elimination: rank, null spaces, and many solves from one factorisation."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from heapq import heapify, heappop, heappush

from tutor.algebra.number import ONE, ZERO, Number

Row = dict[int, Number]


def subtract_multiple(row: Row, factor: Number, other: Row) -> None:
    """row −= factor · other, keeping the row free of zeros."""
    opposite = -factor
    for column, value in other.items():
        if (difference := row.get(column, ZERO) + opposite * value) is not ZERO:
            row[column] = difference
        else:
            row.pop(column, None)


def dot(row: Row, vector: Mapping[int, Number]) -> Number:
    """The scalar product of two sparse vectors."""
    result = ZERO
    for column, value in row.items():
        if column in vector:
            result += value * vector[column]
    return result


class Elimination:
    """Gaussian elimination, shortest row first so that a structure's sparse equations stay sparse."""

    def __init__(self, rows: Sequence[Row], columns: int) -> None:
        self.columns = columns
        self._rows = [{c: v for c, v in row.items() if v} for row in rows]
        # For each pivot: its row and column, its reciprocal, and the multiples taken from later rows.
        self._pivots: list[tuple[int, int, Number, Row]] = []
        self.dependent_rows: list[int] = []
        holders: dict[int, set[int]] = defaultdict(set)
        for index, row in enumerate(self._rows):
            for column in row:
                holders[column].add(index)
        queue = [(len(row), index) for index, row in enumerate(self._rows)]
        heapify(queue)
        done = set()
        while queue:
            size, index = heappop(queue)
            row = self._rows[index]
            if index in done or size != len(row):
                continue
            done.add(index)
            if not row:
                self.dependent_rows.append(index)
                continue
            for column in row:
                holders[column].discard(index)
            pivot = min(row, key=lambda c: (row[c].length, len(holders[c]), c))
            inverse, multiples = row.pop(pivot).reciprocal(), {}
            for later in sorted(holders.pop(pivot)):
                target = self._rows[later]
                multiples[later] = target.pop(pivot) * inverse
                subtract_multiple(target, multiples[later], row)
                for column in row:
                    (holders[column].add if column in target else holders[column].discard)(later)
                heappush(queue, (len(target), later))
            self._pivots.append((index, pivot, inverse, multiples))

    @property
    def rank(self) -> int:
        return len(self._pivots)

    def solve(self, right: Mapping[int, Number], free: Row | None = None) -> Row:
        """The non-zero unknowns of a consistent system, with any free ones as given or zero."""
        right = dict(right)
        for index, _, _, multiples in self._pivots:
            if right.get(index, ZERO) is not ZERO:
                subtract_multiple(right, right[index], multiples)
        solution = dict(free or {})
        for index, column, inverse, _ in reversed(self._pivots):
            if (value := right.get(index, ZERO) - dot(self._rows[index], solution)) is not ZERO:
                solution[column] = value * inverse
        return solution

    def null_space(self) -> list[Row]:
        bound = {column for _, column, _, _ in self._pivots}
        return [self.solve({}, {column: ONE}) for column in range(self.columns) if column not in bound]

    def left_null_space(self) -> list[Row]:
        """The combinations of rows that vanish."""
        combinations = []
        for dependent in self.dependent_rows:
            weights = {dependent: ONE}
            for index, _, _, multiples in reversed(self._pivots):
                if weight := dot(multiples, weights):
                    weights[index] = -weight
            combinations.append(weights)
        return combinations

    def transposed_solver(self, number: Callable[[Number], float]) -> Callable[[Mapping[int, float]], list[float]]:
        """Solves the transposed system in floats, which turns members' strains into joints' movements."""
        steps = [
            (
                index,
                column,
                number(inverse),
                [(c, number(v)) for c, v in self._rows[index].items()],
                [(r, number(v)) for r, v in multiples.items()],
            )
            for index, column, inverse, multiples in self._pivots
        ]

        def solve(right: Mapping[int, float]) -> list[float]:
            rest, weights = defaultdict(float, right), [0.0] * len(self._rows)
            for index, column, inverse, row, _ in steps:
                weights[index] = rest[column] * inverse
                for other, value in row:
                    rest[other] -= weights[index] * value
            for index, _, _, _, multiples in reversed(steps):
                weights[index] -= sum(weights[later] * value for later, value in multiples)
            return weights

        return solve


class Basis:
    """A growing set of independent rows."""

    def __init__(self, rows: Iterable[Row] = ()) -> None:
        self._rows: list[tuple[int, Row]] = []
        for row in rows:
            self.add(row)

    def __len__(self) -> int:
        return len(self._rows)

    def add(self, *rows: Row) -> bool:
        """Take all the rows if they are independent of those so far, else none of them."""
        before = len(self._rows)
        for given in rows:
            row = {c: v for c, v in given.items() if v}
            for column, earlier in self._rows:
                if column in row:
                    subtract_multiple(row, row[column], earlier)
            if not row:
                del self._rows[before:]
                return False
            column = min(row, key=lambda c: row[c].length)
            inverse = row[column].reciprocal()
            self._rows.append((column, {c: v * inverse for c, v in row.items()}))
        return True
