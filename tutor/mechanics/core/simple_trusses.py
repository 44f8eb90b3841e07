"""How a truss is built: from simple trusses, each a triangle with every joint that two more bars can add to it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations

from tutor.problem.model.structure import Joint, Member, Structure, Vector


def simple_trusses(bars: Iterable[Member]) -> list[list[Joint]]:
    """The sets of joints that can be built up from a triangle, two bars at a time."""
    neighbours: dict[Joint, list[Joint]] = defaultdict(list)
    pairs = [(bar.start, bar.end) for bar in bars]
    for start, end in pairs:
        neighbours[start].append(end)
        neighbours[end].append(start)
    found: list[list[Joint]] = []
    for pair in pairs:
        if not any(pair[0] in part and pair[1] in part for part in found):
            part = list(pair)
            for joint in part:
                for other in neighbours[joint]:
                    if other not in part and _held(other, [j for j in neighbours[other] if j in part]):
                        part.append(other)
            if len(part) > 2:
                found.append(part)
    return found


def _held(joint: Joint, by: list[Joint]) -> bool:
    """True if two of the bars to these joints are not in one line."""
    first, *others = (other.position.minus(joint.position) for other in by)
    return any(first.cross(other) for other in others)


def stuck_joints(structure: Structure) -> list[Joint]:
    """What is left when every joint with two unknowns has been solved. Three reactions count as known."""
    unknowns: dict[Joint, dict[object, Vector]] = {
        joint: {bar: bar.chord for bar in bars}
        | {r: r.direction for r in structure.restraints_at[joint] if len(structure.restraints) > 3}
        for joint, bars in structure.members_at.items()
    }
    while joint := next((j for j, each in unknowns.items() if can_be_resolved(list(each.values()))), None):
        for unknown in unknowns.pop(joint):
            if isinstance(unknown, Member):
                unknowns[unknown.other_end(joint)].pop(unknown)
    return list(unknowns)


def can_be_resolved(directions: list[Vector]) -> bool:
    """True if a joint's two equations give unknown forces along these lines."""
    return len(directions) < 2 or (len(directions) == 2 and bool(directions[0].cross(directions[1])))


def is_compound(structure: Structure) -> bool:
    """True if rigid parts, joined as a triangle is or by three links, make up a determinate truss."""
    parts: list[set[object]] = [set(part) for part in simple_trusses(structure.bars)]
    parts += [{bar.start, bar.end} for bar in structure.bars if not any({bar.start, bar.end} <= part for part in parts)]
    if len(structure.restraints) > 3:
        # The ground is one more part, and each reaction a link to it.
        parts += ({restraint, restraint.joint} for restraint in structure.restraints)
        parts.append(set(structure.restraints))
    while joined := next(_joinable(parts), None):
        parts = [part for part in parts if not any(part is each for each in joined)] + [set().union(*joined)]
    return len(parts) == 1


def _joinable(parts: list[set[object]]) -> Iterator[list[set[object]]]:
    for one, other in combinations(parts, 2):
        shared = one & other
        links = [
            part
            for part in parts
            if part is not one and part is not other and part & one - shared and part & other - shared
        ]
        if len(links) + 2 * len(shared) >= 3:
            yield [one, other, *links]
