"""The working for an arch."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number, product
from tutor.checking.arches import check_arch
from tutor.errors import Refusal, refusing_at
from tutor.log.drawing import Drawing
from tutor.log.formula import Line, Name, Product
from tutor.log.shared import Subject
from tutor.log.solution import Answer
from tutor.log.statement import CurveStatement
from tutor.log.step import Step
from tutor.mechanics.curves.arch_axis import axis_of
from tutor.mechanics.curves.arches import ArchSolution
from tutor.methods.arches.forces import ArchForces
from tutor.methods.arches.geometry import geometry
from tutor.methods.arches.lines import ArchLines
from tutor.methods.arches.redundants import RedundantsWriter
from tutor.methods.arches.steps import ArchExtremes, ArchSection
from tutor.methods.arches.temperature import temperature
from tutor.methods.influence.requests import traffic
from tutor.problem.model.curves import Arch
from tutor.problem.model.loads import Distributed
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import (
    CURVE_DIMENSIONS,
    AtDistance,
    Designed,
    Extreme,
    Governing,
    InfluenceOrdinate,
    Overall,
    Quantity,
    Reaction,
    Request,
    dimension_of,
)
from tutor.problem.model.structure import Point, Vector
from tutor.working.curves.figures import arch_figures
from tutor.working.curves.statement import (
    check_methods,
    curve_statement,
    curve_subject,
    is_unwieldy,
    not_one_side,
    sides_of,
)
from tutor.working.curves.steps import CurveReactions
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.precision import LEAST_FIGURES
from tutor.working.primary.verification import verify_working
from tutor.working.statement.preliminaries import conversions
from tutor.working.statement.section_data import section_data
from tutor.working.statement.steps import Preliminaries
from tutor.working.writing.names import Names
from tutor.working.writing.stated import measured


class ArchWorking:
    def __init__(self, problem: Problem, arch: Arch, names: Names) -> None:
        check_methods(problem, ("statics", "force") if arch.hinges == 3 else ("force",))
        if "shear" in problem.deformations:
            raise Refusal("Shear strain is not counted in an arch.", "Remove `shear`.", problem.line("deformations"))
        self.problem, self.arch, self.names, self.axis = problem, arch, names, axis_of(arch, names.signs)
        (beam,) = problem.structure.members
        names.points[Point(beam, arch.middle)] = "C"
        self.solution = ArchSolution(self.axis, beam, problem.loads, problem.imposed, "axial" in problem.deformations)
        self.sketch = arch_figures(names, self.solution)
        self.lines = ArchLines(problem, problem.travel, self.axis, names) if problem.travel else None
        self.loaded = bool(problem.loads or problem.imposed)
        self.plain = [
            r for r in problem.requests if not isinstance(r.quantity, InfluenceOrdinate | Governing | Designed)
        ]
        self.hinge = ("C", Vector(arch.middle, self.axis.height(arch.middle))) if arch.hinges == 3 else None
        self.found: dict[str, Number] = {}
        if arch.hinge_at is not None and self.solution.warming:
            cause = "A change of temperature is worked only with the third hinge at the crown."
            raise Refusal(cause, "Remove it, or remove `hinge_at`.", problem.line("loads"))
        if self.plain and not self.loaded:
            raise Refusal(
                f"{self.plain[0].text} has no one value, since there is no fixed load.",
                "Add `loads`.",
                self.plain[0].line,
            )

    @cached_property
    def forces(self) -> ArchForces:
        return ArchForces(self.solution, self.axis, self.names, self.sketch)

    def subject(self, quantity: Quantity) -> Subject:
        return curve_subject(quantity, self.names)

    def statement(self) -> CurveStatement:
        problem, arch, sketch = self.problem, self.arch, self.sketch
        for request in (*problem.requests, *(problem.travel.lines if problem.travel else ())):
            self.subject(getattr(request.quantity, "of", request.quantity))
        heights = {ZERO: sketch.at(ZERO), arch.level: sketch.at(arch.span), arch.rise: sketch.at(arch.crown)}
        figure = sketch.dimensioned(sketch.loaded(sketch.supported()), heights, [arch.crown] if arch.level else [])
        settling = Sketches(self.names).with_settlements(Drawing((), ())).arrows
        figure = replace(
            figure, arrows=(*figure.arrows, *(replace(a, at=sketch.at(arch.span if a.at else ZERO)) for a in settling))
        )
        spread = [load for load in problem.loads if isinstance(load, Distributed) and load.direction.x]
        features = {
            "tie": arch.tie,
            "secant": arch.secant,
            "axial": "N" in self.solution.counted,
            "per-height": any(load.per_height for load in spread),
            "horizontal": any(not load.per_height for load in spread),
        }
        data = {"span": arch.span, "rise": arch.rise, "level": arch.level, "hinge_at": arch.hinge_at}
        step = curve_statement(
            self.names, data, sketch.warmed(figure), (name for name, there in features.items() if there)
        )
        semicircle = arch.shape == "circular" and arch.rise == arch.crown and not arch.level
        step = replace(step, shape="semicircular" if semicircle else arch.shape, hinges=arch.hinges)
        if arch.hinges < 3:
            lines = [
                line for each in section_data(problem, self.solution.counted) for line in each.values if line.symbol
            ]
            at_the_crown = (Name("I"), Name("EI")) if arch.secant else ()
            lines = [
                replace(line, symbol=Name(line.symbol.letter, ("0",)))
                if isinstance(line.symbol, Name) and line.symbol in at_the_crown
                else line
                for line in lines
            ]
            tie = (
                [measured(value, Name(key)) for key, value in arch.tie.written.items() if key != "EI"]
                if arch.tie
                else []
            )
            step = replace(step, section=tuple(lines), tie=tuple(tie))
        if self.lines and problem.travel:
            moving = traffic(problem.travel, self.lines.requests, self.subject, self.names.signs, problem.units)
            step = replace(step, traffic=replace(moving, envelopes=False))
        return step

    def steps(self, answers: dict[str, Number]) -> Iterator[Step]:
        arch, solution, names = self.arch, self.solution, self.names
        with refusing_at(self.problem.line("arch")):
            yield geometry(self.axis, names, with_angle=arch.hinges < 3)
            if arch.hinges < 3:
                yield from self._data()
            if arch.hinges < 3 and self.loaded:
                writer = RedundantsWriter(solution, names, self.sketch)
                yield from (writer.primary(), writer.compatibility())
                solution.check()
            if self.loaded:
                yield from self._under_the_loads(answers)
            if self.lines:
                steps = list(self.lines.steps(answers, self._values, shown=self.loaded))
                verify_working(steps, names)
                yield from steps

    def _data(self) -> Iterator[Preliminaries]:
        problem, section, tie = self.problem, self.solution.section, self.arch.tie
        if not (problem.imposed or tie or "N" in self.solution.counted):
            return
        crown = ("0",) if self.arch.secant else ()
        parts = [(Name("EI", crown), section.parts.get("EI"), True)]
        parts += [(Name("EA"), section.parts.get("EA"), False)] if "N" in self.solution.counted else []
        parts += [(Name("EA", note="tie"), tie.parts.get("EA"), False)] if tie else []
        lines = [
            Line(
                symbol,
                product(pair),
                (Product(pair),),
                unit=self.names.unit(units.BENDING_RIGIDITY if bends else units.FORCE),
            )
            for symbol, pair, bends in parts
            if pair and product(pair).is_constant
        ]
        converted = tuple(
            replace(line, symbol=Name(line.symbol.letter, crown))
            if isinstance(line.symbol, Name) and line.symbol.letter in ("I", "EI")
            else line
            for line in dict.fromkeys(conversions(self.names, self.solution.counted))
        )
        if converted or lines:
            yield Preliminaries(converted, tuple(lines), (), None)

    def _under_the_loads(self, answers: dict[str, Number]) -> Iterator[Step]:
        equations, tied, sketch = self.forces.equations, self.arch.tie is not None, self.sketch
        asked = [request.quantity for request in self.plain]
        if self.problem.loads or self.arch.hinges < 3:
            solved = equations.solved(self.hinge)
            as_primary = self.arch.hinges == 2 and self.problem.loads and not (self.arch.level or equations.horizontal)
            yield CurveReactions(
                unchanged=tuple(line for each in solved for line in each.results) if as_primary else (),
                structure="arch",
                hinge="C" if self.hinge else "",
                tied=tied,
                solved=sketch.with_free_bodies(solved, equations, self.hinge),
                resultants=() if tied else self._resultants(asked),
                others=tuple(equations.components((q for q in dict.fromkeys(asked) if isinstance(q, Reaction)), tied)),
                figure=sketch.with_forces(sketch.loaded(sketch.bare(named=False)), equations.ends),
            )
        sections = [(q.at, sides_of(q, self.arch.span)[0]) for q in asked if isinstance(q, AtDistance)]
        yield from dict.fromkeys(self._section(*section, asked) for section in dict.fromkeys(sections))
        if self.problem.loads or self.arch.hinges < 3:
            yield self.forces.step(list(self._extremes()))
        if self.solution.warming and (self.arch.hinges == 3 or Overall("delta_H") in asked):
            step, changes = temperature(self.solution, self.names, equations.result(equations.push_b))
            self.found |= changes
            yield step
        for request in self.plain:
            answers[request.text] = self._answer(request)
        if self.problem.loads:
            yield equations.check(self.hinge)
        if self.arch.hinges < 3 and (check := RedundantsWriter(self.solution, self.names, sketch).check()):
            yield check

    def _resultants(self, asked: Sequence[Quantity]) -> tuple[Line, ...]:
        lines = tuple(self.forces.equations.resultants())
        wanted = any(isinstance(quantity, Reaction) and quantity.axis == "resultant" for quantity in asked)
        return lines if wanted or not any(is_unwieldy(line.number) for line in lines) else ()

    def _section(self, at: Number, after: bool, asked: Sequence[Quantity]) -> ArchSection:
        step = self.forces.section(at, after)
        wanted = any(isinstance(q, AtDistance) and q.at == at and q.name in ("N", "V") for q in asked)
        if wanted or not any(is_unwieldy(line.number) for line in step.results[1:]):
            return step
        return replace(step, geometry=step.geometry[:1], sums=(), results=step.results[:1])

    def _extremes(self) -> Iterator[ArchExtremes]:
        """The moment's are always sought, but only those that are asked for must be clear, or may be long."""
        asked = {r.quantity: r for r in self.plain if isinstance(r.quantity, Extreme)}
        for component in dict.fromkeys(["M", *(quantity.component for quantity in asked)]):
            own = [quantity for quantity in asked if quantity.component == component]
            wanted = [1 if quantity.greatest else -1 for quantity in own]
            for signs in ([1, -1], wanted)[component != "M" :]:
                try:
                    step, found = self.forces.extremes(component, signs)
                except Refusal as refusal:
                    if signs is wanted and own:
                        raise Refusal(refusal.cause, refusal.remedy, asked[own[0]].line) from None
                    continue
                if not own and self.problem.find and any(is_unwieldy(best.at) for best in found.values()):
                    break
                self.found |= {
                    f"{'max' if sign > 0 else 'min'} {component}": best.value for sign, best in found.items()
                }
                yield step
                break

    def _values(self, quantity: Quantity) -> list[Number]:
        """Under the fixed loads: one for each side of a section."""
        if isinstance(quantity, Reaction):
            return [self.forces.equations.external(quantity.joint.name, quantity.axis, self.arch.tie is not None)]
        if isinstance(quantity, AtDistance):
            return [
                self.forces.value(quantity.name, quantity.at, after) for after in sides_of(quantity, self.arch.span)
            ]
        return [self.solution.final.thrust]

    def _answer(self, request: Request) -> Number:
        quantity = request.quantity
        if isinstance(quantity, Extreme):
            return self.found.get(f"{'max' if quantity.greatest else 'min'} {quantity.component}", ZERO)
        if isinstance(quantity, Overall) and quantity.name != "H":
            if quantity.name not in self.found:
                cause = (
                    "needs a change of temperature" if not self.solution.warming else "is not worked out for this arch"
                )
                remedy = "`delta_rise` is for three hinges. With three, `delta_H` needs level ends and vertical loads."
                raise Refusal(
                    f"{request.text} {cause}.",
                    remedy if self.solution.warming else "Add `{temperature: 20}` to `loads`.",
                    request.line,
                )
            return self.found[quantity.name]
        state = self.solution.final
        if quantity == Overall("H") and state.at_a.push != state.thrust and not self.arch.tie:
            raise Refusal(
                "H is not one value: the horizontal loads make it differ at the two ends.",
                "Ask for Rx(A) and Rx(B).",
                request.line,
            )
        first, *others = self._values(quantity)
        if any(other != first for other in others):
            raise not_one_side(request)
        return first

    def verify(self, answers: Mapping[str, Number]) -> None:
        """An arch with three hinges is found by statics alone, and its steps check that."""
        if self.loaded and self.arch.hinges < 3:
            reactions = [self._values(Reaction(r.joint, r.axis))[0] for r in self.problem.structure.restraints]
            check_arch(self.problem, self.arch, self.names.definitions, reactions, self.solution.final.thrust)

    def usual_answers(self) -> Iterator[tuple[str, Answer]]:
        for restraint in self.problem.structure.restraints if self.loaded else ():
            reaction = Reaction(restraint.joint, restraint.axis)
            yield (
                f"R{restraint.axis}({restraint.joint.name})",
                Answer(self._values(reaction)[0], self.unit_of(reaction)),
            )
        state = self.solution.final
        if self.loaded and (state.at_a.push == state.thrust or self.arch.tie):
            yield "H", Answer(state.thrust, self.names.unit(units.FORCE))
        yield from (
            (name, Answer(value, self.names.unit(CURVE_DIMENSIONS[name.split()[-1]])))
            for name, value in self.found.items()
        )
        yield from self.lines.usual.items() if self.lines else ()

    def unit_of(self, quantity: Quantity) -> str:
        return self.problem.units.name(dimension_of(quantity) or units.PURE)

    def flexibility(self) -> Sequence[Sequence[Number]]:
        return () if self.arch.hinges == 3 else self.solution.flexibility

    def figures(self) -> int:
        """A fixed arch's equations are sensitive to rounding."""
        return LEAST_FIGURES + (2 if self.arch.hinges == 0 else 0)
