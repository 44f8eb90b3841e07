"""Chooses the oblique projection in which a space structure is drawn."""

from cmath import rect
from math import radians

from tutor.algebra import Signs
from tutor.problem.model.structure import Structure

# Where a unit of z, which comes out of the page, may be drawn. The first is the usual one.
_DEPTHS = [rect(size, radians(angle)) for size in (0.6, 0.8, 0.45) for angle in (215, 205, 230, 325, 310, 335)]


def clearest_depth(structure: Structure, signs: Signs) -> complex:
    """The first in which no joint comes near a member that it is not on, or else the one nearest to that."""
    points = {joint: [signs.drawn(joint.position[axis]) for axis in range(3)] for joint in structure.joints}

    def clearance(depth: complex) -> float:
        at = {joint: complex(x, y) + z * depth for joint, (x, y, z) in points.items()}
        size = max(abs(point - at[structure.joints[0]]) for point in at.values()) or 1
        gaps = [0.07 * size]
        for member in structure.members:
            start, chord = at[member.start], at[member.end] - at[member.start] or 1e-9
            others = (point for joint, point in at.items() if joint not in (member.start, member.end))
            gaps += [abs(chord), *(abs(p - start - chord * min(max(((p - start) / chord).real, 0), 1)) for p in others)]
        return round(min(gaps) / size, 6)

    return max(_DEPTHS, key=clearance)
