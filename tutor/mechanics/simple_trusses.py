"""Finds the simple trusses within a truss: a triangle, and every joint that two more bars can add to it."""

from collections import defaultdict
from collections.abc import Iterable

from tutor.problem.structure import Joint, Member


def simple_trusses(bars: Iterable[Member]) -> list[list[Joint]]:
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
            found += [part] * (len(part) > 2)
    return found


def _held(joint: Joint, by: list[Joint]) -> bool:
    """True if two of the bars to these joints are not in one line."""
    first, *others = (other.position.minus(joint.position) for other in by)
    return any(first.cross(other) for other in others)
