"""Walks the tree of a log."""

from collections.abc import Iterator
from typing import TypeVar

from msgspec import Struct
from msgspec.structs import astuple

from tutor.log.drawing import Drawing
from tutor.log.formula import Line

Record = TypeVar("Record")


class SetAside(Struct, frozen=True):
    """Working that is shown but not used, such as a trial that fails. None of its values is a result."""


def records(item: object, kind: type[Record]) -> Iterator[Record]:
    """Each record of one kind, in order. It does not look into figures, worked lines or a trial that failed."""
    waiting = [item]
    while waiting:
        each = waiting.pop()
        if isinstance(each, kind):
            yield each
        elif isinstance(each, tuple):
            waiting += each[::-1]
        elif isinstance(each, dict):
            waiting += reversed(each.values())
        elif isinstance(each, Struct) and not isinstance(each, (Drawing, Line, SetAside)):
            waiting += astuple(each)[::-1]
