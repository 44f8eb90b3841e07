"""A straight beam as its elastic line sees it: curvature, supports, and the places where the line may break."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ONE, RIGID, ZERO, Number, Polynomial, product, total
from tutor.algebra.expression import function_of_x
from tutor.mechanics.core.equilibrium import Redundant, ReleasedReaction, restraints_among
from tutor.mechanics.core.state import State
from tutor.mechanics.core.virtual_work import free_strains, taper_of
from tutor.problem.model.loads import Imposed, Settlement, settlement_of
from tutor.problem.model.structure import Component, Joint, Member, Point, Release, Restraint, Section

Motion = Literal["y", "theta"]
MOTIONS: dict[Motion, Component] = {"y": "V", "theta": "M"}  # with the force whose release lets each one jump


class BeamMovement(NamedTuple):
    """The deflection (up) or slope (anticlockwise) at x, just to its left (−1) or right (1)."""

    x: Number
    motion: Motion
    side: int


class Piece(Struct, frozen=True):
    """The moment is in x from the beam's left end. `free` is the curvature that temperature adds.

    Where the rigidity varies, `softness` is how many times more the beam bends than it would with `rigidity`.
    """

    start: Number
    end: Number
    moment: Polynomial
    rigidity: Number
    free: Number
    softness: Polynomial | None = None

    @property
    def elastic_curvature(self) -> Polynomial:
        if self.rigidity is RIGID:
            return Polynomial()
        return (self.moment * self.softness if self.softness else self.moment) * self.rigidity.reciprocal()

    @property
    def curvature(self) -> Polynomial:
        return self.elastic_curvature + Polynomial.of(self.free)


class BeamLine:
    def __init__(
        self,
        state: State,
        imposed: Sequence[Imposed],
        released: Sequence[Redundant],
        rigidity: Callable[[Member], Number],
    ) -> None:
        self.state, self.imposed, self.rigidity = state, imposed, rigidity
        self.structure, self.signs = state.equilibrium.structure, state.loading.signs
        self.beams = sorted(self.structure.beams, key=lambda beam: self.signs.drawn(beam.start.position.x))
        self.origin = self.beams[0].start.position.x
        self.length = self.beams[-1].end.position.x - self.origin
        self.gone = restraints_among(released)
        self.releases = [*self.structure.releases, *(force for force in released if isinstance(force, Release))]

    def x(self, place: Joint | Point) -> Number:
        return place.position.x - self.origin

    def point(self, x: Number) -> Point:
        beam = next(beam for beam in self.beams if self.signs.compare(x, self.x(beam.end)) <= 0)
        return Point(beam, x - self.x(beam.start))

    @cached_property
    def breaks(self) -> dict[Motion, list[Number]]:
        """Where, between the ends, the deflection or the slope may jump."""
        return {
            motion: [
                x
                for x in self.signs.in_order(self.x(r.section) for r in self.releases if r.component == component)
                if x and x != self.length
            ]
            for motion, component in MOTIONS.items()
        }

    def reading(self, x: Number, motion: Motion, side: int = -1) -> BeamMovement:
        """With one spelling for each value: the side matters only at a break."""
        return BeamMovement(x, motion, 1 if not x else side if x in self.breaks[motion] else -1)

    def _attached(self, joint: Joint, motion: Motion) -> list[BeamMovement]:
        """The sides of a joint that move with it."""
        loose = {r.section.member for r in self.releases if r.section.joint is joint and r.component == MOTIONS[motion]}
        beams = (beam for beam in self.structure.beams_at(joint) if beam not in loose)
        return [self.reading(self.x(joint), motion, 1 if beam.start is joint else -1) for beam in beams]

    def _restraint(self, joint: Joint, motion: Motion) -> Restraint | None:
        held = (r for r in self.structure.restraints_at[joint] if r not in self.gone)
        return next((r for r in held if (r.axis == "m" if motion == "theta" else r.direction.y)), None)

    def _support_movement(self, restraint: Restraint) -> Number:
        return (settlement_of(restraint, self.imposed) - self.state.give(restraint)) / (restraint.direction.y or ONE)

    @cached_property
    def conditions(self) -> dict[BeamMovement, Number]:
        """What the supports impose, from left to right."""
        joints = [self.beams[0].start, *(beam.end for beam in self.beams)]
        return {
            reading: self._support_movement(restraint)
            for joint in joints
            for motion in MOTIONS
            if (restraint := self._restraint(joint, motion))
            for reading in self._attached(joint, motion)
        }

    def at_joint(self, joint: Joint, motion: Motion) -> BeamMovement | Number:
        """A joint moves with a beam that is attached to it, or else with its support."""
        if attached := self._attached(joint, motion):
            return attached[0]
        restraint = self._restraint(joint, motion)
        return self._support_movement(restraint) if restraint else ZERO

    def on_member(self, point: Point, motion: Motion) -> BeamMovement:
        return self.reading(self.x(point), motion, -1 if point.at else 1)

    def along(self, force: Redundant) -> list[tuple[Number, BeamMovement | Number]]:
        """The movement on which a redundant does work, as multiples of readings or of known values."""
        if isinstance(force, ReleasedReaction):
            restraint = force.restraint
            moves = self.at_joint(restraint.joint, "theta" if restraint.axis == "m" else "y")
            return [
                ((restraint.direction.y or ONE) / force.scale, moves),
                (ONE / force.scale, self.state.give(restraint)),
            ]
        motion: Motion = "theta" if force.component == "M" else "y"
        left, right = (self._beside(force.section, motion, side) for side in (-1, 1))
        return [(ONE, left), (-ONE, right)] if motion == "theta" else [(ONE, right), (-ONE, left)]

    def _beside(self, section: Section, motion: Motion, side: int) -> BeamMovement | Number:
        joint = section.member.start if side < 0 else section.member.end
        return self.at_joint(joint, motion) if section.joint is joint else self.reading(self.x(section), motion, side)

    def pieces(self, readings: Iterable[BeamMovement] = ()) -> list[Piece]:
        """The longest pieces of one expression that have no support, break or reading within them."""
        stops = [reading.x for reading in (*readings, *self.conditions)] + [
            x for xs in self.breaks.values() for x in xs
        ]
        pieces: list[Piece] = []
        for piece in self._pieces(stops):
            last = pieces[-1] if pieces else None
            if last and piece.start not in stops and replace(last, start=piece.start, end=piece.end) == piece:
                pieces[-1] = replace(last, end=piece.end)
            else:
                pieces.append(piece)
        return pieces

    def _pieces(self, stops: Sequence[Number]) -> Iterator[Piece]:
        compare = self.signs.compare
        for beam in self.beams:
            offset, end = self.x(beam.start), self.x(beam.end)
            inside = [x for x in stops if compare(offset, x) < 0 < compare(end, x)]
            stations = [offset, end, *inside, *(offset + at for at in self.state.loading.stations(beam))]
            heats = (
                free_strains(a).get("M") for a in self.imposed if not isinstance(a, Settlement) and a.member is beam
            )
            free = total(product(heat[0]) / heat[1] for heat in heats if heat)
            softness = None
            if "M" in beam.varies_in:
                softness = function_of_x(1 / taper_of(beam, "M"), self.signs).of_line(-offset, 1)
            for a, b in pairwise(self.signs.in_order(stations)):
                moment = self.state.forces(Section(beam, a - offset, True)).M.of_line(-offset, 1)
                yield Piece(a, b, moment, self.rigidity(beam), free, softness)

    @cached_property
    def constants(self) -> list[BeamMovement]:
        """What integration leaves open: the slope and deflection at the left end, and each jump."""
        jumps = [BeamMovement(x, motion, 1) for motion, xs in self.breaks.items() for x in xs]
        return [
            BeamMovement(ZERO, "theta", 1),
            BeamMovement(ZERO, "y", 1),
            *sorted(jumps, key=lambda r: self.signs.drawn(r.x)),
        ]

    def effect(self, constant: BeamMovement, reading: BeamMovement) -> Number:
        """What a unit value of a constant adds to a reading."""
        order = self.signs.compare(reading.x, constant.x)
        if order < 0 or (order == 0 and reading.side < 0):
            return ZERO
        return ONE if constant.motion == reading.motion else reading.x - constant.x if reading.motion == "y" else ZERO


def macaulay_terms(parts: Iterable[tuple[Number, Polynomial]]) -> list[tuple[Number, int, Number]]:
    """Polynomials that each take over at a station, as terms c⟨x − a⟩ⁿ: a, n and c."""
    terms, before = [], Polynomial()
    for start, polynomial in parts:
        change = (polynomial - before).of_line(start, 1)
        terms += [(start, power, c) for power, c in enumerate(change.coefficients) if c]
        before = polynomial
    return terms
