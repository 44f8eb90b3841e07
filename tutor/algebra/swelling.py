"""Stops symbolic work that grows past anything a page could show."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from tutor.errors import Refusal

_SMALL, _MOST_AT_ONCE, _MOST_IN_ALL = 16, 100_000, 800_000  # products of two terms
_left: ContextVar[int | None] = ContextVar("left", default=None)


def swollen() -> Refusal:
    return Refusal(
        "The expressions grow too large to print: there are too many independent symbols.",
        "Give some of them values under `given`, or write them as multiples of one another.",
    )


@contextmanager
def rationed() -> Iterator[None]:
    """Work is counted, not timed, so that a problem is solved or refused alike on every machine."""
    token = _left.set(_MOST_IN_ALL)
    try:
        yield
    finally:
        _left.reset(token)


def spend(products: int) -> None:
    if products <= _SMALL:
        return
    left = _left.get()
    if products > min(_MOST_AT_ONCE, products if left is None else left):
        raise swollen()
    if left is not None:
        _left.set(left - products)
