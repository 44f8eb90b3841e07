"""The step that states the compatibility equations and solves them."""

from tutor.algebra import ONE
from tutor.log.formula import Equation, Line, Node, Ratio, Use, minus, over, plus, times
from tutor.log.shared import System
from tutor.methods.force.coefficients import Coefficients
from tutor.methods.force.shares import coefficient_shares
from tutor.methods.force.steps import CompatibilityEquations
from tutor.working.primary.release import released
from tutor.working.writing.linear_systems import independent_blocks, resting_on, system, system_by_names
from tutor.working.writing.names import dimension, flexibility_name, gap_name, movement_along, redundant_name
from tutor.working.writing.sums import signed_product

_LONGEST_ENTRY = 2


class CompatibilityWriter:
    def __init__(self, coefficients: Coefficients) -> None:
        self.coefficients, self.core = coefficients, coefficients.core
        self.names, self.compatibility = coefficients.names, coefficients.compatibility
        self.axial = set(self.compatibility.axial)
        base = coefficients.base
        # A rigidity with a value multiplies the settlements. One that is a symbol cancels, if there are none.
        self.base = base if base and (self.names.true(base) != base or not self.core.problem.imposed) else ONE
        self.matrix = coefficients.matrix
        self.right = [coefficients.in_equation(i, value) for i, value in enumerate(self.compatibility.system[1])]

    def step(self) -> CompatibilityEquations:
        primary = self.core.primary
        core, names = self.core, self.names
        forces, values = primary.redundants, core.redundants
        indices = range(primary.degree)
        causes = self.coefficients.causes or ("0",)
        blocks = list(independent_blocks(self.matrix))
        coupled = [index for block in blocks if len(block) > 1 for index in block]
        systems, results = resting_on(
            [self._system(block) for block in blocks],
            {redundant_name(i): core.result(forces[i], values[i]) for i in indices},
            {redundant_name(i): self._coefficients_in(i) for i in indices},
        )
        return CompatibilityEquations(
            released=released(primary),
            gaps=tuple(tuple(gap_name(i, cause) for cause in causes) for i in indices),
            flexibility=tuple(tuple(flexibility_name(i, j) for j in indices) for i in indices),
            movements=tuple(
                Line(gap_name(i), movement, unit=names.unit(movement_along(forces[i])))
                for i, movement in enumerate(self.compatibility.movements)
            ),
            right_sides=tuple(line for index in sorted(coupled) if (line := self._right_side(index))),
            systems=systems,
            results=results,
            in_decimals=any(value.rounded for value in values),
            kept_as_symbols=core.kept_as_symbols,
            axial=tuple(map(redundant_name, sorted(self.axial))),
            coefficients=coefficient_shares(core),
            outside=self.coefficients.as_written(ONE),
        )

    def _coefficients_in(self, i: int) -> list[Use]:
        """The Δᵢ and fᵢⱼ of one equation. Those of axial strain have no names."""
        if i in self.axial:
            return [Use(None, value) for value in (self.right[i], *self.matrix[i]) if value]
        uses = [Use(line.symbol) for line in self._gaps(i)]
        uses += [Use(self._right_name(i))] if self._right_side(i) else []
        uses += [Use(flexibility_name(*sorted((i, j)))) for j, f in enumerate(self.matrix[i]) if f]
        if self.names.true(self.base) != self.base and self.core.problem.imposed:
            uses.append(Use(self.base))
        return uses

    def _gaps(self, index: int) -> list[Line]:
        return [line for line in self.coefficients.gaps[index].values() if line.value]

    def _moved_right(self, index: int) -> list[Node]:
        """The right-hand side's terms over the rigidity that is kept outside. A settlement is multiplied by it."""
        base = self.base
        rigidity = self.names.true(base)
        movement = self.compatibility.movements[index]
        terms = [signed_product((movement, rigidity))] if movement else []
        for cause, line in self.coefficients.gaps[index].items():
            if line.value:
                terms.append(signed_product((line.number * base,) if cause == "0" else (line.number, rigidity), -1))
        return terms

    def _right_name(self, index: int) -> Node:
        moved: list[Node] = [gap_name(index)] if self.compatibility.movements[index] else []
        return plus(moved + [minus(line.symbol) for line in self._gaps(index) if line.symbol])

    def _right_side(self, index: int) -> Line | None:
        """Worked out only where there is more to it than turning the sign of Δᵢ₀."""
        gaps, movement = self._gaps(index), self.compatibility.movements[index]
        if index in self.axial or (
            not movement
            and len(gaps) <= 1
            and (self.base == 1 or all(line is self.coefficients.gaps[index]["0"] for line in gaps))
        ):
            return None
        terms = plus(self._moved_right(index))
        return Line(
            self._right_name(index),
            self.right[index],
            (over(terms, self.base),),
        )

    def _system(self, block: list[int]) -> System:
        unknowns = tuple(map(redundant_name, block))
        values = tuple(self.core.redundants[index] for index in block)
        if len(block) > 1:
            matrix = [[self.matrix[i][j] for j in block] for i in block]
            right = [self.right[index] for index in block]
            if any(entry.size > _LONGEST_ENTRY for row in matrix for entry in row) and not self.axial.intersection(
                block
            ):
                named = [[flexibility_name(*sorted((i, j))) for j in block] for i in block]
                return system_by_names(named, [self._right_name(index) for index in block], unknowns, values)
            return system(matrix, right, unknowns, values, as_matrix=not self.axial.intersection(block))
        (index,), (unknown,), (value,) = block, unknowns, values
        entry, unit = self.matrix[index][index], self.names.unit(dimension(self.core.primary.redundants[index]))
        if index in self.axial:
            return System(
                unknowns,
                values,
                (),
                lines=(Line(unknown, value, (Ratio(self.right[index], entry),) if value else (), unit=unit),),
            )
        left = plus([*(line.value for line in self._gaps(index)), times(entry, unknown)])
        quotient = Ratio(plus(self._moved_right(index)), entry * self.base)
        line = Line(unknown, value, (quotient,) if value else (), unit=unit)
        return System(unknowns, values, (Equation(left, self.compatibility.movements[index]),), lines=(line,))
