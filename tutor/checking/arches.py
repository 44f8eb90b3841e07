"""Checks an arch with two hinges or none, as one curved element that is a cantilever from A."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal, localcontext
from itertools import pairwise
from math import asin, cos, hypot, sin, sqrt
from typing import NamedTuple

from tutor.algebra import Number
from tutor.checking.assembly import NOTHING, PRECISION, Assembly, combined, inverse, movement, push
from tutor.checking.claims import TOLERANCE, require, samples_of
from tutor.checking.quadrature import gauss
from tutor.checking.values import Values
from tutor.problem.model.curves import Arch
from tutor.problem.model.loads import Couple, Distributed, Force, Settlement, Temperature
from tutor.problem.model.problem import Problem
from tutor.problem.model.structure import Point, Restraint

_PANELS, _RULE = 3, gauss(8)
_RIGID = Decimal("1e30")


class _Point(NamedTuple):
    """A point of the axis, with the run and the rise of the short length that it stands for."""

    x: float
    y: float
    dx: float
    dy: float


class _Rib:
    def __init__(self, problem: Problem, arch: Arch, values: Values) -> None:
        self.problem, self.arch, self.values = problem, arch, values
        self.span, self.rise, self.level, self.crown = map(values, (arch.span, arch.rise, arch.level, arch.crown))
        self.radius = (self.crown**2 + self.rise**2) / (2 * self.rise)
        self.spreads = [load for load in problem.loads if isinstance(load, Distributed)]
        self.points: list[tuple[float, float, float, float]] = []  # x, the force's two parts, and a couple
        for load in problem.loads:
            if isinstance(load, Force | Couple) and isinstance(load.place, Point):
                x, size = values(load.place.at), values(load.size)
                right, up = (size * values(part) for part in load.direction) if isinstance(load, Force) else (0.0, 0.0)
                self.points.append((x, right, up, size if isinstance(load, Couple) else 0.0))
        ends = (values(at) for load in self.spreads for at in (load.start, load.end))
        self.stations = sorted({0.0, self.span, self.crown, *ends, *(load[0] for load in self.points)})

    def height(self, x: float) -> float:
        if self.arch.shape == "parabolic":
            return self.rise * (1 - (1 - x / self.crown) ** 2)
        return self.rise - self.radius + sqrt(max(self.radius**2 - (x - self.crown) ** 2, 0))

    def along(self, start: float, end: float, panels: int = _PANELS) -> Iterator[_Point]:
        """A circle is walked by its angle, since it may be upright at the ends."""
        R, circular = self.radius, self.arch.shape == "circular"
        for a, b in pairwise([start, *(x for x in self.stations if start < x < end), end]):
            if circular:
                a, b = (asin(min(max((x - self.crown) / R, -1), 1)) for x in (a, b))
            for panel in range(panels):
                for share, weight in _RULE:
                    t, dt = a + (b - a) * (panel + share) / panels, (b - a) * weight / panels
                    if circular:
                        yield _Point(
                            self.crown + R * sin(t), self.rise - R + R * cos(t), R * cos(t) * dt, -R * sin(t) * dt
                        )
                    else:
                        yield _Point(t, self.height(t), dt, 2 * self.rise * (self.crown - t) / self.crown**2 * dt)

    def beyond(self, x: float, y: float) -> tuple[float, float, float]:
        """The resultant of the loads to the right of a section, and its anticlockwise moment there."""
        loads = [(at, self.height(at), right, up, couple) for at, right, up, couple in self.points if at >= x]
        for load in self.spreads:
            start, end, first, last, right, up = map(
                self.values, (load.start, load.end, load.first, load.last, *load.direction)
            )
            for p in self.along(max(start, x), end, 1 + (self.arch.shape == "circular")) if end > x else ():
                size = (first + (last - first) * (p.x - start) / (end - start)) * (
                    abs(p.dy) if load.per_height else p.dx
                )
                loads.append((p.x, p.y, size * right, size * up, 0.0))
        moment = sum(couple + (at - x) * up - (height - y) * right for at, height, right, up, couple in loads)
        return sum(load[2] for load in loads), sum(load[3] for load in loads), moment

    def tip(self) -> tuple[list[list[float]], list[float]]:
        """The flexibility of the end B, and how it moves under the loads."""
        section = self.problem.structure.members[0].properties
        EI, EA = (
            self.values(section.EI),
            self.values(section.EA) if "axial" in self.problem.deformations else float("inf"),
        )
        flexibility, moved = [[0.0] * 3 for _ in range(3)], [0.0] * 3
        steepness = 1 + int(2 * self.rise / self.crown) if self.arch.shape == "parabolic" else 1
        for p in self.along(0.0, self.span, min(steepness + 1, 40)):
            ds = hypot(p.dx, p.dy)
            m, n = (p.y - self.level, self.span - p.x, 1.0), (p.dx / ds, p.dy / ds, 0.0)
            bending, axial = (p.dx if self.arch.secant else ds) / EI, ds / EA
            right, up, M = self.beyond(p.x, p.y)
            for i in range(3):
                moved[i] += M * m[i] * bending + (right * n[0] + up * n[1]) * n[i] * axial
                for j in range(3):
                    flexibility[i][j] += m[i] * m[j] * bending + n[i] * n[j] * axial
        for heat in (action for action in self.problem.imposed if isinstance(action, Temperature) and section.alpha):
            assert section.alpha is not None
            strain = self.values(section.alpha * heat.mean)
            moved[:2] = moved[0] + strain * self.span, moved[1] + strain * self.level
        return flexibility, moved

    def reactions(self) -> tuple[dict[Restraint, float], float, float]:
        """With the pull in any tie, and the size against which a force is judged."""
        structure, values, assembly = self.problem.structure, self.values, Assembly()
        A, B = ([assembly.new_freedom() for _ in "xym"] for _ in "AB")
        span, level = Decimal(self.span), Decimal(self.level)
        stretch = combined((1, B[0]), (-1, A[0]))
        rows = [
            combined((1, stretch), (level, A[2])),
            combined((1, B[1]), (-1, A[1]), (-span, A[2])),
            combined((1, B[2]), (-1, A[2])),
        ]
        flexibility, moved = self.tip()
        stiffness, loads = inverse(flexibility), [NOTHING] * assembly.size
        assembly.add(rows, stiffness)
        for row, entries in zip(rows, stiffness, strict=True):
            push(loads, row, sum((k * Decimal(d) for k, d in zip(entries, moved, strict=True)), NOTHING))
        applied = self.beyond(0.0, 0.0)
        for row, force in zip(A, applied, strict=True):
            push(loads, row, Decimal(force))
        tie, rigid = self.arch.tie, _RIGID * max(max(row) for row in stiffness)
        tie_stiffness = 1 / values.precise(tie.flexibility or self.arch.span / tie.EA) if tie else NOTHING
        assembly.add([stretch], [[tie_stiffness]])
        supports = {}
        for restraint in structure.restraints:
            row = (A if restraint.joint is structure.joints[0] else B)["xym".index(restraint.axis)]
            moves = (values.precise(a.along(restraint)) for a in self.problem.imposed if isinstance(a, Settlement))
            supports[restraint] = row, sum(moves, NOTHING)
            assembly.add([row], [[rigid]])
            push(loads, row, rigid * supports[restraint][1])
        assembly.factorise(NOTHING)
        u = assembly.solve(loads)
        found = {r: float(rigid * (settlement - movement(row, u))) for r, (row, settlement) in supports.items()}
        forces = [abs(force) / (self.span if r.axis == "m" else 1) for r, force in found.items()]
        forces += [abs(load[1]) + abs(load[2]) + abs(load[3]) / self.span for load in self.points]
        forces += [1e-3 * abs(each) / flexibility[0][0] for each in (*moved[:2], *map(float, u[:2] + u[3:5]))]
        return found, float(tie_stiffness * movement(stretch, u)), max(forces)


def check_arch(
    problem: Problem, arch: Arch, definitions: Mapping[str, Number], reactions: Sequence[Number], thrust: Number
) -> None:
    """`reactions` are in the order of the structure's restraints."""
    for sample in samples_of(problem.signs, every=False):
        with localcontext(PRECISION):
            rib = _Rib(problem, arch, values := Values(sample, definitions))
            found, pull, usual = rib.reactions()
        for (restraint, force), claimed in zip(found.items(), map(values, reactions), strict=True):
            allowed = 10 * TOLERANCE * usual * (rib.span if restraint.axis == "m" else 1)
            require(abs(claimed - force) <= allowed, f"the reaction at {restraint.joint.name}", claimed, force)
        if arch.tie:
            require(
                abs(values(thrust) - pull) <= 10 * TOLERANCE * max(usual, abs(pull)), "the tie", values(thrust), pull
            )
