"""The forces within an arch: at a section, at their extremes, and as a diagram and a line of thrust."""

from cmath import rect
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import isclose

from msgspec.structs import replace

from tutor import units
from tutor.algebra import PI, ZERO, Number
from tutor.algebra.peaks import foremost
from tutor.algebra.polynomial import polynomial_in
from tutor.log.drawing import Drawing, Ordinate, Panel, Plot
from tutor.log.formula import Column, Equation, Limits, Line, Name, Node, Ratio, Table, plus
from tutor.mechanics.core.loading import distance_of
from tutor.mechanics.curves.arch_axis import COS, SIN, Circle, Parabola, X, rough_points
from tutor.mechanics.curves.arch_extremes import Candidate, candidates
from tutor.mechanics.curves.arches import ArchSolution
from tutor.methods.arches.angles import angle_at, in_angles
from tutor.methods.arches.cuts import cut_at_any_point, with_the_cut
from tutor.methods.arches.geometry import section_geometry
from tutor.methods.arches.redundants import portions_table
from tutor.methods.arches.steps import ArchExtremes, ArchMoments, ArchSection
from tutor.problem.model.loads import Distributed
from tutor.working.curves.figures import CurveFigures
from tutor.working.curves.statement import point_at
from tutor.working.curves.statics import CurveEquations, force_terms, moment_terms
from tutor.working.tables.portions import substituted
from tutor.working.writing.names import Names
from tutor.working.writing.sums import signed_product, summed_line

_FURTHEST_THRUST = 0.9  # from the axis, as a share of the span
_LEAST_LABELLED = 0.03  # of the greatest moment. A smaller one could not be told from a zero beside it.


