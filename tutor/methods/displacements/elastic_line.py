"""What the routes along a straight beam share: its line, the names of its readings, and the gauges they give."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, RIGID, Number, total
from tutor.algebra.stepwise import in_steps
from tutor.log.drawing import Drawing
from tutor.log.formula import Equation, Line, Name, Node, plus
from tutor.log.route_steps import Condition, Constants, RouteCase, Working
from tutor.mechanics.beam_line import BeamLine, Motion, Reading
from tutor.mechanics.virtual_work import rigidity_of
from tutor.methods.analysis import Analysis
from tutor.methods.displacements.jobs import Gauge, Job, finished
from tutor.methods.displacements.unit_load import virtual_work_line
from tutor.methods.writing.primary import primary_outline
from tutor.methods.writing.sketches import Sketches
from tutor.methods.writing.sums import signed_product
from tutor.problem.quantities import Displacement
from tutor.problem.structure import Joint, Member, Release

Shares = list[tuple[Number, Reading | Number]]


class Beam:
    """A job on a straight beam. A route gives the values of `readings`, and `case` makes the results from them."""

    def __init__(self, analysis: Analysis, job: Job) -> None:
        self.analysis, self.job, self.names = analysis, job, analysis.names
        self.line = BeamLine(job.state, job.imposed, job.released, self._rigidity)
        self._shares = {id(gauge): self._shares_of(gauge) for gauge in job.gauges if not _runs_along(gauge)}
        wanted = (part for shares in self._shares.values() for _, part in shares if isinstance(part, Reading))
        self.readings = [reading for reading in dict.fromkeys(wanted) if reading not in self.line.conditions]

    @property
    def base(self) -> Number:
        """The rigidity of which the others are multiples."""
        return self.analysis.rigidities.in_bending(self.line.beams)

    def outline(self) -> Drawing:
        return (
            primary_outline(self.analysis.primary, self.names) if self.job.released else Sketches(self.names).outline()
        )

    def free_body(self) -> Drawing:
        sketches, state = Sketches(self.names), self.job.state
        loaded = sketches.loaded(replace(self.outline(), supports=()), state.loading.loads)
        return sketches.with_points(
            sketches.with_reactions(loaded, state, with_units=not self.job.unit), self.names.points
        )

    def _rigidity(self, beam: Member) -> Number:
        ratio, base = self.analysis.rigidities.split(rigidity_of(beam, "M"), "M")
        return RIGID if "M" in beam.rigid_in else ratio * base

    def _shares_of(self, gauge: Gauge) -> Shares:
        target = gauge.target
        if not isinstance(target, Displacement):
            return self.line.along(target)
        motion: Motion = "theta" if target.axis == "m" else "y"
        sign = ONE if target.axis == "m" else -ONE
        readings = [
            self.line.at_joint(place, motion) if isinstance(place, Joint) else self.line.on_member(place, motion)
            for place in target.places
        ]
        return list(zip((sign, -sign), readings, strict=False))

    def point(self, x: Number) -> str:
        return self.names.point(self.line.point(x))

    def name(self, reading: Reading, letter: str = "", accent: str = "") -> Name:
        at_break = reading.x in self.line.breaks[reading.motion]
        side = ("left" if reading.side < 0 else "right") * at_break
        return Name(letter or reading.motion, (self.point(reading.x),), side, accent)

    def written(self, reading: Reading, value: Number, *working: Node, formula: Node | None = None) -> Line:
        unit = self.names.unit(units.LENGTH if reading.motion == "y" else units.PURE) * (self.job.unit is None)
        return Line(self.name(reading), value, working, formula, unit)

    def case(self, working: Working | None, found: Mapping[Reading, Number]) -> RouteCase:
        values = {**found, **self.line.conditions}
        return RouteCase(
            self.job.cause, self.job.unit, working, tuple(self._result(g, values) for g in self.job.gauges)
        )

    def _result(self, gauge: Gauge, values: Mapping[Reading, Number]) -> Line:
        """A movement along the beam is outside these routes, and is found by a unit load."""
        if id(gauge) not in self._shares:
            return virtual_work_line(self.analysis, self.job, gauge)
        shares = [(weight, part) for weight, part in self._shares[id(gauge)] if isinstance(part, Reading) or part]
        sizes = [(weight, values[part] if isinstance(part, Reading) else part) for weight, part in shares]
        formula = plus(
            signed_product((w, self.name(part) if isinstance(part, Reading) else part)) for w, part in shares
        )
        working = plus(signed_product(pair) for pair in sizes if pair[1])
        line = Line(gauge.symbol, total(w * size for w, size in sizes))
        if not gauge.asked:
            line = replace(line, working=(working,), formula=formula)
        elif len(shares) > 1:
            line = replace(line, working=(working,))
        return finished(self.analysis, gauge, line)

    def constants(
        self,
        labels: Mapping[Reading, Name],
        known: Callable[[Reading], Sequence[Node]],
        worth: Callable[[Reading], Number],
        scale: Number = ONE,
    ) -> tuple[tuple[Constants, ...], dict[Reading, Number]]:
        """Finds the constants of the line that `labels` names, from the supports.

        `known` are a route's other terms of a reading, and `worth` their sum; both are times `scale`.
        """
        line, unknowns = self.line, list(labels)
        conditions = list(line.conditions.items())
        rows = [dict(enumerate(line.effect(constant, reading) for constant in unknowns)) for reading, _ in conditions]
        values: dict[Reading, Number] = {}
        steps = []
        for chosen, found in in_steps(rows, [value * scale - worth(reading) for reading, value in conditions]):
            written = tuple(self._condition(*conditions[index], labels, values, known, scale) for index in chosen)
            values |= {unknowns[column]: value for column, value in found.items()}
            steps.append(Constants(written, tuple(Line(labels[unknowns[column]], v) for column, v in found.items())))
        return tuple(steps), values

    def _condition(
        self,
        reading: Reading,
        value: Number,
        labels: Mapping[Reading, Name],
        values: Mapping[Reading, Number],
        known: Callable[[Reading], Sequence[Node]],
        scale: Number,
    ) -> Condition:
        terms = [*self.constant_terms(reading, {**labels, **values}), *known(reading)]
        return Condition(self.written(reading, value), self.point(reading.x), Equation(plus(terms), value * scale))

    def constant_terms(self, reading: Reading, constants: Mapping[Reading, Node]) -> Iterator[Node]:
        for constant, size in constants.items():
            if size and (effect := self.line.effect(constant, reading)):
                yield signed_product((size, effect))

    def from_constants(self, reading: Reading, values: Mapping[Reading, Number]) -> Number:
        return total(value * self.line.effect(constant, reading) for constant, value in values.items())


def _runs_along(gauge: Gauge) -> bool:
    target = gauge.target
    if isinstance(target, Displacement):
        return target.axis == "x"
    return target.component == "N" if isinstance(target, Release) else target.restraint.axis == "x"
