"""The values that a sheet may draw for a symbol, and what a draw must satisfy."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from tutor.algebra import Number
from tutor.problem.quantities import Request


@dataclass(frozen=True)
class Draw:
    """Each choice is the text of a value."""

    name: str
    choices: tuple[str, ...]


@dataclass(frozen=True)
class Side:
    """With `size`, its sign is left out."""

    value: Request | Number
    size: bool


@dataclass(frozen=True)
class Requirement:
    text: str
    line: int
    left: Side
    relation: str
    right: Side


@dataclass(frozen=True)
class Rounding:
    """Answers must be multiples of a step: those that are `named`, or else every force and moment."""

    line: int
    step: Fraction | None
    named: Mapping[Request, Fraction]


@dataclass(frozen=True)
class DrawRules:
    requirements: tuple[Requirement, ...] = ()
    rounding: Rounding | None = None
