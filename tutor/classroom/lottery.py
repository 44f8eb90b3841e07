"""The order in which a paper tries the values of a problem.

It comes from SHA-256 alone, so it is the same on every machine and in every version of Python. Changing anything
here would change the papers of sheets that have been handed out.
"""

import json
from collections.abc import Iterator, Sequence
from hashlib import sha256
from itertools import count
from math import prod

from tutor.problem.model.draws import Draw

MOST_TRIES = 1000

Choice = tuple[tuple[str, str], ...]  # each drawn symbol, with the text of its value


def combinations(draws: Sequence[Draw]) -> int:
    """How many different draws there are."""
    return prod(len(draw.choices) for draw in draws)


def _choice(draws: Sequence[Draw], index: int) -> Choice:
    chosen = []
    for draw in sorted(draws, key=lambda draw: draw.name):
        index, place = divmod(index, len(draw.choices))
        chosen.append((draw.name, draw.choices[place]))
    return tuple(chosen)


def first_values(draws: Sequence[Draw]) -> Choice:
    """The draw that takes the first choice of each."""
    return _choice(draws, 0)


def candidates(draws: Sequence[Draw], seed: str, student: str, problem: str) -> Iterator[Choice]:
    """Each combination once, up to the limit of tries."""
    size, tried = combinations(draws), set[int]()
    for attempt in count():
        if len(tried) == min(size, MOST_TRIES):
            return
        ticket = sha256(json.dumps([seed, student, problem, attempt]).encode()).digest()
        if (index := int.from_bytes(ticket) % size) not in tried:
            tried.add(index)
            yield _choice(draws, index)
