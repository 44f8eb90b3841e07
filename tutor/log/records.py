"""Walks the tree of a log."""

from collections.abc import Iterator
from typing import TypeVar, get_args

from msgspec import Struct
from msgspec.structs import astuple

from tutor.log.drawing import Drawing
from tutor.log.formula import Line, Node

Record = TypeVar("Record")


class SetAside(Struct, frozen=True):
    """Working that is shown but not used, such as a trial that fails. None of its values is a result."""


class Supposed(SetAside, frozen=True):
    """What a mistake would give. Its lines are no part of the working, and so are not in the graph."""


_CLOSED: tuple[type, ...] = (Drawing, Line, SetAside)


def records(item: object, kind: type[Record] | tuple[type[Record], ...]) -> Iterator[Record]:
    """Each record of these kinds, in order. It does not look into figures, worked lines or a trial that failed."""
    waiting = [item]
    is_a_formula = not isinstance(kind, tuple) and issubclass(kind, Node)
    closed = _CLOSED if is_a_formula else _CLOSED + get_args(Node)  # a formula has only formulas in it
    while waiting:
        each = waiting.pop()
        if isinstance(each, kind):
            yield each
        elif isinstance(each, tuple):
            waiting += each[::-1]
        elif isinstance(each, dict):
            waiting += reversed(each.values())
        elif isinstance(each, Struct) and not isinstance(each, closed):
            waiting += astuple(each)[::-1]
