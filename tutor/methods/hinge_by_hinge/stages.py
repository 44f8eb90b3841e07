"""The working of each stage, from one primary structure.

Its redundants are the moments at the hinges, in the order in which they form. Once a hinge has formed, its redundant
stops growing and its compatibility equation is dropped, so the same fᵢⱼ serve for every stage.
"""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, ZERO, Number, total
from tutor.algebra.shape import common_factor
from tutor.log.arithmetic import value_of
from tutor.log.formula import Cell, Column, Equation, Line, Name, Node, Ratio, Table, Word, X, nonzero, plus
from tutor.log.shared import System
from tutor.mechanics.core.state import State
from tutor.mechanics.plastic.mechanisms import Hinge
from tutor.mechanics.plastic.stages import Candidate, History, Stage, least_increment_condition
from tutor.methods.force.coefficients import Coefficients
from tutor.methods.hinge_by_hinge.steps import ElasticStage, LoadedLength
from tutor.problem.model.structure import Release
from tutor.working.drawings.sketches import Sketches
from tutor.working.ends.movements import require_equal
from tutor.working.primary.core import CoreSolution
from tutor.working.writing.linear_systems import equation, solved_systems
from tutor.working.writing.names import redundant_name, span_of
from tutor.working.writing.sums import signed_product, summed_line


class StageWriter:
    """`movements` has, for each displacement, its line under the loads and under each unit redundant."""

    def __init__(self, core: CoreSolution, history: History, movements: Sequence[tuple[Name, Sequence[Line]]]) -> None:
        self.core, self.names, self.history, self.movements = core, core.names, history, movements
        self.factor, self.moved = ZERO, [ZERO for _ in movements]
        self.cases: list[State] = [core.primary.loaded, *core.primary.unit_cases]

    def steps(self) -> Iterator[ElasticStage]:
        for number, stage in enumerate(self.history.stages, 1):
            yield self._step(number, stage)

    def name_of(self, hinge: Hinge) -> Name:
        return self.names.force(Release(hinge.section, "M"))

    def _step(self, number: int, stage: Stage) -> ElasticStage:
        held, before = len(stage.turning), self.factor
        rates, equations, systems = self._rates(held)
        self.factor += stage.increment
        released = [Release(hinge.section, "M") for hinge in stage.turning]
        sketches = Sketches(self.names)
        figure = sketches.loaded(
            sketches.with_points(sketches.outline(released), self.names.points), self.core.problem.loads
        )
        return ElasticStage(
            number=number,
            figure=figure if held else None,
            held=tuple(map(redundant_name, range(held))),
            equations=equations if held else (),
            systems=systems if held else (),
            lengths=tuple(self._length(each, number - 1, stage) for each in stage.candidates if each.hinge.portion),
            table=self._table(stage, rates, is_first=not before),
            formed=tuple(map(self.name_of, stage.formed)),
            factor=summed_line(Name("lambda", (str(number),)), nonzero(before, stage.increment)),
            displacements=tuple(self._displacements(stage, rates)),
            is_last=stage is self.history.stages[-1],
        )

    def _rates(self, held: int) -> tuple[list[Number], tuple[Equation, ...], tuple[System, ...]]:
        """1 for the loads, and then how much each redundant grows when λ grows by one."""
        (flexibility, right), base = self.core.compatibility.system, Coefficients(self.core).base
        EI, free = self.names.true(base) if base else ONE, range(held, len(right))
        matrix, column = [[flexibility[i][j] * EI for j in free] for i in free], [right[i] * EI for i in free]
        unknowns = [redundant_name(index) for index in free]
        values, systems = solved_systems(matrix, column, unknowns, self.names.signs) if free else ([], ())
        equations = tuple(equation(row, unknowns, side) for row, side in zip(matrix, column, strict=True))
        return [ONE, *[ZERO] * held, *values], equations, systems

    def _superposed(self, shares: Sequence[Number], rates: Sequence[Number]) -> list[Node]:
        return [signed_product((share, rate)) for share, rate in zip(shares, rates, strict=True) if share and rate]

    def _table(self, stage: Stage, rates: Sequence[Number], *, is_first: bool) -> Table:
        rows: list[tuple[Cell, ...]] = []
        for each in stage.candidates:
            rate = summed_line(None, self._superposed([each.hinge.moment(case) for case in self.cases], rates))
            require_equal([(rate.number, each.rate)], self.names.signs, "A stage")
            rate = replace(rate, working=() if each.hinge.portion else rate.working, uses=())
            after = Line(None, each.moment + each.rate * stage.increment, uses=())
            rows.append(
                (self.name_of(each.hinge), *([] if is_first else [each.moment]), rate, self._increment(each), after)
            )
        unit = self.names.column_unit(
            units.MOMENT, (value for each in stage.candidates for value in (each.rate, each.hinge.site.Mp))
        )
        heads = [Column(Word("moment-at")), *([] if is_first else [Column(Name("M"), unit)])]
        heads += [
            Column(Name("r"), unit, shows_working=True),
            Column(Word("increment"), shows_working=True),
            Column(Word("new-moment"), unit),
        ]
        return Table(tuple(heads), tuple(rows))

    @staticmethod
    def _increment(each: Candidate) -> Line | None:
        """(±Mp − M)/m, with the sign toward which the moment is growing."""
        if each.increment is None:
            return None
        limit = each.moment + each.rate * each.increment
        return Line(
            None, each.increment, (Ratio(plus(nonzero(limit, signed_product((each.moment,), -1))), each.rate),), uses=()
        )

    def _length(self, each: Candidate, stages: int, stage: Stage) -> LoadedLength:
        portion, names = each.hinge.portion, self.names
        assert portion is not None
        moment, rate = self.history.moment(portion, stages), stage.rates.along(portion, "M")
        slope = least_increment_condition(moment, rate, each.hinge.site.Mp * names.signs.drawn_sign(each.rate))
        lead = slope.coefficients[-1]
        slope *= (
            lead
            if all((c / lead).is_constant for c in slope.coefficients)
            else common_factor([c for c in slope.coefficients if c])
        ).reciprocal()
        return LoadedLength(
            span_of(portion.member),
            portion.member.start.name,
            Line(Name("M"), moment, uses=()),
            Line(Name("r"), rate, uses=()),
            Equation(slope),
            Line(X, each.hinge.section.at, unit=names.unit(units.LENGTH), uses=()),
        )

    def _displacements(self, stage: Stage, rates: Sequence[Number]) -> Iterator[Line]:
        for index, (symbol, lines) in enumerate(self.movements):
            terms = self._superposed([line.number for line in lines], rates)
            before, added = self.moved[index], signed_product((stage.increment, plus(terms)))
            self.moved[index] += stage.increment * total(map(value_of, terms))
            yield Line(symbol, self.moved[index], (plus(nonzero(before, added)),), unit=lines[0].unit, uses=())
