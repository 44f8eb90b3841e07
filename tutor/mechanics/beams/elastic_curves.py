"""How far every point of a straight run of beams moves in one direction, from its strains and its two ends."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec import Struct

from tutor.algebra import ZERO, Number, Polynomial, product
from tutor.mechanics.core.state import State
from tutor.mechanics.core.virtual_work import free_strains, strain_along
from tutor.problem.model.loads import Imposed, Settlement
from tutor.problem.model.structure import Component, Joint, Member, Point, Section, Structure, Vector


class CurvePiece(Struct, frozen=True):
    """`bulge` is the movement that the strains alone give, with x from the start of the run."""

    first: Point
    last: Point
    start: Number
    end: Number
    bulge: Polynomial


def straight_runs(structure: Structure) -> list[list[Member]]:
    """Beams that continue one another, from one support, hinge, corner or free end to the next."""

    def continues(joint: Joint) -> bool:
        members = structure.members_at[joint]
        broken = structure.has_hinge_spring(joint) or any(r.section.joint is joint for r in structure.releases)
        if len(members) != 2 or structure.restraints_at[joint] or broken:
            return False
        return all(member.bends for member in members) and members[0].along == members[1].along

    runs = [[beam] for beam in structure.beams if not continues(beam.start)]
    for run in runs:
        while continues(joint := run[-1].end):
            run.append(next(member for member in structure.members_at[joint] if member is not run[-1]))
    return runs


def curve_pieces(
    run: Sequence[Member], direction: Vector, state: State, counted: Sequence[Component], imposed: Sequence[Imposed]
) -> Iterator[CurvePiece]:
    """The curvature is integrated twice, and the stretch and the slip once, each carrying on from the piece before."""
    across, along = run[0].along.left.dot(direction), run[0].along.dot(direction)
    offset = turn = movement = ZERO
    for beam in run:
        for first, last in pairwise(state.loading.signs.in_order([ZERO, beam.length, *state.loading.stations(beam)])):
            start, end = offset + first, offset + last
            strains = _strains(Section(beam, first, True), state, counted, imposed)
            stretch, slip, curvature = (strain.of_line(-offset, 1) for strain in strains)
            rotation = curvature.integral_from(start) + Polynomial.of(turn)
            bulge = ((rotation - slip) * across + stretch * along).integral_from(start) + Polynomial.of(movement)
            yield CurvePiece(Point(beam, first), Point(beam, last), start, end, bulge)
            turn, movement = rotation(end), bulge(end)
        offset += beam.length


def _strains(
    section: Section, state: State, counted: Sequence[Component], imposed: Sequence[Imposed]
) -> list[Polynomial]:
    """Under N, V and M."""
    beam, forces = section.member, state.forces(section)
    strains: dict[Component, Polynomial] = {"N": Polynomial(), "V": Polynomial(), "M": Polynomial()}
    for component in counted:
        strains[component] = strain_along(forces.of(component), beam, component, state.loading.signs)
    for action in imposed:
        if not isinstance(action, Settlement) and action.member is beam:
            for component, (factors, divisor) in free_strains(action).items():
                strains[component] += Polynomial.of(product(factors) / divisor)
    return list(strains.values())
