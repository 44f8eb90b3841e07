"""The position of a moving load that makes one quantity greatest or least."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ZERO, Number, Polynomial, Signs, polynomial_sum, total
from tutor.algebra.peaks import Branch, Peak, peak, strictly_in_order
from tutor.algebra.piecewise import Piecewise
from tutor.algebra.roots import sign_changes
from tutor.algebra.signs import unclear
from tutor.problem.model.travel import Band, Train

ORDER = "The order in which the loads reach the joints"


class Wheel(NamedTuple):
    """`side` matters where the line jumps. In a train that is not yet placed, `distance` is from the first wheel."""

    number: int
    load: Number
    distance: Number
    side: int = 1


class Placing(Struct, frozen=True):
    """The wheels that are on the path, and the lengths that are covered. `moved` is set at a smooth peak."""

    wheels: tuple[Wheel, ...] = ()
    covered: tuple[tuple[Number, Number], ...] = ()
    turned: bool = False
    moved: Number | None = None  # how far the load has come since one of its parts last passed a station

    def effect(self, line: Piecewise, load: Train | Band) -> Number:
        band = load.lane if isinstance(load, Train) else load
        areas = (p.curve.integral(p.start, p.end) for ends in self.covered for p in line.between(*ends))
        spread = band.intensity * total(areas) if band else ZERO
        return spread + total(wheel.load * line.at(wheel.distance, wheel.side) for wheel in self.wheels)


class Sweep(Struct, frozen=True, eq=False, dict=True):
    """A load that crosses one way round. A band is taken as two opposite wheels on the line's running area."""

    load: Train | Band
    turned: bool
    length: Number
    signs: Signs

    @cached_property
    def wheels(self) -> list[Wheel]:
        load, way = self.load, -1 if self.turned else 1
        if isinstance(load, Band):
            return [Wheel(1, -load.intensity, ZERO), Wheel(2, load.intensity, load.length or ZERO)]
        offsets = accumulate(load.spacing[::way], initial=ZERO)
        return [Wheel(n, size, d) for (n, size), d in zip(list(enumerate(load.loads, 1))[::way], offsets, strict=True)]

    def positions(self, stations: Iterable[Number]) -> list[Number]:
        """Of the first wheel, whenever any is at a station."""
        return strictly_in_order((at - wheel.distance for at in stations for wheel in self.wheels), self.signs, ORDER)

    def effect(self, line: Piecewise, low: Number) -> Polynomial:
        """In the position of the first wheel, from `low` to the next of `positions`."""
        spread = isinstance(self.load, Band)
        source, parts = line.accumulated if spread else line, []
        for wheel in self.wheels:
            if piece := source.piece_at(low + wheel.distance):
                parts.append(piece.curve.of_line(wheel.distance, 1) * wheel.load)
            elif spread and self.signs.compare(low + wheel.distance, ZERO) > 0:
                parts.append(Polynomial.of(source.at(self.length, -1) * wheel.load))
        return polynomial_sum(parts)

    def placed(self, position: Number, side: int) -> Placing:
        """Just before or just past a position. With side 0, wheels on the very ends count."""
        compare = self.signs.compare
        if isinstance(self.load, Band):
            start, end = position, position + self.wheels[1].distance
            ends = start if compare(start, ZERO) > 0 else ZERO, end if compare(end, self.length) < 0 else self.length
            return Placing(covered=(ends,) if compare(*ends) < 0 else ())
        wheels = []
        for wheel in self.wheels:
            distance = position + wheel.distance
            after, before = compare(distance, ZERO), compare(self.length, distance)
            if (after or side) >= 0 <= (before or -side):
                wheels.append(wheel._replace(distance=distance, side=side or (1 if after else -1)))
        return Placing(tuple(wheels), turned=self.turned)

    def at_peak(self, found: Peak[Any]) -> Placing:
        course = found.branch
        placing = self.placed(found.at, 0 if course.low == course.high else -1 if found.at == course.high else 1)
        return replace(placing, moved=found.at - course.low if found.is_stationary else None)


def sweeps(load: Train | Band, line: Piecewise) -> list[Sweep]:
    """The passes of a moving load along a line: one for each way that it may face."""
    ways = (False, True) if isinstance(load, Train) and load.reversible else (False,)
    return [Sweep(load, turned, line.stations[-1], line.signs) for turned in ways]


def worst_placing(line: Piecewise, load: Train | Band, sign: int) -> Placing:
    """With nothing on the path if no position gives an effect of that sign."""
    line = line.merged
    if isinstance(load, Band) and load.length is None:
        return Placing(covered=tuple(lobes(line, sign)))
    branches = [course for sweep in sweeps(load, line) for course in _branches(line, sweep)]
    found = peak([Branch(Polynomial(), ZERO, ZERO, branches[0].tag), *branches], sign, line.signs)
    placing = found.branch.tag.at_peak(found) if found and found.value else Placing()
    return replace(placing, covered=tuple(lobes(line, sign))) if isinstance(load, Train) and load.lane else placing


def _branches(line: Piecewise, sweep: Sweep) -> Iterator[Branch[Sweep]]:
    positions = sweep.positions(line.stations)
    yield from (Branch(sweep.effect(line, low), low, high, sweep) for low, high in pairwise(positions))
    jumps = [at for at in line.stations[1:-1] if line.at(at, -1) != line.at(at, 1)]
    for position in sweep.positions([ZERO, sweep.length]) if isinstance(sweep.load, Train) else ():
        placing = sweep.placed(position, 0)
        if not any(wheel.distance in jumps for wheel in placing.wheels):
            yield Branch(Polynomial.of(placing.effect(line, sweep.load)), position, position, sweep)


def lobes(line: Piecewise, sign: int) -> list[tuple[Number, Number]]:
    """The lengths over which the line has this sign."""
    found: list[tuple[Number, Number]] = []
    for piece in line.pieces:
        crossings = sign_changes(piece.curve, piece.start, piece.end, line.signs)
        if crossings is None:
            raise unclear("Where the influence line changes sign")
        for start, end in pairwise([piece.start, *crossings, piece.end]):
            if (side := line.signs.of(piece.curve.integral(start, end))) is None:
                raise unclear("The sign of the influence line")
            if side == sign:
                found.append((found.pop()[0] if found and found[-1][1] == start else start, end))
    return found
