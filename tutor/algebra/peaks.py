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


class Course(Struct, Generic[Tag], frozen=True, eq=False):
    """It counts only where none of `bounds` is negative."""

    curve: Polynomial
    low: Number
    high: Number
    tag: Tag
    bounds: tuple[Polynomial, ...] = ()


class Peak(Struct, Generic[Tag], frozen=True, eq=False):
    course: Course[Tag]
    at: Number
    value: Number

    @property
    def is_stationary(self) -> bool:
        return self.at not in (self.course.low, self.course.high)


def strictly_in_order(values: Iterable[Number], signs: Signs, what: str) -> list[Number]:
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


def rough_peak(course: Course[Tag], sign: int, signs: Signs) -> float:
    """Times `sign`."""
    curve, low, high = course.curve.drawn(signs.drawn), signs.drawn(course.low), signs.drawn(course.high)
    bounds = [bound.drawn(signs.drawn) for bound in course.bounds]
    places = (x for x in (low, high, *turning_points(curve, low, high)) if all(value_at(b, x) > -1e-9 for b in bounds))
    return max((sign * value_at(curve, x) for x in places), default=-inf)


def peak(courses: Sequence[Course[Tag]], sign: int, signs: Signs) -> Peak[Tag] | None:
    """The first of the best. Among numbers, floats pick the few courses that are then worked exactly."""
    if all(value.is_constant for course in courses for value in (course.low, *course.curve.coefficients)):
        heights = [rough_peak(course, sign, signs) for course in courses]
        least = max(heights, default=0) - 1e-7 * max((abs(h) for h in heights if h > -inf), default=0)
        courses = [course for course, height in zip(courses, heights, strict=True) if height >= least]
    found = []
    for course in courses:
        curved = course.curve.degree > 1 and course.low != course.high
        turns = sign_changes(course.curve.derivative(), course.low, course.high, signs) if curved else []
        if turns is None:
            raise unclear("The worst position of the load")
        places = (x for x in (*turns, course.low, course.high) if all(signs.sure(b(x)) >= 0 for b in course.bounds))
        found += [Peak(course, x, course.curve(x)) for x in places]
    return foremost(found, lambda each: each.value, sign, signs, "The worst position of the load") if found else None
