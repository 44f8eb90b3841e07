"""The working for a cable."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec.structs import replace

from tutor import units
from tutor.algebra import PI, ZERO, Number
from tutor.algebra.rough import value_at
from tutor.errors import Refusal, refusing_at
from tutor.log.formula import Line, Name, Ratio
from tutor.log.shared import Subject
from tutor.log.solution import Answer
from tutor.log.statement import CurveStatement
from tutor.log.step import Step
from tutor.mechanics.curves.cables import CableSolution
from tutor.methods.cables.length import length_step
from tutor.methods.cables.pull import PullWriter
from tutor.methods.cables.shape import ShapeWriter
from tutor.methods.cables.temperature import temperature_step
from tutor.methods.cables.towers import tower_step, with_the_tower
from tutor.problem.model.curves import Cable
from tutor.problem.model.loads import warming_of
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import (
    CURVE_DIMENSIONS,
    AtDistance,
    Designed,
    Overall,
    Quantity,
    Reaction,
    dimension_of,
)
from tutor.problem.model.structure import Vector
from tutor.units import Measure
from tutor.working.curves.figures import CurveFigures
from tutor.working.curves.statement import (
    check_methods,
    curve_statement,
    curve_subject,
    not_one_side,
    point_at,
    symbol_of,
)
from tutor.working.curves.statics import CurveEquations
from tutor.working.curves.steps import CurveReactions
from tutor.working.primary.precision import LEAST_FIGURES
from tutor.working.writing.names import Names
from tutor.working.writing.stated import as_stated, measured

_LEAST_DEPTH = 0.16  # of the figure, as a share of the span


class CableWorking:
    def __init__(self, problem: Problem, cable: Cable, names: Names) -> None:
        check_methods(problem, ("statics",))
        self.problem, self.cable, self.names = problem, cable, names
        with refusing_at(problem.line("cable")):
            self.solution = solution = CableSolution(cable, problem.loads, names.signs)
        drawn = names.signs.drawn
        self._depths = [(drawn(b.end), b.depth.drawn(drawn)) for b in solution.segments]
        heights = [self._depth(drawn(cable.span) * step / 40) for step in range(41)]
        self.stretch = max(1.0, _LEAST_DEPTH * drawn(cable.span) / (max(heights) - min(heights)))
        self.stretch = self.stretch if self.stretch > 1.3 else 1.0
        self.sketch = CurveFigures(names, solution.loads, self._trace)
        self.plain = [request for request in problem.requests if not isinstance(request.quantity, Designed)]
        self.found: dict[str, Number] = {"H": solution.pull}

    def _depth(self, x: float) -> float:
        return value_at(next((curve for end, curve in self._depths if x <= end), self._depths[-1][1]), x)

    def _trace(self, start: float, end: float, steps: int) -> list[complex]:
        places = [start + (end - start) * step / steps for step in range(steps)] + [end]
        return [complex(x, -self._depth(x) * self.stretch) for x in places]

    def verify(self, answers: Mapping[str, Number]) -> None:
        """A cable is found by statics alone, and its steps check that."""

    def subject(self, quantity: Quantity) -> Subject:
        return curve_subject(quantity, self.names)

    def statement(self) -> CurveStatement:
        cable, sketch, tower, known = self.cable, self.sketch, self.cable.tower, self.solution.known_at
        for at in self.names.signs.in_order([*self.solution.loads.stations, *filter(None, [known])]):
            point_at(self.names, at)
        heights = {ZERO: sketch.at(ZERO), cable.level: sketch.at(cable.span)}
        heights |= {-cable.sag: sketch.at(known)} if cable.sag is not None and known is not None else {}
        hidden = [known] if known is not None and not cable.sag_at and known not in self.solution.loads.stations else []
        figure = sketch.dimensioned(sketch.loaded(sketch.supported()), heights, hidden)
        if tower:
            figure = with_the_tower(figure, tower, sketch.span, self.names.unit(units.LENGTH))
        data = {
            "span": cable.span,
            "level": cable.level,
            "sag": cable.sag,
            "sag_at": cable.sag_at,
            "length": cable.length,
        }
        features = [*(["stretched"] if self.stretch > 1 else []), *([tower.top] if tower else [])]
        step = curve_statement(
            self.names, data | {"height": tower.height if tower else None}, sketch.warmed(figure), features
        )
        lines = dict(step.data)
        if tower:
            lines["backstay"] = Line(Name("beta"), tower.backstay * 180 / PI, unit="deg")
        if cable.sag is not None:
            lines["sag"] = replace(
                as_stated(cable.sag, self.names.unit(units.LENGTH)), sense=self.names.sense("down", cable.sag)
            )
        return replace(
            step,
            data=lines,
            section=(*step.section, *([measured(cable.area.written, Name("A"))] if cable.area else [])),
        )

    def steps(self, answers: dict[str, Number]) -> Iterator[Step]:
        solution, names, cable = self.solution, self.names, self.cable
        pull, equations = PullWriter(solution, names), CurveEquations(names, solution.state)
        asked = [request.quantity for request in self.plain]
        if found := pull.step():
            yield found
        others = equations.components((q for q in dict.fromkeys(asked) if isinstance(q, Reaction)), False)
        resultants = [
            line for line in equations.resultants() if any(line.symbol == self.subject(q).symbol for q in asked)
        ]
        level = bool(found and found.way == "uniform")
        yield CurveReactions(
            "cable",
            pull.hinge[0] if pull.hinge else "",
            False,
            self.sketch.with_free_bodies(equations.solved(pull.hinge, level=level), equations, pull.hinge, level=level),
            (),
            (*others, *resultants),
            None,
            level=level,
        )
        with refusing_at(self.problem.line("find", "cable")):
            shape = ShapeWriter(solution, names, self.sketch)
            known = [pull.hinge[1].x] if pull.hinge else [solution.known_at] if solution.known_at else []
            yield shape.step(known, list(self._extremes(shape)), list(self._readings(shape, answers)))
            if cable.length is None and (Overall("length") in asked or not (self.problem.find or self.problem.design)):
                length = length_step(shape)
                exact = (
                    length.exact
                    if length.exact and (length.exact.number.is_constant or not length.series)
                    else length.series
                )
                self.found |= {"length": exact.number} if exact else {}
                yield length
            self.found |= {"length": cable.length} if cable.length else {}
            yield from self._tower_and_temperature(shape)
        for request in self.plain:
            if isinstance(quantity := request.quantity, Reaction):
                answers[request.text] = equations.external(quantity.joint.name, quantity.axis, False)
            elif isinstance(quantity, Overall):
                if quantity.name not in self.found:
                    raise Refusal(
                        f"{request.text} needs a change of temperature.",
                        "Add `{temperature: 20}` to `loads`.",
                        request.line,
                    )
                answers[request.text] = self.found[quantity.name]
        at = known[0] if known else shape.stations[min(1, len(shape.stations) - 2)] or cable.span / 2
        yield equations.check((point_at(names, at), Vector(at, -shape.sag(at, None).number)))

    def _extremes(self, shape: ShapeWriter) -> Iterator[tuple[str, Line]]:
        """Each with where it is. One that the symbols leave open is left out, unless it is asked for."""
        asked = {r.quantity.name for r in self.plain if isinstance(r.quantity, Overall)}
        asked |= {"max T"} if asked & {"max stress", "delta_T"} else set()
        for name, sign in (("max T", 1), ("min T", -1)):
            try:
                pull = shape.steepest(sign)
            except Refusal:
                if name in asked:
                    raise
                continue
            self.found[name] = self.solution.tension(pull.lift.number)
            yield name, Line(symbol_of(name), self.found[name], unit=shape.force, boxed=True)
        if self.cable.area and "max T" in self.found:
            area, system = self.cable.area.number, self.problem.units
            self.found["max stress"] = stress = self.found["max T"] / area
            unit = "ksi" if system.length in ("ft", "in") else "MPa"
            handy = Measure(stress / system.conversion(((unit, 1),))[0], unit) if stress.is_constant else None
            yield (
                "max stress",
                Line(
                    symbol_of("max stress"),
                    stress,
                    (Ratio(self.found["max T"], area),),
                    None,
                    system.name(units.STRESS),
                    boxed=True,
                    also=handy,
                ),
            )
        if "max sag" in asked:
            self.found["max sag"] = shape.sag(shape.lowest(), None).number
            yield "max sag", Line(symbol_of("max sag"), self.found["max sag"], unit=shape.length, boxed=True)

    def _readings(self, shape: ShapeWriter, answers: dict[str, Number]) -> Iterator[tuple[Subject, tuple[Line, ...]]]:
        for request in self.plain:
            if isinstance(quantity := request.quantity, AtDistance):
                first, *others = shape.readings(quantity)
                if any(other[-1].value != first[-1].value for other in others):
                    raise not_one_side(request)
                answers[request.text] = first[-1].number
                if (
                    quantity.name == "sag"
                    and quantity.at in shape.stations[1:-1]
                    and quantity.at != self.solution.known_at
                ):
                    continue
                listed = quantity.at in shape.stations if quantity.name == "sag" else self.solution.moments.is_straight
                yield self.subject(quantity), (replace(first[-1], working=()),) if listed else first

    def _tower_and_temperature(self, shape: ShapeWriter) -> Iterator[Step]:
        if self.cable.tower:
            tower = tower_step(self.cable.tower, self.solution, self.names)
            self.found |= {name: line.number for name, line in tower.lines.items() if name in CURVE_DIMENSIONS}
            yield tower
        if warming := warming_of(self.problem.imposed):
            alpha = self.problem.structure.members[0].properties.alpha or ZERO
            at = self.solution.known_at or shape.lowest()
            at = at if at and at != self.cable.span else self.cable.span / 2
            step, changes = temperature_step(shape, warming, alpha, at)
            self.found |= changes
            yield step

    def usual_answers(self) -> Iterator[tuple[str, Answer]]:
        state, force = self.solution.state, self.names.unit(units.FORCE)
        yield from (("Ry(A)", Answer(state.at_a.lift, force)), ("Ry(B)", Answer(state.lift_at_b, force)))
        yield from ((name, Answer(value, self.unit_of(Overall(name)))) for name, value in self.found.items())

    def unit_of(self, quantity: Quantity) -> str:
        return self.problem.units.name(dimension_of(quantity) or units.PURE)

    def flexibility(self) -> Sequence[Sequence[Number]]:
        return ()

    def figures(self) -> int:
        return LEAST_FIGURES
