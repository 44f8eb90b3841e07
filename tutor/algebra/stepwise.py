"""Solves linear equations a few at a time, as a person would."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from tutor.algebra.elimination import Basis, Elimination, Row
from tutor.algebra.number import ZERO, Number, total
from tutor.errors import CheckError

_MOST_PAIRS_JOINED = 40


def closed_set(rows: Sequence[Row], order: Sequence[int]) -> list[int]:
    """The fewest rows that fix all their own unknowns: up to three if possible, else all that it takes.

    Rows earlier in `order` are preferred.
    """
    small = sorted((frozenset(rows[i]) for i in order if 0 < len(rows[i]) <= 3), key=len)
    pairs = [unknowns for unknowns in small if len(unknowns) == 2][:_MOST_PAIRS_JOINED]
    joined = [a | b for a, b in combinations(pairs, 2) if len(a | b) == 3]
    for unknowns in dict.fromkeys([*small, *joined, frozenset(c for i in order for c in rows[i])]):
        basis = Basis()
        chosen = [i for i in order if len(basis) < len(unknowns) and rows[i].keys() <= unknowns and basis.add(rows[i])]
        if len(chosen) == len(unknowns) > 0:
            return sorted(chosen)
    raise CheckError("The equations do not fix every unknown.")


def in_steps(rows: Sequence[Row], right: Sequence[Number]) -> Iterator[tuple[list[int], Row]]:
    """Each set of rows in turn, with the unknowns that it gives. Rows that are not needed are passed over."""
    known: Row = {}
    last = 0
    while any(left := [{c: v for c, v in row.items() if v and c not in known} for row in rows]):
        # The rows beside the last one used come first, so that a joint is finished before the next is begun.
        chosen = closed_set(left, sorted(range(len(rows)), key=lambda i: (abs(i - last) > 2 or not known, i)))
        columns = sorted({column for i in chosen for column in left[i]})
        rest = [right[i] - total(v * known[c] for c, v in rows[i].items() if c in known) for i in chosen]
        solution = Elimination([left[i] for i in chosen], max(columns) + 1).solve(dict(enumerate(rest)))
        found = {column: solution.get(column, ZERO) for column in columns}
        known |= found
        last = chosen[-1]
        yield chosen, found
