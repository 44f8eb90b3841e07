"""The steps that count indeterminacy and decide stability."""

from collections.abc import Mapping

from msgspec import Struct

from tutor.algebra import Number
from tutor.log.drawing import Drawing
from tutor.log.formula import Line, Name
from tutor.log.steps import Step


class StaticCount(Step, frozen=True):
    """`form` is truss, frame, mixed, or transverse: a beam whose `idle` horizontal reactions are left out."""

    form: str
    reactions: tuple[Name, ...]
    counts: Mapping[str, int]
    lines: tuple[Line, ...]
    degree: int
    idle: tuple[Name, ...] = ()
    conditions_at: tuple[tuple[str, int], ...] = ()
    whole: tuple[Line, ...] = ()  # the count with the idle reactions in it, where that is asked for
    in_space: bool = False


class KinematicCount(Step, frozen=True):
    counts: Mapping[str, int]
    lines: tuple[Line, ...]
    in_space: bool = False


class Movement(Struct, frozen=True):
    cause: str
    joints: tuple[str, ...]
    moving: tuple[str, ...]
    centre: tuple[Number, Number] | None
    figure: Drawing


class Stability(Step, frozen=True):
    equations: int
    unknowns: int
    rank: int
    lines: tuple[Line, ...]
    movements: tuple[Movement, ...]
    in_space: bool = False
