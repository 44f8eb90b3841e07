"""The values that a sheet may draw for a symbol, and what a draw must satisfy."""

from collections.abc import Mapping
from fractions import Fraction

from msgspec import Struct

from tutor.algebra import Number
from tutor.problem.model.quantities import Request


class Draw(Struct, frozen=True):
    """Each choice is the text of a value."""

    name: str
    choices: tuple[str, ...]


class Side(Struct, frozen=True):
    """With `size`, its sign is left out."""

    value: Request | Number
    size: bool


class Requirement(Struct, frozen=True):
    text: str
    line: int
    left: Side
    relation: str
    right: Side


class Rounding(Struct, frozen=True):
    """Answers must be multiples of a step: those that are `named`, or else every force and moment."""

    line: int
    step: Fraction | None
    named: Mapping[Request, Fraction]


class DrawRules(Struct, frozen=True):
    requirements: tuple[Requirement, ...] = ()
    rounding: Rounding | None = None
