"""Walks the tree of a log."""

from collections.abc import Hashable, Iterator
from functools import cache
from typing import Any, TypeVar, cast, get_args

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
    waiting: list[Any] = [item]
    roles = _roles(cast(Hashable, kind))
    while waiting:
        each = waiting.pop()
        if (role := roles.get(type(each))) is None:
            role = roles[type(each)] = _role(type(each), kind)
        if role == "closed":
            continue
        if role == "wanted":
            yield each
        elif role == "tuple":
            waiting += each[::-1]
        else:
            waiting += astuple(each)[::-1] if role == "record" else reversed(each.values())


@cache
def _roles(kind: Hashable) -> dict[type, str]:
    """Those of the types that have been met so far, in looking for this kind."""
    return {}


def _role(own: type, kind: type | tuple[type, ...]) -> str:
    is_a_formula = not isinstance(kind, tuple) and issubclass(kind, Node)
    closed = _CLOSED if is_a_formula else _CLOSED + get_args(Node)  # a formula has only formulas in it
    for role, types in (("wanted", kind), ("closed", closed), ("tuple", tuple), ("dict", dict), ("record", Struct)):
        if issubclass(own, types):
            return role
    return "closed"
