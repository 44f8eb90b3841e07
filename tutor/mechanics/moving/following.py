"""The moment at a section that goes with the load: under one of its wheels, or where the shear is zero.

Each quantity is a polynomial in the distance s that the load moves. Under a load that stands still it is a constant.
"""

from collections.abc import Iterator
from math import factorial
from typing import NamedTuple

from msgspec import Struct

from tutor.algebra import ZERO, Number, Polynomial, polynomial_sum
from tutor.algebra.piecewise import Piecewise
from tutor.mechanics.moving.absolute import BeamSearch, Worst
from tutor.mechanics.moving.influence import passed_by_unit_load
from tutor.problem.model.travel import Band, Train

_CLOSE = 1e-7  # for a section that was found by closing in on it


class Passed(NamedTuple):
    """A load between the beam's first joint and the section at z. It adds size·(z − at)ⁿ/n! to the moment."""

    size: Number
    at: Polynomial
    power: int

    def at_the_section(self, z: Polynomial, times_differentiated: int = 0) -> Polynomial:
        power = self.power - times_differentiated
        term = Polynomial.of(self.size / factorial(power)) if power >= 0 else Polynomial()
        for _ in range(power):
            term *= z - self.at
        return term


class Followed(Struct, frozen=True):
    """M = `first_moment` + `first_shear`·z + the loads that are `passed`."""

    first_moment: Polynomial
    first_shear: Polynomial
    passed: tuple[Passed, ...]
    section: Polynomial
    moment: Polynomial


class Motion:
    """Where each part of the load is, about its worst placing."""

    def __init__(self, worst: Worst, load: Train | Band, length: Number) -> None:
        self.placing, self.load, self.length = worst.placing, load, length
        self.band = load.lane if isinstance(load, Train) else load
        self.moved = worst.placing.moved

    def of_a_wheel(self, distance: Number) -> Polynomial:
        return Polynomial.of(distance) if self.moved is None else Polynomial.of(distance - self.moved, 1)

    def of_an_end(self, distance: Number) -> Polynomial:
        """A lane load stays where it is, and so does the end of the path that a band overhangs."""
        stays = isinstance(self.load, Train) or distance in (ZERO, self.length)
        return Polynomial.of(distance) if stays else self.of_a_wheel(distance)

    def ordinates(self, line: Piecewise) -> Iterator[tuple[Number, Polynomial]]:
        """Each wheel's load, and the ordinate under it."""
        for wheel in self.placing.wheels:
            if (piece := line.piece_at(wheel.distance, wheel.side)) and piece.curve:
                yield wheel.load, _composed(piece.curve, self.of_a_wheel(wheel.distance))

    def effect(self, line: Piecewise) -> Polynomial:
        parts = [ordinate * load for load, ordinate in self.ordinates(line)]
        for start, end in self.placing.covered:
            for at, side in ((start, 1), (end, -1)):
                piece = line.accumulated.piece_at(at, side)
                assert piece is not None and self.band is not None
                parts.append(_composed(piece.curve, self.of_an_end(at)) * (self.band.intensity * -side))
        return polynomial_sum(parts)


def _composed(curve: Polynomial, position: Polynomial) -> Polynomial:
    return curve.of_line(position(ZERO), position.derivative()(ZERO))


def follow(
    search: BeamSearch, worst: Worst, lines: tuple[Piecewise, Piecewise], fixed: tuple[Number, Number]
) -> Followed | None:
    """`lines` and `fixed` are the influence lines of the first moment and shear, and their values under fixed loads.

    None unless the section is under a moving wheel or has no shear, and following it gives the search's own value.
    """
    motion, signs, z = Motion(worst, search.load, lines[0].stations[-1]), search.signs, worst.section.at
    if search.stage is None or search.component != "M" or worst.cause not in ("wheel", "level"):
        return None
    moment, shear = (motion.effect(line) + Polynomial.of(value) for line, value in zip(lines, fixed, strict=True))
    passed = (*_fixed_loads(search, z, fixed), *_moving_loads(search, motion, z))
    s = motion.moved or ZERO

    def shear_at(section: Polynomial) -> Polynomial:
        return shear + polynomial_sum(each.at_the_section(section, 1) for each in passed)

    if motion.moved is None:
        section = Polynomial.of(z)
        if abs(signs.drawn(shear_at(section)(s) * z)) > _CLOSE * abs(signs.drawn(worst.value)):
            return None
    elif worst.cause == "wheel":
        section = Polynomial.of(z - s * search.stage.way, search.stage.way)
    else:
        intensity = polynomial_sum(each.at_the_section(Polynomial(), 2) for each in passed)
        if not intensity or any(each.power > 2 for each in passed):
            return None
        section = shear_at(Polynomial()) * -intensity(ZERO).reciprocal()
    followed = moment + shear * section + polynomial_sum(each.at_the_section(section) for each in passed)
    if abs(signs.drawn(followed(s) - worst.value)) > _CLOSE * abs(signs.drawn(worst.value)):
        return None
    return Followed(moment, shear, passed, section, followed)


def _fixed_loads(search: BeamSearch, z: Number, first: tuple[Number, Number]) -> Iterator[Passed]:
    """Less what the first moment and shear have counted already."""
    sizes = {(ZERO, power): -value for power, value in enumerate(first)}
    for mark in search.fixed_marks:
        if search.signs.compare(at := mark.at(ZERO), z) < 0:
            sizes[at, mark.power] = sizes.get((at, mark.power), ZERO) + mark.size * factorial(mark.power)
    return (Passed(size, Polynomial.of(at), power) for (at, power), size in sizes.items() if size)


def _moving_loads(search: BeamSearch, motion: Motion, z: Number) -> Iterator[Passed]:
    stage, compare, share = search.stage, search.signs.compare, passed_by_unit_load(search.beam, "M")
    assert stage is not None

    def local(position: Polynomial) -> Polynomial:
        return Polynomial.of(stage.local(ZERO)) + position * stage.way

    for wheel in motion.placing.wheels:
        if compare(ZERO, at := stage.local(wheel.distance)) < 0 and compare(at, z) < 0:
            yield Passed(wheel.load * share, local(motion.of_a_wheel(wheel.distance)), 1)
    for ends in motion.placing.covered:
        assert motion.band is not None
        near, far = ends[:: stage.way]
        for end, sign in ((near, 1), (far, -1)) if compare(ZERO, stage.local(far)) < 0 else ():
            if compare(stage.local(end), z) < 0:
                start = local(motion.of_an_end(end)) if compare(ZERO, stage.local(end)) < 0 else Polynomial()
                yield Passed(motion.band.intensity * share * sign, start, 2)
