"""A straight member as a cantilever from its first joint: its flexibility, and the forces and movements along it."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from tutor.checking.quadrature import Rule, gauss

Function = Callable[[float], float]
Triple = tuple[float, float, float]  # along the member, across it to the left, and anticlockwise

NO_FORCE = (0.0, 0.0, 0.0)
_SAME_PLACE = 1e-13  # as a share of the length


class PointLoad(NamedTuple):
    at: float
    size: Triple


class SpreadLoad(NamedTuple):
    start: float
    end: float
    intensity: Function
    along: float
    across: float
    rule: Rule


MemberLoads = Sequence[PointLoad | SpreadLoad]


class Element(NamedTuple):
    """`softness` gives 1/EA, 1/GA and 1/EI at a distance. `rule` is fine enough for it."""

    length: float
    softness: Callable[[float], Triple]
    rule: Rule

    def forces(self, tip: Triple, loads: MemberLoads, at: float, after: bool = True) -> Triple:
        """N, V and M, from the forces on the far end and the loads beyond the section."""
        N, across, M = tip[0], tip[1], tip[2] + tip[1] * (self.length - at)
        edge = at + self.length * (_SAME_PLACE if after else -_SAME_PLACE)
        for load in loads:
            if isinstance(load, PointLoad):
                if load.at > edge:
                    N, across, M = (
                        N + load.size[0],
                        across + load.size[1],
                        M + load.size[2] + load.size[1] * (load.at - at),
                    )
            elif load.end > at:
                start = max(load.start, at)
                for share, weight in load.rule:
                    x = start + (load.end - start) * share
                    size = load.intensity(x) * weight * (load.end - start)
                    N, across, M = N + size * load.along, across + size * load.across, M + size * load.across * (x - at)
        return N, -across, M

    def pieces(self, loads: MemberLoads, end: float) -> list[tuple[float, float]]:
        """From the first joint to `end`, broken wherever a load acts, starts or stops."""
        places = [at for load in loads for at in (load[:1] if isinstance(load, PointLoad) else load[:2])]
        stations = sorted({0.0, end, *(at for at in places if at < end)})
        return [(a, b) for a, b in pairwise(stations) if b - a > 4 * _SAME_PLACE * self.length]

    def _points(self, loads: MemberLoads, end: float) -> Iterator[tuple[float, float]]:
        rule = max([self.rule, *(load.rule for load in loads if isinstance(load, SpreadLoad))], key=len)
        return ((a + (b - a) * t, (b - a) * weight) for a, b in self.pieces(loads, end) for t, weight in rule)

    def deformation(self, tip: Triple, loads: MemberLoads, at: float) -> Triple:
        """How far a section moves, relative to the tangent at the first joint."""
        stretch = deflection = turn = 0.0
        for x, dx in self._points(loads, at):
            (N, V, M), (axial, shear, bending) = self.forces(tip, loads, x), self.softness(x)
            stretch += N * axial * dx
            deflection += (M * bending * (at - x) - V * shear) * dx
            turn += M * bending * dx
        return stretch, deflection, turn

    def flexibility(self) -> list[list[float]]:
        axial = across = coupled = turning = 0.0
        for x, dx in self._points((), self.length):
            (stretch, shear, bending), arm = self.softness(x), self.length - x
            axial += stretch * dx
            across += (bending * arm * arm + shear) * dx
            coupled += bending * arm * dx
            turning += bending * dx
        return [[axial, 0.0, 0.0], [0.0, across, coupled], [0.0, coupled, turning]]

    def energy(self, tip: Triple, loads: MemberLoads) -> float:
        twice = 0.0
        for x, dx in self._points(loads, self.length):
            pairs = zip(self.forces(tip, loads, x), self.softness(x), strict=True)
            twice += sum(force * force * softness for force, softness in pairs) * dx
        return twice / 2


# Under a linearly varying load M is a cubic, and four points integrate even its square exactly.
PLAIN_RULE = gauss(4)
