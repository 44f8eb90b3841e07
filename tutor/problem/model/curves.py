"""Arches and cables. Their loads are kept on a level beam of the same span, from A to B."""

from typing import Literal

from msgspec import Struct

from tutor.algebra import ZERO, Number
from tutor.problem.model.structure import Properties
from tutor.problem.model.value import Value


class Arch(Struct, frozen=True):
    """`level` is B's height above A, `crown` the crown's distance from A, and `tie` a tie's section."""

    shape: Literal["parabolic", "circular"]
    span: Number
    rise: Number
    level: Number
    crown: Number
    hinges: int
    secant: bool
    tie: Properties | None
    hinge_at: Number | None = None  # the third hinge's distance from A, unless it is at the crown

    @property
    def middle(self) -> Number:
        """The distance from A of the point C: the third hinge, or else the crown."""
        return self.crown if self.hinge_at is None else self.hinge_at

    @property
    def lengths(self) -> tuple[Number, ...]:
        return self.span, self.rise, self.level, *([] if self.hinge_at is None else [self.hinge_at])


class Tower(Struct, frozen=True):
    """`backstay` is its angle to the horizontal, in radians."""

    top: Literal["saddle", "pulley"]
    backstay: Number
    height: Number | None


class Cable(Struct, frozen=True):
    """It has either a `sag` below A, at `sag_at` or else at the lowest point, or a `length`."""

    span: Number
    level: Number
    sag: Number | None
    sag_at: Number | None
    length: Number | None
    tower: Tower | None
    area: Value | None

    @property
    def lengths(self) -> tuple[Number, ...]:
        return self.span, self.level, self.sag or ZERO, self.length or ZERO