class ArchForces:
    def __init__(self, solution: ArchSolution, axis: Parabola | Circle, names: Names, figures: CurveFigures) -> None:
        self.solution, self.axis, self.names, self.figures = solution, axis, names, figures
        self.state, self.signs, self.equations = solution.final, names.signs, CurveEquations(names, solution.final)

    def value(self, name: str, at: Number, after: bool) -> Number:
        if name == "y":
            return self.axis.height(at)
        return self.axis.at(self.state.at(at, self.axis.height(at), after=after).of(name), at)

    def _result(self, symbol: Name, component: str, value: Number, *working: Node, formula: Node | None = None) -> Line:
        sense = {"M": self.names.sense("face-bottom", value), "N": self.names.sense("tension", value)}.get(component)
        return Line(
            symbol,
            value,
            working,
            formula,
            self.names.unit(units.MOMENT if component == "M" else units.FORCE),
            sense,
            True,
        )

    def section(self, at: Number, after: bool) -> ArchSection:
        names, point, y = self.names, point_at(self.names, at), self.axis.height(at)
        actions, (sine, cosine) = self.state.actions(at, after=after), self.axis.direction(at)
        push, lift = (
            summed_line(Name("F", (letter,)), force_terms(actions, i, self.signs), names.unit(units.FORCE))
            for i, letter in enumerate("xy")
        )
        loaded = 0 < self.signs.drawn(at) < self.figures.span and len(self.state.actions(at)) < len(
            self.state.actions(at, after=True)
        )
        mark = ("+" if after else "-") if loaded else ""
        stages: dict[str, tuple[Node, Node | None]] = {"M": (plus(moment_terms(actions, at, y, self.signs)), None)}
        for component, pairs in (
            ("N", ((push, COS, cosine, -1), (lift, SIN, sine, -1))),
            ("V", ((lift, COS, cosine, 1), (push, SIN, sine, -1))),
        ):
            working = plus(
                signed_product((force.value, size), sign) for force, _, size, sign in pairs if force.value and size
            )
            stages[component] = (
                working,
                plus(signed_product((force.symbol or ZERO, named), sign) for force, named, _, sign in pairs),
            )
        results = (
            self._result(Name(c, (point,), mark=mark), c, self.value(c, at, after), working, formula=formula)
            for c, (working, formula) in stages.items()
        )
        return ArchSection(
            point=point,
            distance=Line(X, at, unit=names.unit(units.LENGTH)),
            side={"": "", "-": "before", "+": "past"}[mark],
            shape=self.solution.arch.shape,
            geometry=tuple(section_geometry(self.axis, at, names)),
            figure=self._free_body(at, after) if self.signs.drawn(at) > self.figures.span / 20 else None,
            sums=(push, lift),
            results=tuple(results),
        )

    def _free_body(self, at: Number, after: bool) -> Drawing:
        figures, loads = self.figures, self.solution.loads.loads
        kept = [load for load in loads if isinstance(load, Distributed) or after or distance_of(load) != at]
        drawing = figures.with_forces(figures.loaded(figures.bare(end=at), kept, at), self.equations.at_a)
        return with_the_cut(figures, self.axis, drawing, at)

    def extremes(self, component: str, signs: Sequence[int]) -> tuple[ArchExtremes, dict[int, Candidate]]:
        every, length = candidates(self.axis, self.state, component), self.names.unit(units.LENGTH)
        found = {
            sign: foremost(every, lambda each: each.value, sign, self.signs, "Which peak is the greatest")
            for sign in signs
        }
        listed = list({(each.at, each.value): each for each in every if each.value or each.stationary}.values())
        numeric = all(each.at.is_constant and each.value.is_constant for each in every)
        unit = self.names.unit(units.MOMENT if component == "M" else units.FORCE)
        columns = (
            Column(X, length if numeric else ""),
            Column(Name("y"), length if numeric else ""),
            Column(Name(component), unit if numeric else "", shows_working=True),
        )
        results = (
            (
                Line(X, best.at, unit=length),
                self._result(Name(component, note="max" if sign > 0 else "min"), component, best.value),
            )
            for sign, best in found.items()
        )
        also_at = tuple(
            tuple(Line(X, each.at, unit=length) for each in listed if self._is_level_with(each, best))
            for best in found.values()
        )
        peaks = [each for each in listed if each.stationary and component == "M"]
        turns = tuple((Equation(self._slope(each)), Line(X, each.at, unit=length)) for each in peaks)
        portions = tuple(Limits(*self._portion(each)) for each in peaks)
        distance = Equation(X, self.axis.in_one_variable(X)) if peaks and isinstance(self.axis, Circle) else None
        angles: tuple[Line, ...] = ()
        if isinstance(self.axis, Circle) and all(self.axis.angle(each.at).is_constant for each in peaks):
            degrees = (self.axis.angle(each.at) * 180 / PI for each in peaks)
            angles = tuple(Line(Name("theta"), value, unit="deg", uses=()) for value in degrees)
        rows = tuple((each.at, self.axis.height(each.at), self._worked(each, component)) for each in listed)
        table = Table(columns, rows)
        if isinstance(self.axis, Parabola):  # its forces are in x alone
            table = Table(columns[::2], tuple(row[::2] for row in rows))
        step = ArchExtremes(component, turns, table, tuple(results), portions, distance, angles, also_at)
        if isinstance(self.axis, Circle):
            places = (
                (best.at, *(x.number for x in others)) for best, others in zip(found.values(), also_at, strict=True)
            )
            reached = tuple(tuple(line for x in each if (line := angle_at(self.axis, x))) for each in places)
            step = replace(step, result_angles=reached)
        return step, found

    def _is_level_with(self, other: Candidate, best: Candidate) -> bool:
        drawn = self.signs.drawn
        gap = other.value - best.value
        is_noise = gap.is_one_term and abs(drawn(gap)) < 1e-12 * abs(drawn(best.value))
        return (not gap or is_noise) and not isclose(drawn(other.at), drawn(best.at))

    def _portion(self, peak: Candidate) -> tuple[Number, Number]:
        stations = self.state.loads.stations
        return peak.start, stations[stations.index(peak.start) + 1]

    def _slope(self, peak: Candidate) -> Number:
        """What is zero at a peak of the moment: dM/dx on a parabola, and the radial shear on a circle."""
        forces = self.state.running(*self._portion(peak))
        if isinstance(self.axis, Circle):
            return self.axis.in_one_variable(forces.shear)
        return polynomial_in(self.axis.in_one_variable(forces.moment), X).derivative()(X)

    def _worked(self, each: Candidate, component: str) -> Line:
        if component == "M" and isinstance(self.axis, Parabola):
            moment = polynomial_in(self.axis.in_one_variable(self.state.running(*self._portion(each)).moment), X)
            return Line(None, each.value, (substituted(moment, each.at),))
        actions = self.state.actions(each.at, after=each.at == each.start)
        terms = moment_terms(actions, each.at, self.axis.height(each.at), self.signs)
        return Line(None, each.value, (plus(terms),) if component == "M" else ())

    def _samples(self) -> Iterator[list[tuple[complex, complex, float, float]]]:
        """For each portion: its points, the outward normal at each, the moment and the horizontal force."""
        drawn = self.signs.drawn
        for start, end in pairwise(self.state.loads.stations):
            forces = self.state.running(start, end)
            moment, push = self.axis.drawn(forces.moment), self.axis.drawn(forces.push)
            points = rough_points(
                self.axis, drawn(start), drawn(end), max(4, round(44 * drawn(end - start) / self.figures.span))
            )
            yield [(point, rect(1, self.axis.rough(x)[1]) * 1j, moment(x), push(x)) for x, point in points]

    def step(self, extremes: Sequence[ArchExtremes]) -> ArchMoments:
        runs, axis = list(self._samples()), self.axis
        portions = portions_table(
            self.names, self.state, {"M": Name("M")}, axis if isinstance(axis, Parabola) else None
        )
        bends = any(
            axis.in_one_variable(self.state.running(*ends).moment) for ends in pairwise(self.state.loads.stations)
        )
        peaks = next(([(row[0], row[-1]) for row in each.table.rows] for each in extremes if each.component == "M"), [])
        values = [
            (x, line.number) for x, line in peaks if isinstance(x, Number) and isinstance(line, Line) and line.value
        ]
        thrust_line = self._thrust_line(runs) if bends else None
        return ArchMoments(
            portions=portions,
            extremes=tuple(extremes),
            diagram=Panel(self._diagram(runs, values), "final-M", unit=self.names.unit(units.MOMENT))
            if bends
            else None,
            thrust_line=thrust_line,
            intercept=self._intercept(values) if thrust_line and values and not self.equations.horizontal else None,
            horizontal=self.equations.horizontal,
            cut=cut_at_any_point(self.figures, axis, self.equations.at_a),
            in_angles=in_angles(axis, self.state, self.names) if isinstance(axis, Circle) else None,
        )

    def _diagram(
        self, runs: Sequence[Sequence[tuple[complex, complex, float, float]]], values: Sequence[tuple[Number, Number]]
    ) -> Drawing:
        plots = [Plot(a[0], b[0], -a[1], (a[2], b[2]), last_side=-b[1]) for run in runs for a, b in pairwise(run)]
        plots += [
            Plot(end[0], end[0] + end[1] * 1e-6j, -end[1], (end[2], end[2]))
            for run in runs
            for end in (run[0], run[-1])
        ]
        greatest = max((abs(self.signs.drawn(value)) for _, value in values), default=0.0)
        labels = (
            Ordinate(
                self.figures.at(x),
                rect(1, self.axis.rough(self.signs.drawn(x))[1]) * -1j,
                self.signs.drawn(value),
                Line(None, value),
            )
            for x, value in values
            if abs(self.signs.drawn(value)) > _LEAST_LABELLED * greatest
        )
        return replace(self.figures.bare(named=False), plots=tuple(plots), ordinates=tuple(labels))

    def _thrust_line(self, runs: Sequence[Sequence[tuple[complex, complex, float, float]]]) -> Drawing | None:
        samples = [sample for run in runs for sample in run]
        if any(
            push <= 0 or abs(moment) > _FURTHEST_THRUST * self.figures.span * push for _, _, moment, push in samples
        ):
            return None
        points = [point + 1j * moment / push for point, _, moment, push in samples]
        outline = self.figures.bare(named=False)
        return replace(outline, thrust=tuple(points), frame=(*outline.frame, *points))

    def _intercept(self, values: Sequence[tuple[Number, Number]]) -> Line:
        moment, thrust = (
            max((value for _, value in values), key=lambda value: abs(self.signs.drawn(value))),
            self.state.thrust,
        )
        return Line(
            Name("e"),
            moment / thrust,
            (Ratio(moment, thrust),),
            Ratio(Name("M"), Name("H")),
            self.names.unit(units.LENGTH),
        )
