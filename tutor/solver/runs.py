"""One run of a problem's working, gathered into a Solution."""

from functools import cached_property
from typing import TYPE_CHECKING

from msgspec.structs import replace

from tutor.algebra import PI, ZERO, Number
from tutor.algebra.expression import DISTANCE
from tutor.algebra.terms import ALONG, Root, is_surd
from tutor.errors import Refusal
from tutor.log.shared import Subject
from tutor.log.solution import Answer, Conventions, Mismatch, Solution
from tutor.log.statement import Brief, CurveStatement, Statement
from tutor.log.step import Step
from tutor.problem.model.curves import Arch
from tutor.problem.model.loads import Distributed
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import Coefficient, Designed, Expectation, Governing, Largest, Quantity
from tutor.problem.model.structure import Vector
from tutor.solver import remarks
from tutor.solver.members import MemberWorking
from tutor.solver.plane import PlaneWorking
from tutor.working.primary.soundness import CablePushes
from tutor.working.primary.transverse import held_against_sliding
from tutor.working.results.largest import largest_in_size, largest_requests, unneeded_extremes
from tutor.working.writing.names import Names
from tutor.working.writing.slants import slants
from tutor.working.writing.stated import measured
from tutor.working.writing.subjects import largest_subject

if TYPE_CHECKING:
    from tutor.methods.arches.working import ArchWorking
    from tutor.methods.cables.working import CableWorking
    from tutor.solver.slack import SlackWorking


def _working(problem: Problem, names: Names) -> "MemberWorking | SlackWorking | ArchWorking | CableWorking":
    """The rarer kinds are imported only when one is met, to start quickly."""
    if problem.curve is None:
        try:
            return MemberWorking(problem, names)
        except CablePushes as refusal:
            if problem.taut or problem.travel or problem.reciprocal or problem.structure.pulleys:
                raise
            from tutor.solver.slack import SlackWorking

            return SlackWorking(problem, names, refusal)
    from tutor.methods.arches.working import ArchWorking
    from tutor.methods.cables.working import CableWorking

    if isinstance(problem.curve, Arch):
        return ArchWorking(problem, problem.curve, names)
    return CableWorking(problem, problem.curve, names)


