"""A structure with one release too many, which moves as a chain of rigid pieces."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from tutor.algebra import ZERO, Number, Signs
from tutor.algebra.elimination import Elimination, Row
from tutor.errors import CheckError
from tutor.mechanics.core.equilibrium import Equilibrium, Redundant
from tutor.mechanics.core.free_bodies import Segment
from tutor.mechanics.frames.sways import RigidMovement
from tutor.problem.model.structure import Joint, Member, Point, Release, Vector


class RigidPiece(NamedTuple):
    segment: Segment
    movement: RigidMovement


class Linkage:
    """Its one small movement. That is a way of adding up the equations of equilibrium in which every force cancels:
    each joint's equations are weighted by its movements, and each release's by the gap that opens there.
    """

    def __init__(self, equilibrium: Equilibrium, released: Sequence[Redundant], signs: Signs) -> None:
        self.equilibrium, self.structure, self.signs = equilibrium, equilibrium.structure, signs
        rows = [*equilibrium.rows, *map(equilibrium.row, released)]
        movements = Elimination(rows, equilibrium.unknowns).left_null_space()
        if len(movements) != 1:
            raise CheckError("The released structure does not have just one way to move.")
        self._weights: Row = movements[0]
        self._rows = {
            release: row for row, release in enumerate((*self.structure.releases, *released), len(equilibrium.equation))
        }

    def gap(self, release: Redundant) -> Number:
        """A positive released force resists a positive gap. For a moment, it is the angle of a sagging kink."""
        return self._weights.get(self._rows[release], ZERO)

    def scale(self, factor: Number) -> None:
        """Makes the whole movement `factor` times as large."""
        self._weights = {row: weight * factor for row, weight in self._weights.items()}

    def of_a_joint(self, joint: Joint) -> RigidMovement:
        x, y, turn = (self._weights.get(self.equilibrium.equation.get((joint, axis), -1), ZERO) for axis in "xym")
        return RigidMovement(joint.position, Vector(x, y), turn)

    def pieces(self, beam: Member) -> Iterator[RigidPiece]:
        """From its first joint on. Each release adds its own gap to the movement of what is before it."""
        releases = [each for each in self._rows if isinstance(each, Release) and each.section.member is beam]
        sections = {beam.end_section(beam.start), beam.end_section(beam.end), *(each.section for each in releases)}
        movement = self.of_a_joint(beam.start)
        for first, last in pairwise(sorted(sections, key=lambda each: (self.signs.drawn(each.at), each.after))):
            shift, turn = movement.at(first.position), movement.turn
            for release in (each for each in releases if each.section == first):
                if release.component == "M":
                    turn += self.gap(release)
                else:
                    way = beam.along if release.component == "N" else beam.along.left.scaled(-1)
                    shift = shift.plus(way.scaled(self.gap(release)))
            movement = RigidMovement(first.position, shift, turn)
            yield RigidPiece(Segment(first, last), movement)

    def shift(self, place: Joint | Point) -> Vector:
        """Of a joint, or of a point on a beam. At a section where the beam slides, it is that of the piece before."""
        if isinstance(place, Joint):
            return self.of_a_joint(place).shift
        reach, pieces = self.signs.drawn(place.at), list(self.pieces(place.member))
        piece = next((each for each in pieces if self.signs.drawn(each.segment.last.at) >= reach), pieces[-1])
        return piece.movement.at(place.position)
