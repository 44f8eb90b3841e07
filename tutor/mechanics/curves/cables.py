"""The shape of a cable under vertical loads: it hangs below its chord by the simple beam's moment over the pull."""

from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property
from itertools import pairwise

from msgspec import Struct

from tutor.algebra import ONE, ZERO, Number, Polynomial, Signs, total
from tutor.algebra.functions import hypotenuse, tidy, tidy_root
from tutor.algebra.peaks import foremost
from tutor.algebra.piecewise import Piece, Piecewise
from tutor.algebra.polynomial import polynomial_in
from tutor.algebra.roots import sign_changes, solved_between
from tutor.algebra.signs import unclear
from tutor.errors import Refusal
from tutor.mechanics.curves.arch_axis import X
from tutor.mechanics.curves.arcs import arc_by_quadrature, root_integrals
from tutor.mechanics.curves.statics import CurveLoads, CurveState
from tutor.problem.model.curves import Cable
from tutor.problem.model.loads import Load


class Bight(Struct, frozen=True):
    """Between two stations. `lift` is the upward force on all left of x, so lift/H is the slope downward."""

    start: Number
    end: Number
    lift: Polynomial
    depth: Polynomial

    @property
    def is_straight(self) -> bool:
        return self.lift.degree < 1


class CableSolution:
    def __init__(self, cable: Cable, loads: Sequence[Load], signs: Signs) -> None:
        self.cable, self.signs = cable, signs
        self.loads = CurveLoads(loads, cable, signs)
        self.beam = CurveState(self.loads)
        moments = (polynomial_in(self.beam.running(*ends).moment, X) for ends in pairwise(self.loads.stations))
        pieces = (Piece(*ends, moment) for ends, moment in zip(pairwise(self.loads.stations), moments, strict=True))
        self.moments = Piecewise(tuple(pieces), signs)
        if not any(piece.curve for piece in self.moments.pieces):
            raise Refusal("No load hangs from the cable between its ends.", "Add `loads`.")
        self.by_series = False
        self.known_at = cable.sag_at or (self._lowest_for(cable.sag) if cable.sag is not None else None)
        self.pull = self._pull()
        if signs.of(self.pull) != 1:
            raise Refusal(
                "The cable would have to push to hang like that under these loads.",
                "Check the loads' directions and the sag.",
            )
        self.state = CurveState(self.loads, -self.pull)
        self.segments = self._segments(self.pull)

    def below_chord(self, sag: Number) -> Polynomial:
        return Polynomial.of(sag, self.cable.level / self.cable.span)

    def turning(self, piece: Piece, sag: Number) -> Polynomial:
        """Zero where the cable is level, if it is at this depth there."""
        drop = self.below_chord(sag)
        return piece.curve.derivative() * drop - piece.curve * drop.derivative()

    @property
    def is_uniform(self) -> bool:
        """True of one uniform load on the whole span."""
        return len(self.moments.pieces) == 1 and self.moments.pieces[0].curve.degree == 2

    def root(self, value: Number) -> Number:
        return tidy_root(value, self.signs.sure)

    def _lowest_for(self, sag: Number) -> Number:
        """The point that needs the greatest pull to keep it up to that depth."""
        if self.is_uniform:
            left, right = self.root(sag), self.root(sag + self.cable.level)
            return self.cable.span * left / (left + right) if self.cable.level else self.cable.span / 2
        places = self.loads.stations[1:-1]
        for piece in self.moments.pieces:
            if (turns := sign_changes(self.turning(piece, sag), piece.start, piece.end, self.signs)) is None:
                raise unclear("Where the cable is lowest")
            places += map(tidy, turns)
        if not places:
            raise Refusal("The cable has no lowest point between its ends under these loads.", "Give `sag_at`.")
        pulls = [(x, self.moments.at(x) / self.below_chord(sag)(x)) for x in places]
        return foremost(pulls, lambda pair: pair[1], 1, self.signs, "Where the cable is lowest")[0]

    def _pull(self) -> Number:
        cable = self.cable
        if cable.sag is not None and self.known_at is not None:
            return self.moments.at(self.known_at) / self.below_chord(cable.sag)(self.known_at)
        assert cable.length is not None
        if (sag := self.sag_of_one_load) is not None:
            return self.moments.at(self.loads.stations[1]) / sag
        scale = max(
            (piece.curve(piece.middle) for piece in self.moments.pieces), key=lambda m: abs(self.signs.drawn(m))
        )
        scale = scale * self.signs.sure(scale) / cable.span
        ratios = [cable.level / cable.span, cable.length / cable.span]
        ratios += [
            c / scale for s in self._segments(scale) for c in s.lift.of_line(s.start, s.end - s.start).coefficients
        ]
        if all(ratio.is_constant for ratio in (*ratios, *(at / cable.span for at in self.loads.stations))):
            return scale * self._share_for_length(scale, cable.length)
        if cable.level or any(piece.curve.degree < 2 for piece in self.moments.pieces):
            raise Refusal(
                "The pull for this length has no formula in these symbols.", "Give them values, or give the `sag`."
            )
        self.by_series = True
        return self.root(self.shear_squared / ((cable.length - cable.span) * 2))

    @cached_property
    def sag_of_one_load(self) -> Number | None:
        """With level ends and a known length, it is the height of a triangle of known base and perimeter."""
        length, stations = self.cable.length, self.loads.stations
        if length is None or self.cable.level or len(stations) != 3 or not self.moments.is_straight:
            return None
        a, b = stations[1], self.cable.span - stations[1]
        first = (length * length + a * a - b * b) / (length * 2)
        return self.root(first * first - a * a) * self.signs.sure(self.moments.at(a))

    def _share_for_length(self, scale: Number, length: Number) -> Number:
        def excess(share: Number) -> Number:
            pull = scale * share
            return total(self.arc(segment, pull) or ZERO for segment in self._segments(pull)) / length - 1

        low = high = 1.0
        while float(excess(Number.of(Decimal(low)))) < 0:
            low, high = low / 4, low
        while float(excess(Number.of(Decimal(high)))) > 0:
            low, high = high, high * 4
        return solved_between(excess, low, high) if low != high else ONE

    @property
    def shear_squared(self) -> Number:
        """∫ V² dx of the simple beam."""
        return total(
            (p.curve.derivative() * p.curve.derivative()).integral(p.start, p.end) for p in self.moments.pieces
        )

    def _segments(self, pull: Number) -> list[Bight]:
        depths = (piece.curve * pull.reciprocal() - self.below_chord(ZERO) for piece in self.moments.pieces)
        return [
            Bight(p.start, p.end, d.derivative() * pull, d) for p, d in zip(self.moments.pieces, depths, strict=True)
        ]

    def tension(self, lift: Number) -> Number:
        return hypotenuse(self.pull, lift, self.signs.sure)

    def arc(self, segment: Bight, pull: Number) -> Number | None:
        """Its exact length, unless that would take a function of the symbols."""
        run = segment.end - segment.start
        slope = segment.lift.of_line(segment.start, run) * pull.reciprocal()
        if segment.is_straight:
            return run * hypotenuse(ONE, slope(ZERO), self.signs.sure)
        if not all(c.is_constant for c in slope.coefficients):
            return None
        if slope.degree > 1:
            return run * arc_by_quadrature(slope)
        (first,), (last,) = (root_integrals(slope(end), 1, 1) for end in (ZERO, ONE))
        return run * (last - first) / slope.coefficients[1]

    def levels(self, segment: Bight) -> list[Number]:
        """Where it is level, between its ends."""
        if self.known_at is not None and not segment.is_straight and not segment.lift(self.known_at):
            compare = self.signs.compare
            inside = compare(segment.start, self.known_at) < 0 < compare(segment.end, self.known_at)
            return [self.known_at] if inside else []
        if (places := sign_changes(segment.lift, segment.start, segment.end, self.signs)) is None:
            raise unclear("Where the cable is lowest")
        return places
