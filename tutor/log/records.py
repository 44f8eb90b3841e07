"""Walks the tree of a log."""

from collections.abc import Iterator
from typing import TypeVar

from msgspec import Struct

from tutor.log.drawing import Drawing
from tutor.log.formula import Line

Record = TypeVar("Record")


class SetAside(Struct, frozen=True):
    """Working that is shown but not used, such as a trial that fails. None of its values is a result."""


def records(item: object, kind: type[Record]) -> Iterator[Record]:
    """Each record of one kind, in order. It does not look into figures, worked lines or a trial that failed."""
    if isinstance(item, kind):
        yield item
    elif isinstance(item, (tuple, dict)):
        for part in item.values() if isinstance(item, dict) else item:
            yield from records(part, kind)
    elif isinstance(item, Struct) and not isinstance(item, (Drawing, Line, SetAside)):
        for name in item.__struct_fields__:
            yield from records(getattr(item, name), kind)
