"""The greatest or least value among polynomials, each on its own interval."""

from collections.abc import Callable, Iterable, Sequence
from math import inf
from typing import Generic, TypeVar

from msgspec import Struct

from tutor.algebra import Number, Polynomial, Signs
from tutor.algebra.roots import sign_changes
from tutor.algebra.rough import turning_points, value_at
from tutor.algebra.signs import unclear
from tutor.errors import Refusal

Tag = TypeVar("Tag")


class Branch(Struct, Generic[Tag], frozen=True, eq=False):
    """It counts only where none of `bounds` is negative."""

    curve: Polynomial
    low: Number
    high: Number
    tag: Tag
    bounds: tuple[Polynomial, ...] = ()


class Peak(Struct, Generic[Tag], frozen=True, eq=False):
    branch: Branch[Tag]
    at: Number
    value: Number

    @property
    def is_stationary(self) -> bool:
        return self.at not in (self.branch.low, self.branch.high)


def strictly_in_order(values: Iterable[Number], signs: Signs, what: str) -> list[Number]:
    """The values from the least up, or a refusal that says that `what` depends on the symbols."""
    try:
        return signs.in_order(values)
    except Refusal:
        raise unclear(what) from None


def foremost(items: Sequence[Tag], size: Callable[[Tag], Number], sign: int, signs: Signs, what: str) -> Tag:
    """The first of the greatest, or with sign −1 of the least. It must be so whatever values the symbols have."""
    best = max(items, key=lambda item: float(f"{sign * signs.drawn(size(item)):.11e}"))
    gaps = (size(best) - size(other) for other in items)
    if any(not gap.is_constant and signs.of(gap) != sign for gap in gaps):
        raise unclear(what)
    return best


def rough_peak(branch: Branch[Tag], sign: int, signs: Signs) -> float:
    """Times `sign`."""
    curve, low, high = branch.curve.drawn(signs.drawn), signs.drawn(branch.low), signs.drawn(branch.high)
    bounds = [bound.drawn(signs.drawn) for bound in branch.bounds]
    places = (x for x in (low, high, *turning_points(curve, low, high)) if all(value_at(b, x) > -1e-9 for b in bounds))
    return max((sign * value_at(curve, x) for x in places), default=-inf)


def peak(branches: Sequence[Branch[Tag]], sign: int, signs: Signs) -> Peak[Tag] | None:
    """The first of the best. Among numbers, floats pick the few courses that are then worked exactly."""
    if all(value.is_constant for branch in branches for value in (branch.low, *branch.curve.coefficients)):
        heights = [rough_peak(branch, sign, signs) for branch in branches]
        least = max(heights, default=0) - 1e-7 * max((abs(h) for h in heights if h > -inf), default=0)
        branches = [branch for branch, height in zip(branches, heights, strict=True) if height >= least]
    found = []
    for branch in branches:
        curved = branch.curve.degree > 1 and branch.low != branch.high
        turns = sign_changes(branch.curve.derivative(), branch.low, branch.high, signs) if curved else []
        if turns is None:
            raise unclear("The worst position of the load")
        places = (x for x in (*turns, branch.low, branch.high) if all(signs.sure(b(x)) >= 0 for b in branch.bounds))
        found += [Peak(branch, x, branch.curve(x)) for x in places]
    return foremost(found, lambda each: each.value, sign, signs, "The worst position of the load") if found else None
