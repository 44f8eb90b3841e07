"""The force method for an arch with two hinges or none."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, ZERO, Number, total
from tutor.algebra.functions import tidy
from tutor.algebra.polynomial import polynomial_in, with_values
from tutor.errors import CheckError
from tutor.log.arithmetic import value_of
from tutor.log.drawing import Arrow, Panel
from tutor.log.formula import (
    Cell,
    Column,
    Equation,
    Integral,
    Limits,
    Line,
    Name,
    Node,
    Power,
    Product,
    Ratio,
    Table,
    Word,
    plus,
    times,
)
from tutor.mechanics.curves.arch_axis import COS, SIN, THETA, ArchAxis, Circle, Parabola, X, Y
from tutor.mechanics.curves.arches import ArchSolution, Share
from tutor.mechanics.curves.statics import CurveState
from tutor.methods.arches.cuts import cut_at_any_point
from tutor.methods.arches.steps import ArchCheck, ArchCompatibility, ArchPrimary
from tutor.working.curves.figures import CurveFigures
from tutor.working.curves.statics import CurveEquations, arc_per_run, moment_terms
from tutor.working.drawings.sketches import UNIT_LABEL
from tutor.working.writing.integration import integration
from tutor.working.writing.linear_systems import solved_systems
from tutor.working.writing.names import Names
from tutor.working.writing.sums import multiples, signed_product, summed_line


def portions_table(names: Names, state: CurveState, heads: Mapping[str, Name], axis: ArchAxis | None = None) -> Table:
    """Each force between neighbouring stations. With a parabolic `axis`, the moment is also given in x alone."""
    rows: list[tuple[Cell, ...]] = []
    for start, end in pairwise(state.loads.stations):
        forces, actions = state.running(start, end), state.actions((start + end) / 2, running=True)
        moment = Line(None, forces.moment, (plus(moment_terms(actions, X, Y, names.signs)),))
        cells = [moment if component == "M" else forces.of(component) for component in heads]
        rows.append((Limits(start, end), *cells, *([axis.in_one_variable(forces.moment)] if axis else [])))
    unit = names.column_unit(units.LENGTH, state.loads.stations)
    columns = (
        Column(X, unit),
        *(Column(head, shows_working=True, value_follows=axis is not None) for head in heads.values()),
    )
    return Table((*columns, *([Column(Word("in-x"))] if axis else [])), tuple(rows))


class RedundantsWriter:
    def __init__(self, solution: ArchSolution, names: Names, figures: CurveFigures, *, solved: bool = True) -> None:
        """Unless `solved`, the load's integrals are left alone: they may have no closed form."""
        self.solved = solved
        self.solution, self.names, self.figures, self.arch, self.axis = (
            solution,
            names,
            figures,
            solution.arch,
            solution.axis,
        )
        self.equations = CurveEquations(names, solution.final if solved else solution.loaded)
        self.forces = [self.equations.push_b, self.equations.moment_a, self.equations.moment_b][: len(solution.units)]
        self.rigidity, self.scale = Name("EI", ("0",) if self.arch.secant else ()), solution.section.EI

    def primary(self, position: Number | None = None) -> ArchPrimary:
        solution, figures = self.solution, self.figures
        outline = figures.supported(primary=True, named=False)
        strip = [
            Panel(figures.warmed(figures.loaded(figures.supported(named=False))), "actual"),
            Panel(figures.warmed(figures.loaded(outline)), "primary"),
        ]
        for force in self.forces:
            way = self.names.at(force.direction) if force.direction else 0j
            arrow = Arrow(figures.at(force.position.x), UNIT_LABEL, "unit", way, 0 if way else force.turn)
            strip.append(Panel(replace(outline, arrows=(arrow,)), "unit", force.symbol, factor=force.symbol))
        units_of = [
            Line(Name(c.lower(), (str(i),)), unit.running(ZERO, self.arch.span).of(c))
            for c in solution.counted
            for i, unit in enumerate(solution.units, 1)
        ]
        loaded, in_the_primary = bool(solution.loads.loads), CurveEquations(self.names, solution.loaded, primary=True)
        return ArchPrimary(
            unknowns=tuple(force.symbol for force in self.forces),
            tied=self.arch.tie is not None,
            position=position,
            strip=tuple(strip),
            solved=in_the_primary.solved(None, boxed=False) if loaded else (),
            portions=portions_table(self.names, solution.loaded, {c: Name(c, ("0",)) for c in solution.counted})
            if loaded
            else None,
            units=tuple(units_of),
            cut=cut_at_any_point(figures, self.axis, in_the_primary.at_a) if loaded and position is None else None,
        )

    def _integral(self, share: Share) -> Node:
        axis = self.axis
        first, second = (axis.in_one_variable(factor) for factor in share.factors)
        pair: list[Node] = [Power(first, 2)] if first == second else [first, second]
        along = share.component == "N" or not self.arch.secant
        if isinstance(axis, Parabola) and not along:
            polynomials = [polynomial_in(factor, X) for factor in (first, second)]
            integrand = Power(polynomials[0], 2) if first == second else Product(tuple(polynomials))
            return Integral(integrand, (share.start, share.end))
        if isinstance(axis, Circle):
            limits = axis.angle(share.end), axis.angle(share.start)
            return Integral(Product((*pair, axis.radius, *([COS] if not along else []))), limits, THETA)
        assert isinstance(axis, Parabola)
        stretch = arc_per_run(axis.slope(X))
        if share.component == "N":
            # With the sine and cosine written in the slope, the element of arc leaves one root below.
            plain = [with_values(factor, {SIN: axis.slope(X), COS: ONE}) for factor in (first, second)]
            return Integral(Ratio(Product(tuple(plain)), stretch), (share.start, share.end), X)
        return Integral(Product((*pair, *([stretch] if along else []))), (share.start, share.end), X)

    def _coefficient(
        self, symbol: Name, shares: Sequence[Share], letters: Sequence[tuple[str, ...]], tie: Number = ZERO
    ) -> Line:
        """`letters` are the indices of the two states: 0 for the loads, and none for the final forces."""
        formulas: list[Node] = []
        written: list[Node] = []
        amounts: list[Node] = []
        for component in dict.fromkeys(share.component for share in shares):
            first, second = (
                Name(component if index in (("0",), ()) else component.lower(), index) for index in letters
            )
            ratio = [Ratio(self.scale, self.solution.section.EA)] if component == "N" else []
            named = [Ratio(self.rigidity, Name("EA"))] if component == "N" else []
            by = X if component == "M" and self.arch.secant else Number.symbol("s")
            formulas.append(
                times(*named, Integral(Power(first, 2) if first == second else Product((first, second)), None, by))
            )
            own = [share for share in shares if share.component == component]
            written += [times(*ratio, self._integral(share)) for share in own]
            amounts += [times(*ratio, share.amount) for share in own]
        if tie:
            formulas.append(Ratio(Product((self.rigidity, Name("L"))), Name("EA", note="tie")))
            written.append(Ratio(Product((self.scale, self.arch.span)), self.arch.span / tie))
            amounts.append(self.scale * tie)
        value = total(map(value_of, amounts))
        stages = (plus(written), *integration(plus(written)), plus(amounts))
        return Line(Product((self.rigidity, symbol)), value, stages, plus(formulas))

    def flexibilities(self) -> list[Line]:
        solution, found = self.solution, []
        for (i, j), shares in solution.unit_shares.items():
            indices = (str(i + 1),), (str(j + 1),)
            found.append(
                self._coefficient(
                    Name("f", indices[0] + indices[1]), shares, indices, solution.tie_flexibility if not i + j else ZERO
                )
            )
        return found

    def gaps(self, index: int) -> list[Line]:
        solution, unit, number = self.solution, self.solution.units[index], str(index + 1)
        lines = []
        if shares := solution.load_shares[index]:
            lines.append(self._coefficient(Name("Delta", (number, "0")), shares, [("0",), (number,)]))
        if solution.heat(unit):
            term = signed_product(
                (self.scale, solution.section.alpha or ZERO, solution.warming, solution.lever_for_heat(unit))
            )
            lines.append(summed_line(Product((self.rigidity, Name("Delta", (number, "T")))), [term]))
        if pairs := solution.settlements(unit):
            terms = [signed_product((self.scale, *pair), -1) for pair in pairs]
            lines.append(summed_line(Product((self.rigidity, Name("Delta", (number, "S")))), terms))
        return lines

    def compatibility(self, *, flexibilities: bool = True, boxed: bool = True) -> ArchCompatibility:
        solution, unknowns = self.solution, [force.symbol for force in self.forces]
        gaps = [self.gaps(index) for index in range(len(unknowns))] if self.solved else []
        features = [
            name
            for name, there in (("heat", solution.warming), ("level", self.arch.level), ("tie", self.arch.tie))
            if there
        ]
        if any(map(solution.settlements, solution.units)):
            features.append("settlement")
        measure = "circle" if isinstance(self.axis, Circle) else "parabola"
        coefficients = (*(line for each in gaps for line in each), *(self.flexibilities() if flexibilities else ()))
        step = ArchCompatibility(
            self.rigidity, measure, (*features, *(["secant"] if self.arch.secant else [])), coefficients, (), (), ()
        )
        if isinstance(self.axis, Circle):
            forms = [Equation(letter, self.axis.in_one_variable(letter)) for letter in (X, Y)]
            step = replace(step, in_theta=(*forms, Equation(Name("r"), self.axis.radius)))
        if not self.solved:
            return step
        matrix = [[entry * self.scale for entry in row] for row in solution.flexibility]
        right = [-total(line.number for line in each) for each in gaps]
        values, systems = solved_systems(matrix, right, unknowns, self.names.signs)
        if values != solution.redundants:
            raise CheckError("The arch's equations, as they would be printed, do not give its redundants.")
        equations = (
            Equation(
                plus(
                    [
                        *(line.value for line in each),
                        *multiples(row, unknowns),
                    ]
                )
            )
            for each, row in zip(gaps, matrix, strict=True)
        )
        results = tuple(self.equations.result(force, boxed=boxed) for force in self.forces)
        return replace(step, equations=tuple(equations), systems=systems, results=results)

    def check(self) -> ArchCheck | None:
        """The final moments must close the gap at B. None if they are too long to print a second time."""
        solution = self.solution
        if solution.counted != ["M"] or not all(
            value.is_constant or value.is_one_term for value in solution.redundants
        ):
            return None
        if not (shares := solution.shares(solution.final, solution.units[0])):
            return None
        bending = self._coefficient(Name("Delta", ("1",)), shares, [(), ("1",)])
        imposed = [line for line in self.gaps(0) if not line.formula]
        named: list[Node] = [line.symbol for line in imposed if line.symbol]
        others: list[Node] = [line.value for line in imposed]
        if solution.tie_flexibility:
            named.append(Ratio(Product((self.rigidity, Name("H"), Name("L"))), Name("EA", note="tie")))
            others.append(Product((self.scale * solution.tie_flexibility, solution.final.thrust)))
        assert bending.formula is not None
        if tidy(bending.number + total(map(value_of, others))):
            raise CheckError("The arch's final moments do not close the gap at its support.")
        stages = tuple(plus((stage, *others)) for stage in (bending.working[0], bending.working[-1]))
        line = Line(bending.symbol, ZERO, stages, plus((bending.formula, *named)), uses=())
        return ArchCheck(line, tied=self.arch.tie is not None, imposed=bool(imposed))
