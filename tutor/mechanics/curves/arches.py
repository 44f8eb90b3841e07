"""Solves an arch: by its third hinge, or by the force method on a curved beam with a pin and a roller."""

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations_with_replacement, pairwise

from msgspec import Struct

from tutor.algebra import ONE, ZERO, Number, linear, product, total
from tutor.algebra.functions import tidy
from tutor.errors import CheckError
from tutor.mechanics.curves.arch_axis import ArchAxis, rough_points
from tutor.mechanics.curves.statics import CurveLoads, CurveState
from tutor.problem.model.loads import Imposed, Load, Settlement, warming_of
from tutor.problem.model.structure import Component, Member

_QUADRATURE_STEPS = 60


class Share(Struct, frozen=True):
    """An integral over one portion of the product of two states' moments or normal forces."""

    component: str
    start: Number
    end: Number
    factors: tuple[Number, Number]
    amount: Number


class ArchSolution:
    def __init__(
        self, axis: ArchAxis, beam: Member, loads: Sequence[Load], imposed: Sequence[Imposed], axial: bool
    ) -> None:
        """The redundants are the thrust and, with fixed ends, the two end moments."""
        self.axis, self.arch, self.signs, self.section, self.imposed = (
            axis,
            axis.arch,
            axis.signs,
            beam.properties,
            imposed,
        )
        self.beam = beam
        self.counted: list[Component] = ["M", "N"] if axial else ["M"]
        self.loads = CurveLoads(loads, self.arch, self.signs, axis)
        self.loaded, bare = CurveState(self.loads), CurveLoads((), self.arch, self.signs, axis)
        self.units = [CurveState(bare, ONE)]
        self.units += [] if self.arch.hinges else [CurveState(bare, ZERO, ends) for ends in ((ONE, ZERO), (ZERO, ONE))]

    def shares(self, real: CurveState, virtual: CurveState) -> list[Share]:
        found = []
        for component in self.counted:
            for start, end in pairwise(real.loads.stations):
                first, second = (state.running(start, end).of(component) for state in (real, virtual))
                if first and second:
                    along = component == "N" or not self.arch.secant
                    amount = self.axis.integral(first * second, start, end, along_the_arc=along)
                    amount = tidy(amount) if amount.is_constant or not self.arch.hinges else amount
                    found.append(Share(component, start, end, (first, second), amount))
        return found

    def rigidity(self, component: str) -> Number:
        return self.section.EI if component == "M" else self.section.EA

    def _work(self, shares: Sequence[Share]) -> Number:
        return total(total(s.amount for s in shares if s.component == c) / self.rigidity(c) for c in self.counted)

    @cached_property
    def load_shares(self) -> list[list[Share]]:
        return [self.shares(self.loaded, unit) for unit in self.units]

    @cached_property
    def unit_shares(self) -> dict[tuple[int, int], list[Share]]:
        pairs = combinations_with_replacement(range(len(self.units)), 2)
        return {(i, j): self.shares(self.units[i], self.units[j]) for i, j in pairs}

    @property
    def tie_flexibility(self) -> Number:
        tie = self.arch.tie
        return ZERO if tie is None else tie.flexibility or self.arch.span / tie.EA

    @cached_property
    def flexibility(self) -> list[list[Number]]:
        size = range(len(self.units))
        matrix = [[self._work(self.unit_shares[min(i, j), max(i, j)]) for j in size] for i in size]
        matrix[0][0] += self.tie_flexibility
        return matrix

    @property
    def warming(self) -> Number:
        return warming_of(self.imposed)

    def lever_for_heat(self, unit: CurveState) -> Number:
        """Free expansion moves B away from A along the chord, and the forces at B do work on that."""
        return unit.reaction(False, "x") * self.arch.span + unit.reaction(False, "y") * self.arch.level

    def heat(self, unit: CurveState) -> Number:
        return (self.section.alpha or ZERO) * self.warming * self.lever_for_heat(unit)

    def settlements(self, unit: CurveState) -> list[tuple[Number, Number]]:
        """Each reaction under a unit redundant, with its support's movement. A tie leaves the supports no thrust."""
        pairs = []
        for action in (action for action in self.imposed if isinstance(action, Settlement)):
            at_a, way = action.joint is self.beam.start, action.direction
            moves = {"x": way.x * int(not self.arch.tie), "y": way.y} if way else {"m": ONE}
            pairs += [(unit.reaction(at_a, axis), action.size * share) for axis, share in moves.items()]
        return [pair for pair in pairs if all(pair)]

    def _solved(self, right: Sequence[Number]) -> list[Number]:
        values = linear.solve(self.flexibility, right, self.signs.drawn_values)
        if values is None:
            raise CheckError("The arch's compatibility equations are not independent.")
        return values

    @cached_property
    def right(self) -> list[Number]:
        moved = (total(map(product, self.settlements(unit))) - self.heat(unit) for unit in self.units)
        return [movement - self._work(shares) for movement, shares in zip(moved, self.load_shares, strict=True)]

    @property
    def thermal_thrust(self) -> Number:
        return self._solved([-self.heat(unit) for unit in self.units])[0]

    @cached_property
    def redundants(self) -> list[Number]:
        if self.arch.hinges < 3:
            return self._solved(self.right)
        hinge = self.arch.middle, self.axis.height(self.arch.middle)
        loaded, unit = (state.at(*hinge).moment for state in (self.loaded, *self.units))
        return [-loaded / unit]

    @cached_property
    def final(self) -> CurveState:
        thrust, *ends = self.redundants
        return CurveState(self.loads, thrust, (ends[0], ends[1]) if ends else (ZERO, ZERO))

    def check(self) -> None:
        """The final strains must fit the supports when they are summed numerically, apart from the exact integrals."""
        drawn = self.signs.drawn
        for index, unit in enumerate(self.units if self.arch.hinges < 3 else ()):
            terms = [drawn(self.heat(unit)), -drawn(total(map(product, self.settlements(unit))))]
            terms += [drawn(self.tie_flexibility * self.final.thrust) if not index else 0]
            scale = abs(drawn(self.right[index])) + sum(
                abs(drawn(f * x)) for f, x in zip(self.flexibility[index], self.redundants, strict=True)
            )
            for (start, end), component in ((ends, c) for ends in pairwise(self.loads.stations) for c in self.counted):
                real, virtual = (
                    self.axis.drawn(state.running(start, end).of(component)) for state in (self.final, unit)
                )
                points = rough_points(self.axis, drawn(start), drawn(end), _QUADRATURE_STEPS)
                for (a, first), (b, last) in pairwise(points):
                    step = b - a if component == "M" and self.arch.secant else abs(last - first)
                    middle = _between(self.axis, a, b)
                    terms.append(real(middle) * virtual(middle) * step / drawn(self.rigidity(component)))
            if abs(sum(terms)) > 3e-3 * (scale + sum(map(abs, terms))):
                raise CheckError("The arch's final moments do not fit its supports.")


def _between(axis: ArchAxis, a: float, b: float) -> float:
    return rough_points(axis, a, b, 2)[1][0]
