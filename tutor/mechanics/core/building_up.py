"""Shows that a structure is stable as a person would: one rigid piece after another is tied to what is held already."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from tutor.algebra import ONE, ZERO, Number
from tutor.algebra.elimination import Elimination
from tutor.mechanics.core.simple_trusses import simple_trusses
from tutor.problem.model.structure import RIGHT, UP, Joint, Member, Structure, Vector


class Piece(NamedTuple):
    """Beams that are joined rigidly, a simple truss, or one bar. It turns with its `rigid` joints."""

    joints: tuple[Joint, ...]
    rigid: frozenset[Joint]
    is_a_truss: bool = False


class Tie(NamedTuple):
    """What holds a piece at a joint. A link is another piece, which is pinned at its `far` end to what is held."""

    kind: Literal["support", "pin", "link"]
    joint: Joint
    reactions: list[tuple[Number, Number, Number]]  # each one's components, and its moment about the origin
    far: Joint | None = None


def built_up(structure: Structure) -> list[tuple[Piece, list[Tie]]] | None:
    """Each piece in turn, with the ties that hold it. None if this cannot show that the whole is stable."""
    has_sliders = any(each.component != "M" or each.section.joint is None for each in structure.releases)
    if has_sliders or structure.pulleys or any(each.nominal for each in structure.restraints):
        return None
    loose, held, stages = _pieces(structure), set[Joint](), []
    while loose:
        options = [(piece, ties) for piece in loose if (ties := _enough(list(_ties(structure, piece, loose, held))))]
        if not options:
            return None
        piece, ties = min(options, key=lambda option: (sum(tie.kind == "link" for tie in option[1]), len(option[1])))
        stages.append((piece, ties))
        held.update(piece.joints)
        loose = [other for other in loose if not held.issuperset(other.joints)]
    return stages


def _pieces(structure: Structure) -> list[Piece]:
    groups: list[tuple[set[Member], set[Joint]]] = []
    for beam in structure.beams:
        beams, rigid = {beam}, {end for end in (beam.start, beam.end) if not structure.is_released(beam, end, "M")}
        for joined in [group for group in groups if group[1] & rigid]:
            groups.remove(joined)
            beams, rigid = beams | joined[0], rigid | joined[1]
        groups.append((beams, rigid))
    pieces = []
    for beams, rigid in groups:
        ends = {end for beam in beams for end in (beam.start, beam.end)}
        pieces.append(Piece(tuple(joint for joint in structure.joints if joint in ends), frozenset(rigid)))
    for part in simple_trusses(structure.bars):
        pieces.append(Piece(tuple(joint for joint in structure.joints if joint in part), frozenset(), is_a_truss=True))
    for bar in structure.bars:
        if not any(bar.start in piece.joints and bar.end in piece.joints for piece in pieces):
            pieces.append(Piece((bar.start, bar.end), frozenset()))
    return pieces


def _force(joint: Joint, direction: Vector) -> tuple[Number, Number, Number]:
    return direction.x, direction.y, joint.position.cross(direction)


def _ties(structure: Structure, piece: Piece, loose: Sequence[Piece], held: set[Joint]) -> Iterator[Tie]:
    """Those that give most reactions come first."""
    ties = []
    for joint in piece.joints:
        restraints = structure.restraints_at[joint]
        reactions = [_force(joint, each.direction) for each in restraints if each.axis != "m"]
        reactions += [(ZERO, ZERO, ONE)] if structure.is_clamped(joint) and joint in piece.rigid else []
        ties += [Tie("support", joint, reactions)] if reactions else []
        ties += [Tie("pin", joint, [_force(joint, RIGHT), _force(joint, UP)])] if joint in held else []
    yield from sorted(ties, key=lambda tie: -len(tie.reactions))
    for other in (other for other in loose if other is not piece):
        pinned = [far for far in other.joints if far in held or _is_pinned(structure, far)]
        for joint in (joint for joint in piece.joints if joint in other.joints):
            for far in (far for far in pinned if far not in piece.joints):
                yield Tie("link", joint, [_force(joint, joint.position.minus(far.position))], far)


def _is_pinned(structure: Structure, joint: Joint) -> bool:
    return sum(each.axis != "m" for each in structure.restraints_at[joint]) > 1


def _enough(ties: Sequence[Tie]) -> list[Tie]:
    """The first that together stop all three movements of a rigid body, or else none."""
    taken: list[Tie] = []
    rank = 0
    for tie in ties:
        rows = [{i: part for i, part in enumerate(row) if part} for each in (*taken, tie) for row in each.reactions]
        if (more := Elimination(rows, 3).rank) > rank:
            taken, rank = [*taken, tie], more
    return taken if rank == 3 else []
