"""The working for influence lines and moving loads, after that for the fixed loads if they need their own."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import combinations

from msgspec.structs import replace

from tutor import units
from tutor.algebra import Number
from tutor.algebra.peaks import foremost
from tutor.checking.lines import LineClaim, check_lines
from tutor.errors import CheckError, Refusal, refusing_at
from tutor.log.formula import Name, Node
from tutor.log.shared import Place, Subject
from tutor.log.solution import Answer
from tutor.log.statement import Statement
from tutor.log.step import Step
from tutor.mechanics.core.equilibrium import Equilibrium
from tutor.mechanics.moving.placing import worst_placing
from tutor.methods.influence.critical import Critical, accompanying_shears
from tutor.methods.influence.deflections import LoadPointDeflections
from tutor.methods.influence.effects import FixedLoads
from tutor.methods.influence.envelopes import EnvelopeWriter
from tutor.methods.influence.extremes import ExtremeWriter
from tutor.methods.influence.lines import LineWriter
from tutor.methods.influence.load_steps import Effect, Extremum, FixedEffects
from tutor.methods.influence.named_lines import NamedLine
from tutor.methods.influence.ordinates import (
    asked_ordinate,
    ordinates_step,
    stations_of,
    support_check,
    usual_ordinates,
)
from tutor.methods.influence.primary import lines_up_to_the_redundants
from tutor.methods.influence.requests import traffic, travel_requests
from tutor.methods.influence.summed import with_the_sums
from tutor.methods.influence.unloaded import UnloadedStructure, response_subject
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import (
    Coefficient,
    Count,
    Designed,
    Displacement,
    Extreme,
    Governing,
    InfluenceOrdinate,
    InternalForce,
    Quantity,
    Request,
    Response,
    dimension_of,
)
from tutor.problem.model.structure import Component, Section
from tutor.problem.model.travel import Band, Train, Travel
from tutor.problem.read.quantities import response
from tutor.solver.lines import line_method, own_lines, usual_lines
from tutor.solver.plane import PlaneWorking
from tutor.solver.travel_limits import require_polynomials, require_taut_cables
from tutor.working.displacements.sought import is_worked_downward
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.precision import LEAST_FIGURES
from tutor.working.primary.verification import verify_working
from tutor.working.results.readings import coefficient_value, require_one_value
from tutor.working.statement.preliminaries import preliminaries
from tutor.working.writing.names import Names
from tutor.working.writing.subjects import subject_of

_COUPLED = 0.7  # two redundants that are more alike than this make the ordinates sensitive to rounding


def _kinds_of(effects: Sequence[Effect]) -> tuple[str, ...]:
    """The letters of the ordinates, slopes, areas and integrals that they are made of."""
    letters = {part.symbol.letter for effect in effects for part in effect.parts if isinstance(part.symbol, Name)}
    return tuple(sorted(letters))


class TravelWorking:
    def __init__(self, problem: Problem, travel: Travel, equilibrium: Equilibrium, names: Names) -> None:
        self.problem, self.travel, self.names = problem, travel, names
        self.plane, self.own = PlaneWorking(problem, equilibrium, names), line_method(problem)
        if self.own and (redundants := self.own.redundants(self.plane.core.primary)):
            self.plane = PlaneWorking(replace(problem, redundants=redundants), equilibrium, names)
        self.core, self.fixed = self.plane.core, FixedLoads(problem, travel)
        self.requests = travel_requests(problem, travel)
        self.loaded = bool(problem.loads or problem.imposed)
        others = [
            r for r in problem.requests if r not in self.requests and not isinstance(r.quantity, Count | Designed)
        ]
        self.plain = [r for r in others if not (isinstance(r.quantity, Coefficient) and r.quantity.name == "f")]
        self._check()
        listed = [request.quantity for request in travel.lines]
        from_lines = self.fixed.are_on_the_lines and all(request.quantity in listed for request in self.plain)
        self.direct = self.loaded and (travel.has_envelopes or not from_lines)
        self.methods = self.plane.methods if self.direct else (self.own.name if self.own else "influence",)
        self.asked = [(r, response(r.quantity, r.text)) for r in travel.lines]
        self.asked += [(r, of) for r in self.requests if isinstance(of := getattr(r.quantity, "of", None), Response)]
        self.displacements = list(dict.fromkeys(q for _, q in self.asked if isinstance(q, Displacement)))
        self.named_lines: dict[Node | None, tuple[Response, NamedLine]] = {}
        self.usual: dict[str, Answer] = {}
        self.claims: list[LineClaim] = []
        require_polynomials(self.core, travel, has_displacements=bool(self.displacements))

    def _check(self) -> None:
        problem, keys = self.problem, ("influence", "moving", "find")
        if not self.requests and not self.travel.lines:
            raise Refusal(
                "Nothing says which influence lines are wanted.",
                "Add `influence: {of: [Ry(B), N(AB)]}`.",
                problem.line(*keys),
            )
        if self.plain and not self.loaded:
            text = self.plain[0].text
            raise Refusal(
                f"{text} has no one value, since there is no fixed load.",
                f"Write `{f'max {text}' if self.travel.moving else f'IL {text} at 2'}`, or add `loads`.",
                self.plain[0].line,
            )
        if self.core.primary.degree and not self.plane.finds_flexibilities:
            cause = "The influence lines of an indeterminate structure need the force method."
            raise Refusal(cause, "Add `force` to `method`.", problem.line("method", *keys))

    @property
    def counted(self) -> Sequence[Component] | None:
        if self.problem.procedure.sketch:
            return None
        return self.core.primary.counted if self.displacements else self.plane.counted

    def stated(self, statement: Statement) -> Statement:
        def subject(quantity: Quantity) -> Subject:
            return response_subject(response(quantity, ""), self.names)

        is_asked = bool(self.travel.lines) and (not self.travel.moving or bool(self.plain))
        data = traffic(self.travel, self.requests, subject, self.names.signs, self.problem.units)
        data = replace(data, fixed=self.loaded and self.fixed.are_on_the_lines and is_asked)
        data = replace(data, sketched=True, ordinates=()) if self.problem.procedure.sketch else data
        figure = Sketches(self.names).with_points(statement.figure, self.names.points)
        if self.travel.girder:
            figure = replace(figure, deck=tuple(self.names.at(joint.position) for joint in self.travel.deck))
        return replace(
            statement,
            traffic=data,
            figure=figure,
            usual=statement.usual and self.direct,
            asked=statement.asked if self.direct else (),
        )

    def name_sections(self) -> None:
        """So that the problem's figure shows and dimensions them."""
        for _, quantity in self.asked:
            subject_of(quantity, self.names)

    def steps(self, answers: dict[str, Number]) -> Iterator[Step]:
        if self.direct:
            yield from self.plane.steps(answers, strained=bool(self.displacements))
        elif data := preliminaries(self.core.primary, strained=self.counted is not None, resolved=True):
            yield data
        for request in self.problem.requests:
            if isinstance(request.quantity, Coefficient) and not self.direct:
                answers[request.text] = coefficient_value(self.core, request, request.quantity)
        for force in self.core.primary.redundants:
            self.names.force(force)
        cuts, unloaded = self.names.new_places(), UnloadedStructure(self.core, self.travel, self.displacements)
        criticals = {
            r.text: self._critical(unloaded, r, of)
            for r in self.requests
            if isinstance(of := getattr(r.quantity, "of", None), Extreme)
        }
        for request, quantity in self.asked:
            self._named_line(unloaded, request, quantity)
        for request in self.requests:
            critical = criticals.get(request.text)
            for quantity in (*critical.first_forces, *critical.quantities) if critical else ():
                self._named_line(unloaded, request, quantity)
            if request.text in criticals and not criticals[request.text].by_resultant:
                subject_of(criticals[request.text].force("M"), self.names)
        require_taut_cables(unloaded, self.core, self.travel)
        steps = [
            *self._lines(unloaded, cuts, criticals, answers),
            *self._fixed_effects(unloaded, answers),
            *map(self._with_its_fixed_share, self._extremes(unloaded, criticals, answers)),
        ]
        verify_working(steps, self.names)
        if self.problem.procedure.sketch:
            yield from (step for step in steps if step.topic == "lines")
            return
        yield from steps
        for critical in criticals.values():
            self.claims.append(critical.claim())
        if self.travel.has_envelopes:
            envelopes = EnvelopeWriter(unloaded).step([(c.extreme.component, c.worst) for c in criticals.values()])
            yield replace(envelopes, usual=not self.problem.find and not self.travel.lines)
        if check := support_check(
            unloaded.load_path, [named_line for _, named_line in self.named_lines.values()], self.problem.structure
        ):
            yield replace(check, interpolated=not any(region.beam for region in unloaded.influence.regions))

    def _critical(self, unloaded: UnloadedStructure, request: Request, extreme: Extreme) -> Critical:
        with refusing_at(request.line):
            return Critical(unloaded, extreme, request)

    def _named_line(self, unloaded: UnloadedStructure, request: Request, quantity: Response) -> NamedLine:
        symbol = response_subject(quantity, self.names).symbol
        if symbol not in self.named_lines:
            self.named_lines[symbol] = quantity, unloaded.named_line(request, quantity)
        return self.named_lines[symbol][1]

    def _lines(
        self,
        unloaded: UnloadedStructure,
        cuts: tuple[Place, ...],
        criticals: Mapping[str, Critical],
        answers: dict[str, Number],
    ) -> Iterator[Step]:
        if not self.named_lines:
            return
        places, load_path, at_the_load = (
            self.names.new_places(),
            unloaded.load_path,
            LoadPointDeflections(unloaded, self.plane.coefficient_routes),
        )
        quantities, named_lines = zip(*self.named_lines.values(), strict=True)
        with refusing_at(self.problem.line("influence", "moving")):
            stations = stations_of(load_path, named_lines, self.travel.every)
        writers = [LineWriter(at_the_load, *pair) for pair in self.named_lines.values()]
        # The equation of a curved line is needed only to put loads on it, or to read it between the stations.
        is_read = (
            any(r in self.problem.find or isinstance(r.quantity, Governing) for r in self.requests)
            or self.loaded
            or any(isinstance(each, Displacement) for each in quantities)
        )
        tabulated = not is_read and not all(each.line.is_straight for each in named_lines)
        if self.own and self.own.finds_ordinates(self.core.primary):
            tabulated = False
            yield from own_lines(self.own, self.core.primary, writers, places, stations)
        else:
            yield from own_lines(self.own, self.core.primary, writers[:1], (), stations) if self.own else ()
            yield from lines_up_to_the_redundants(at_the_load, quantities, cuts, shown=not self.direct)
            yield from usual_lines(writers, places, stations, tabulated=tabulated)
        asked = []
        for request in self.requests:
            if isinstance(wanted := request.quantity, InfluenceOrdinate):
                named_line = self._named_line(unloaded, request, response(wanted.of, request.text))
                asked.append(asked_ordinate(load_path, named_line, request, wanted.at, wanted.side))
                answers[request.text] = asked[-1][1].number * (-1 if named_line.flipped else 1)
        ordinates = ordinates_step(load_path, named_lines, stations, list(dict.fromkeys(asked)))
        yield with_the_sums(ordinates, writers, stations) if tabulated else ordinates
        for request in self.travel.lines if not self.travel.moving else ():
            self.usual |= usual_ordinates(
                load_path, self._named_line(unloaded, request, response(request.quantity, "")), request.text, stations
            )

    def _fixed_effects(self, unloaded: UnloadedStructure, answers: dict[str, Number]) -> Iterator[Step]:
        if not self.loaded or not self.fixed.are_on_the_lines or not self.asked:
            return
        effects = []
        for quantity in dict.fromkeys(quantity for _, quantity in self.asked):
            named_line, values = (
                self.named_lines[response_subject(quantity, self.names).symbol][1],
                unloaded.fixed_values(quantity),
            )
            sections: Sequence[Section | None] = quantity.sections if isinstance(quantity, InternalForce) else [None]
            for section, value in list(zip(sections, values, strict=True))[: 1 if len(set(values)) == 1 else None]:
                sided = (
                    subject_of(replace(quantity, sections=(section,)), self.names)
                    if isinstance(quantity, InternalForce) and section and len(set(values)) > 1
                    else named_line.subject
                )
                figure, effect = self.fixed.effect(unloaded.load_path, replace(named_line, subject=sided), section)
                if effect.line.value != value:
                    raise CheckError("The effect of the fixed loads from a line disagrees with their direct analysis.")
                effects.append((sided, figure, effect))
        for request in (
            request for request in (*self.plain, *self.travel.lines) if isinstance(request.quantity, Response)
        ):
            quantity = response(request.quantity, "")
            values = unloaded.fixed_values(quantity)
            if request in self.plain and isinstance(quantity, InternalForce):
                require_one_value(request, quantity, self.core)
            value = values[0] * (-1 if is_worked_downward(quantity) else 1)
            answers.setdefault(request.text, value)
            self.usual |= {request.text: Answer(value, self.unit_of(quantity))} if len(set(values)) == 1 else {}
        wanted = [request.quantity for request in self.plain]
        shares = (
            response_subject(q, self.names).symbol for _, q in self.asked if self.travel.moving and q not in wanted
        )
        yield FixedEffects(
            tuple(effects),
            _kinds_of([effect for *_, effect in effects]),
            tuple(name for name in dict.fromkeys(shares) if isinstance(name, Name)),
        )

    def _extremes(
        self, unloaded: UnloadedStructure, criticals: Mapping[str, Critical], answers: dict[str, Number]
    ) -> Iterator[Step]:
        load, done = self.travel.moving, dict[Quantity, Number]()
        for request in sorted(self.requests, key=lambda request: request.text in criticals):
            if not isinstance(wanted := request.quantity, Governing) or load is None:
                continue
            if wanted not in done:
                with refusing_at(request.line):
                    if isinstance(wanted.of, Extreme):
                        done[wanted] = criticals[request.text].worst.value
                        yield from self._anywhere(unloaded, request, criticals[request.text])
                    else:
                        done[wanted], step = self._extreme(
                            unloaded, request, response(wanted.of, request.text), wanted.greatest, load
                        )
                        yield step
            answers[request.text] = done[wanted]
            if not request.helper:
                self.usual[request.text] = Answer(done[wanted], self.unit_of(wanted))

    def _with_its_fixed_share(self, step: Step) -> Step:
        by_statics = self.loaded and not self.fixed.are_on_the_lines
        return replace(step, fixed_by_statics=True) if by_statics and isinstance(step, Extremum) else step

    def _anywhere(self, unloaded: UnloadedStructure, request: Request, critical: Critical) -> Iterator[Step]:
        """The share of the fixed loads can be read from the section's line only once the section is known."""
        for first in critical.first_forces:
            section = first.sections[0] if isinstance(first, InternalForce) else None
            yield from self._fixed_share(unloaded, self._named_line(unloaded, request, first), section)
        for step in critical.steps(partial(self._named_line, unloaded, request)):
            if isinstance(step, Extremum):
                named_line = self._named_line(unloaded, request, critical.force(critical.extreme.component))
                shares = self._fixed_share(unloaded, named_line, critical.worst.section)
                yield from (replace(each, superseded=step.superseded) for each in shares)
            yield step

    def _fixed_share(
        self, unloaded: UnloadedStructure, named_line: NamedLine, section: Section | None
    ) -> Iterator[FixedEffects]:
        """Unless it has been asked for, and so has been worked."""
        is_asked = any(response_subject(each, self.names).symbol == named_line.symbol for _, each in self.asked)
        if named_line.fixed and self.fixed.are_on_the_lines and not is_asked:
            figure, effect = self.fixed.effect(unloaded.load_path, named_line, section)
            shares = (replace(named_line.symbol, mark=""),)
            yield FixedEffects(((named_line.subject, figure, effect),), _kinds_of([effect]), shares)

    def _extreme(
        self, unloaded: UnloadedStructure, request: Request, of: Response, greatest: bool, load: Train | Band
    ) -> tuple[Number, Extremum]:
        """Where a fixed load stands at the section, the worse side of it counts."""
        named_line = self._named_line(unloaded, request, of)
        sign = 1 if greatest != named_line.flipped else -1
        fixed = foremost(unloaded.fixed_values(of), lambda value: value, sign, unloaded.signs, "The worse side")
        step = ExtremeWriter(unloaded.load_path, replace(named_line, fixed=fixed), load, sign).step()
        shear = (
            self.named_lines.get(replace(named_line.symbol, letter="V"))
            if named_line.subject.what == "M" and sign > 0
            else None
        )
        if shear and step.figure:
            step = replace(
                step,
                shears=accompanying_shears(
                    unloaded.load_path, shear[1], load, worst_placing(named_line.line, load, sign)
                ),
            )
        self.claims.append(LineClaim(of, named_line.line, {sign: step.effect.line.number - fixed}))
        return step.effect.line.number * (-1 if named_line.flipped else 1), step

    def verify(self, answers: Mapping[str, Number]) -> None:
        self.plane.verify(answers)
        lines = [LineClaim(quantity, named_line.line, {}) for quantity, named_line in self.named_lines.values()]
        check_lines(self.problem, self.core.primary.counted, self.names.definitions, [*lines, *self.claims])

    def usual_answers(self) -> Iterator[tuple[str, Answer]]:
        yield from self.plane.usual_answers() if self.direct else ()
        yield from self.usual.items()

    def unit_of(self, quantity: Quantity) -> str:
        if not isinstance(quantity, InfluenceOrdinate):
            return self.plane.unit_of(quantity)
        if isinstance(quantity.of, Displacement):
            return f"{self.plane.unit_of(quantity.of)}/{self.problem.units.force}"
        return self.problem.units.name(dimension_of(quantity) or units.PURE)

    def flexibility(self) -> Sequence[Sequence[Number]]:
        return self.plane.flexibility()

    def figures(self) -> int:
        f = [[abs(self.names.signs.drawn(entry)) for entry in row] for row in self.core.compatibility.flexibility]
        coupled = any(f[i][j] ** 2 > _COUPLED * f[i][i] * f[j][j] for i, j in combinations(range(len(f)), 2))
        return max(self.plane.figures(), LEAST_FIGURES + coupled)
