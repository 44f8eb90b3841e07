"""Walks the tree of a log."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import TypeVar

from tutor.log.drawing import Drawing
from tutor.log.formula import Line

Record = TypeVar("Record")


def records(item: object, kind: type[Record]) -> Iterator[Record]:
    """Each record of one kind, in order. It looks into neither figures nor worked lines."""
    if isinstance(item, kind):
        yield item
    elif isinstance(item, tuple | Mapping):
        for part in item.values() if isinstance(item, Mapping) else item:
            yield from records(part, kind)
    elif is_dataclass(item) and not isinstance(item, Drawing | Line):
        for field in fields(item):
            yield from records(getattr(item, field.name), kind)
