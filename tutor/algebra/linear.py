"""Solves small dense systems: roughly in floats, and exactly with the help of any symmetry."""

from collections.abc import Sequence
from math import isclose

from tutor.algebra.elimination import Elimination
from tutor.algebra.evaluation import Sample
from tutor.algebra.number import ZERO, Number, total

Matrix = Sequence[Sequence[Number]]


def solve_floats(matrix: Sequence[Sequence[float]], right: Sequence[float]) -> list[float]:
    """Solves a small square system in floating point."""
    rows = [[*row, value] for row, value in zip(matrix, right, strict=True)]
    for i in range(len(rows)):
        best = max(range(i, len(rows)), key=lambda k: abs(rows[k][i]))
        rows[i], rows[best] = rows[best], rows[i]
        pivot = rows[i] = [entry / (rows[i][i] or 1e-300) for entry in rows[i]]
        for row in rows:
            if row is not pivot and (multiple := row[i]):
                row[:] = [entry - multiple * above for entry, above in zip(row, pivot, strict=True)]
    return [row[-1] for row in rows]


def solve(matrix: Matrix, right: Sequence[Number], sample: Sample) -> list[Number] | None:
    """None if the matrix is singular. `sample` gives the symbols any ordinary values."""
    if any(entry.size > 1 for row in matrix for entry in row) and (found := _by_symmetry(matrix, right, sample)):
        return found
    return _eliminate(matrix, right)


def _eliminate(matrix: Matrix, right: Sequence[Number]) -> list[Number] | None:
    elimination = Elimination([dict(enumerate(row)) for row in matrix], len(right))
    if elimination.dependent_rows:
        return None
    solution = elimination.solve(dict(enumerate(right)))
    return [solution.get(index, ZERO) for index in range(len(right))]


def _by_symmetry(matrix: Matrix, right: Sequence[Number], sample: Sample) -> list[Number] | None:
    """Unknowns that look equal or opposite are solved for as one, and the guess is then proved exactly.

    Besides being quicker, this keeps out of the answer a common factor that only surds would cancel.
    """
    rough = solve_floats([[entry.at(sample) for entry in row] for row in matrix], [b.at(sample) for b in right])
    twin = [next(j for j, y in enumerate(rough) if j == i or isclose(abs(x), abs(y))) for i, x in enumerate(rough)]
    kept = sorted(set(twin))
    if len(kept) == len(twin):
        return None
    signs = [1 if rough[i] * rough[j] >= 0 else -1 for i, j in enumerate(twin)]
    merged = [
        [total(a * s for a, s, j in zip(matrix[i], signs, twin, strict=True) if j == k) for k in kept] for i in kept
    ]
    if (values := _eliminate(merged, [right[i] for i in kept])) is None:
        return None
    found = [values[kept.index(j)] * sign for j, sign in zip(twin, signs, strict=True)]
    holds = all(
        total(a * x for a, x in zip(row, found, strict=True)) == b for row, b in zip(matrix, right, strict=True)
    )
    return found if holds else None