class Run:
    def __init__(self, problem: Problem) -> None:
        curve = problem.curve
        problem = problem if curve else held_against_sliding(problem)
        if largest_requests(problem) and not problem.unneeded:
            values: dict[str, Number] = {}
            list(_working(problem, Names(problem)).steps(values))
            problem = replace(problem, unneeded=frozenset(unneeded_extremes(problem, values)))
        self.problem, self.names = problem, Names(problem)
        self.values: dict[str, Number] = {}
        self.working = _working(problem, self.names)
        if not (problem.loads or problem.imposed or problem.travel or problem.only_classifies):
            raise Refusal(
                "Nothing acts on the structure.",
                "Add `loads`" + ("." if curve else ", or use `method: classify` for its indeterminacy alone."),
                problem.line("loads", "structure"),
            )

    @property
    def plane(self) -> PlaneWorking | None:
        """The working of a plane structure of straight members under fixed loads."""
        working = getattr(self.working, "working", None)
        return working if isinstance(working, PlaneWorking) else None

    def subject(self, quantity: Quantity) -> Subject:
        if isinstance(quantity, Largest):
            return largest_subject(self.subject(quantity.greatest))
        return self.working.subject(quantity.of if isinstance(quantity, Governing) else quantity)

    @cached_property
    def statement(self) -> Statement | CurveStatement:
        step, design = self.working.statement(), self.problem.design
        if design is None or design.settled is not None:
            return step
        subject = self.subject(design.request.quantity)
        return replace(
            step,
            brief=Brief(Number.symbol(design.unknown.name), subject, design.area is not None, measured(design.written)),
        )

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """Working them fills in `values`."""
        statement, steps = self.statement, list(self.working.steps(self.values))
        checks = [step for step in steps[-1:] if step.topic == "check"]
        steps = steps[: len(steps) - len(checks)]
        for request in largest_requests(self.problem):
            steps.append(step := largest_in_size(self.problem, request, self.subject(request.quantity), self.values))
            self.values[request.text] = step.line.number
        if isinstance(statement, Statement):
            idle = remarks.idle_routes(self.problem, [*steps, *checks])
            statement = replace(statement, displacements=tuple(r for r in statement.displacements if r not in idle))
        if self.problem.handout.page.derivations:
            from tutor.methods.derivations.rules import with_derivations

            steps = list(with_derivations(steps, self.problem.handout.page))
        return statement, *steps, *checks

    def solution(self, unit_of_the_unknown: str = "") -> Solution:
        problem, steps, design = self.problem, self.steps, self.problem.design
        self.working.verify(self.values)
        answers = {} if problem.find else dict(self.working.usual_answers())
        if design and design.settled is not None:
            named = [r.text for r in problem.listed if isinstance(r.quantity, Designed)] or [design.unknown.name]
            settled = design.settled * 180 / PI if unit_of_the_unknown == "deg" else design.settled
            self.values |= dict.fromkeys(named, settled)
            answers = dict.fromkeys(named, Answer(settled, unit_of_the_unknown)) | answers
        asked = (r for r in problem.listed if not isinstance(r.quantity, Designed))
        answers |= {r.text: Answer(self.values[r.text], self.working.unit_of(r.quantity)) for r in asked}
        for expectation in problem.expect:
            self.check_unit(expectation)
        mismatches = (
            Mismatch(e.request.text, e.request.line, Answer(e.value, found.unit), found)
            for e in problem.expect
            if (found := answers[e.request.text]) and not self._agrees(e)
        )
        definitions = dict(self.names.definitions)
        return Solution(
            problem.title,
            problem.statement,
            answers,
            steps,
            tuple(mismatches),
            definitions,
            self.conventions(),
            problem.handout,
            warnings=tuple(remarks.warnings(problem, remarks.idle_routes(problem, steps), steps)),
            flexibility_rows=self.working.flexibility(),
        )

    def check_unit(self, expectation: Expectation) -> None:
        """That of X₁, Δ₁ or f₁₁ is known only once the redundants are chosen."""
        request = expectation.request
        if isinstance(request.quantity, Coefficient) and expectation.dimension is not None and self.plane:
            remedy = f"Use a unit like {self.plane.unit_of(request.quantity)}."
            if expectation.dimension != self.plane.dimension_of(request.quantity):
                raise Refusal(f"{request.text} has the wrong kind of unit.", remedy, request.line)

    def _agrees(self, expectation: Expectation) -> bool:
        """Symbolic values are compared at several values of their symbols."""
        found, signs = self.values[expectation.request.text], self.problem.signs
        if found == expectation.value:
            return True
        if not expectation.value.symbols <= signs.drawing.keys():
            return False
        skewed = {name: value * (1 + 0.01 * (index + 1)) for index, (name, value) in enumerate(signs.drawing.items())}
        return all(
            abs(found.at(sample) - expectation.value.at(sample))
            <= expectation.tolerance * abs(expectation.value.at(sample))
            for sample in (signs.drawing, skewed, *signs.samples[:3])
        )

    def conventions(self) -> Conventions:
        problem, members = self.problem, self.problem.structure.members
        sizes = [
            getattr(load, name) for load in problem.loads for name in ("size", "first", "last") if hasattr(load, name)
        ]
        curves = [load.curve for load in problem.loads if isinstance(load, Distributed) and load.curve]
        sizes += [Number.symbol(name) for curve in curves for name in curve(DISTANCE).symbols - {ALONG}]
        sizes += problem.travel.sizes if problem.travel else ()
        lengths = problem.curve.lengths if problem.curve else ()
        sizes += lengths
        numeric = all(value.is_constant for value in (*sizes, *(member.length for member in members)))
        surds = {g for member in members for g in member.length.generators if isinstance(g, Root) and is_surd(g)}
        positions = [joint.position for joint in problem.structure.joints] + [p.position for p in self.names.points]
        positions += [Vector(length, ZERO) for length in lengths]
        return Conventions(
            units=problem.units,
            variable=self.names.variable,
            lengths=frozenset(
                name for position in positions for value in (*position, position.z) for name in value.symbols
            ),
            numeric=numeric,
            figures=self.working.figures(),
            fractions=not numeric or all(member.length.fraction is not None for member in members),
            surds=not numeric and len(surds) <= 1 and all(root.square[()] <= 5 for root in surds),
            position=self.names.position,
            slants=slants(problem),
            distances=frozenset(self.names.distances),
        )
