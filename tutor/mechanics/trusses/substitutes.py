"""Finds bars to exchange, so that a complex truss becomes one that can be solved joint by joint."""

from collections.abc import Iterator
from itertools import combinations, islice

from msgspec.structs import replace

from tutor.algebra import Signs
from tutor.algebra.functions import square_root
from tutor.mechanics.core.equilibrium import Equilibrium
from tutor.mechanics.core.simple_trusses import stuck_joints
from tutor.problem.model.structure import Joint, Structure

_MOST_TRIED = 400


def substitute_truss(structure: Structure, signs: Signs) -> Structure | None:
    """Each exchange frees one more joint. The new bars are last among the members."""
    changed = structure
    for _ in structure.bars:
        stable = (
            each for each in islice(_exchanges(changed, structure, signs), _MOST_TRIED) if _is_stable(each, signs)
        )
        stuck = len(stuck_joints(changed))
        best = None
        for each in stable:
            if not (left := len(stuck_joints(each))):
                return each
            best = best or (each if left < stuck else None)
        if best is None:
            return None
        changed = best
    return None


def _is_stable(structure: Structure, signs: Signs) -> bool:
    return not Equilibrium(structure, signs).mechanisms


def _exchanges(structure: Structure, original: Structure, signs: Signs) -> Iterator[Structure]:
    """A bar goes from a joint that has few, and a short one comes in, level or upright if it can be."""
    joints = stuck_joints(structure) or list(structure.joints)
    at = {joint: complex(*map(signs.drawn, joint.position)) for joint in structure.joints}
    joined = {frozenset((bar.start, bar.end)) for bar in (*structure.bars, *original.bars)}

    def is_clear(a: Joint, b: Joint) -> bool:
        shares = ((point - at[a]) / (at[b] - at[a]) for point in at.values())
        return not any(abs(share.imag) < 1e-9 < share.real < 1 - 1e-9 for share in shares)

    pairs = [pair for pair in combinations(joints, 2) if frozenset(pair) not in joined]
    pairs.sort(
        key=lambda pair: (
            not is_clear(*pair),
            all(pair[1].position.minus(pair[0].position)),
            abs(at[pair[1]] - at[pair[0]]),
        )
    )
    inner = [bar for bar in structure.bars if bar in original.bars and bar.start in joints and bar.end in joints]
    count = {joint: sum(bar.other_end(joint) in joints for bar in structure.members_at[joint]) for joint in joints}
    inner.sort(key=lambda bar: (min(count[bar.start], count[bar.end]), all(bar.chord)))
    for removed in inner:
        for start, end in pairs:
            chord = end.position.minus(start.position)
            length = square_root(chord.dot(chord), signs.drawn_sign)
            added = replace(removed, name=f"{start.name}-{end.name}", start=start, end=end, kind="bar", length=length)
            yield replace(structure, members=(*(bar for bar in structure.bars if bar is not removed), added))
