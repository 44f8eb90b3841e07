"""The stiffness equations K u = F: assembled from elements, factorised once, and solved for any loads."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from decimal import Context, Decimal

# What is rigid is given a very great stiffness, so the arithmetic needs far more figures than floats have.
PRECISION = Context(prec=150)
NOTHING = Decimal(0)

Row = Mapping[int, Decimal]  # a movement, as a sum of multiples of the degrees of freedom
Matrix = Sequence[Sequence[Decimal]]


def combined(*multiples: tuple[Decimal | int, Row]) -> Row:
    """A weighted sum of rows."""
    row: dict[int, Decimal] = {}
    for factor, other in multiples:
        if factor:
            for freedom, share in other.items():
                row[freedom] = row.get(freedom, NOTHING) + factor * share
    return row


def movement(row: Row, u: Sequence[Decimal]) -> Decimal:
    """The movement that a row describes, when the degrees of freedom have the values `u`."""
    return sum([share * u[freedom] for freedom, share in row.items()], NOTHING)


def push(loads: list[Decimal], row: Row, force: Decimal) -> None:
    """Adds a force that acts along a movement."""
    for freedom, share in row.items():
        loads[freedom] += force * share


def inverse(matrix: Sequence[Sequence[float]]) -> Matrix:
    """Of a small flexibility matrix, by Gauss and Jordan."""
    size = len(matrix)
    rows = [[*map(Decimal, row), *(Decimal(i == j) for j in range(size))] for i, row in enumerate(matrix)]
    for i in range(size):
        pivot = rows[i] = [entry / rows[i][i] for entry in rows[i]]
        for j, row in enumerate(rows):
            if j != i and row[i]:
                rows[j] = [entry - row[i] * above for entry, above in zip(row, pivot, strict=True)]
    return [row[size:] for row in rows]


class Assembly:
    def __init__(self) -> None:
        self.size = 0
        self._K: dict[int, dict[int, Decimal]] = defaultdict(dict)
        self._eliminated: list[tuple[int, Decimal, dict[int, Decimal]]] = []

    def new_freedom(self) -> Row:
        self.size += 1
        return {self.size - 1: Decimal(1)}

    def add(self, deformations: Sequence[Row], stiffness: Matrix) -> None:
        """K += Bᵀ k B, where B has the element's deformations as its rows."""
        for row, entries in zip(deformations, stiffness, strict=True):
            force = combined(*zip(entries, deformations, strict=True))
            for i, share in row.items():
                line = self._K[i]
                for j, entry in force.items():
                    line[j] = line.get(j, NOTHING) + share * entry

    def factorise(self, least: Decimal) -> None:
        """A spring of stiffness `least` holds each freedom that nothing else does, such as the turning of a pin."""
        K, waiting = self._K, set(range(self.size))
        while waiting:
            i = min(waiting, key=lambda freedom: len(K[freedom]))
            waiting.remove(i)
            row = K.pop(i)
            pivot = row.pop(i, NOTHING) + least
            for j in row:
                K[j].pop(i, None)
            row = {j: entry for j, entry in row.items() if entry}
            shares = {j: entry / pivot for j, entry in row.items()}
            for j, share in shares.items():
                line = K[j]
                for k, entry in row.items():
                    line[k] = line.get(k, NOTHING) - share * entry
            self._eliminated.append((i, pivot, shares))

    def solve(self, loads: Sequence[Decimal]) -> list[Decimal]:
        u = list(loads)
        for i, _, shares in self._eliminated:
            if u[i]:
                push(u, shares, -u[i])
        for i, pivot, shares in reversed(self._eliminated):
            u[i] = u[i] / pivot - movement(shares, u)
        return u
