"""The steps that count indeterminacy and decide stability."""

from collections.abc import Mapping
from dataclasses import dataclass

from tutor.algebra import Number
from tutor.log.drawing import Drawing
from tutor.log.formula import Line, Name
from tutor.log.steps import Step


@dataclass(frozen=True)
class StaticCount(Step):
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


@dataclass(frozen=True)
class KinematicCount(Step):
    counts: Mapping[str, int]
    lines: tuple[Line, ...]
    in_space: bool = False


@dataclass(frozen=True)
class Movement:
    cause: str
    joints: tuple[str, ...]
    moving: tuple[str, ...]
    centre: tuple[Number, Number] | None
    figure: Drawing


@dataclass(frozen=True)
class Stability(Step):
    equations: int
    unknowns: int
    rank: int
    lines: tuple[Line, ...]
    movements: tuple[Movement, ...]
    in_space: bool = False
