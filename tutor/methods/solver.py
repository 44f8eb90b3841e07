"""Chooses the method, runs it, and gathers its steps and answers into a Solution."""

from collections.abc import Iterator

from tutor.algebra import Number
from tutor.algebra.terms import Root, is_surd
from tutor.errors import ProblemError, Refusal
from tutor.log.solution import Answer, Conventions, Mismatch, Solution
from tutor.log.steps import Step
from tutor.mechanics.counts import Counts
from tutor.mechanics.equilibrium import Equilibrium
from tutor.mechanics.space import SpaceEquilibrium
from tutor.methods import classify
from tutor.methods.influence.working import TravelWorking
from tutor.methods.plane import PlaneWorking
from tutor.methods.precision import LEAST_FIGURES
from tutor.methods.space import SpaceWorking
from tutor.methods.statement import statement
from tutor.methods.trusses.routes import truss_form
from tutor.methods.writing.names import Names
from tutor.problem import quantities as asked
from tutor.problem.model import Problem
from tutor.problem.quantities import Expectation, Request


def solve(problem: Problem) -> Solution:
    """Solve a problem and log every step. Raises ProblemError if it has no sound answer."""
    try:
        return _Solver(problem).solution()
    except Refusal as refusal:
        raise ProblemError(problem.source, [refusal.fault(problem.line("joints"))]) from None


class _Solver:
    def __init__(self, problem: Problem) -> None:
        structure = problem.structure
        self.problem, self.names, self.counts = problem, Names(problem), Counts(structure)
        self.equilibrium = SpaceEquilibrium(structure) if structure.in_space else Equilibrium(structure, problem.signs)
        self.values: dict[str, Number] = {}
        self.classifying = "classify" in problem.methods
        self.counts_asked = {r.quantity.name for r in problem.requests if isinstance(r.quantity, asked.Count)}
        self.working = None if problem.methods == ("classify",) else self._working()

    def solution(self) -> Solution:
        problem = self.problem
        steps = tuple(self._steps())
        answers = {} if problem.find else dict(self._usual_answers())
        answers |= {request.text: self._answer(request) for request in problem.requests}
        mismatches = (
            Mismatch(e.request.text, e.request.line, Answer(e.value, found.unit), found)
            for e in problem.expect
            if (found := answers[e.request.text]) and not self._agrees(e)
        )
        definitions = dict(self.names.definitions)
        return Solution(
            problem.title, problem.statement, answers, steps, tuple(mismatches), definitions, self._conventions()
        )

    def _working(self) -> PlaneWorking | SpaceWorking | TravelWorking:
        if self.problem.travel and isinstance(self.equilibrium, Equilibrium):
            return TravelWorking(self.problem, self.problem.travel, self.equilibrium, self.names)
        if not self.problem.loads and not self.problem.imposed and not self.equilibrium.mechanisms:
            raise Refusal(
                "Nothing acts on the structure.",
                "Add `loads`, or use `method: classify` for its indeterminacy alone.",
                self.problem.line("loads", "structure"),
            )
        if isinstance(self.equilibrium, SpaceEquilibrium):
            return SpaceWorking(self.problem, self.equilibrium, self.names)
        return PlaneWorking(self.problem, self.equilibrium, self.names)

    def _steps(self) -> Iterator[Step]:
        working, structure = self.working, self.problem.structure
        if isinstance(working, TravelWorking):
            working.name_sections()
        stated = statement(
            self.problem, self.names, working.counted if working else None, working.methods if working else ()
        )
        yield working.stated(stated) if isinstance(working, TravelWorking) else stated
        in_parts = self.classifying or bool(self.counts_asked & {"Ds", "Dse", "Dsi"})
        static = classify.static_count(self.counts, self.names, in_parts=in_parts)
        if isinstance(working, PlaneWorking | TravelWorking) and working.analysis.idle:
            static = classify.transverse_count(self.counts, self.names, static.lines if in_parts else ())
        yield static
        if self.classifying or self.counts_asked & {"Dk", "Dk_rigid"}:
            yield classify.kinematic_count(self.counts)
        if self.classifying or "mechanisms" in self.counts_asked:
            yield classify.stability(self.equilibrium, self.names)
        if not any(
            (structure.beams, structure.in_space, self.counts.static, self.equilibrium.mechanisms, self.problem.travel)
        ):
            yield truss_form(structure)
        if working:
            yield from working.steps(self.values)

    def _count(self, name: str) -> Number:
        return Number.of(self.equilibrium.mechanisms if name == "mechanisms" else self.counts.named(name))

    def _answer(self, request: Request) -> Answer:
        quantity = request.quantity
        if isinstance(quantity, asked.Count):
            self.values[request.text] = self._count(quantity.name)
            return Answer(self.values[request.text], "")
        if self.working is None:
            cause = f"`method: classify` only counts, so it cannot give {request.text}."
            raise Refusal(cause, "Use `method: [classify, force]`.", request.line)
        return Answer(self.values[request.text], self.working.unit_of(quantity))

    def _usual_answers(self) -> Iterator[tuple[str, Answer]]:
        if self.classifying:
            yield from ((name, Answer(self._count(name), "")) for name in asked.COUNTS)
        if self.working:
            yield from self.working.usual_answers()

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

    def _conventions(self) -> Conventions:
        problem, members = self.problem, self.problem.structure.members
        sizes = [
            getattr(load, name) for load in problem.loads for name in ("size", "first", "last") if hasattr(load, name)
        ]
        sizes += problem.travel.sizes if problem.travel else ()
        numeric = all(value.is_constant for value in (*sizes, *(member.length for member in members)))
        surds = {g for member in members for g in member.length.generators if isinstance(g, Root) and is_surd(g)}
        positions = [joint.position for joint in problem.structure.joints] + [p.position for p in self.names.points]
        return Conventions(
            units=problem.units,
            variable=self.names.variable,
            lengths=frozenset(
                name for position in positions for value in (*position, position.z) for name in value.symbols
            ),
            numeric=numeric,
            figures=self.working.figures() if self.working else LEAST_FIGURES,
            fractions=not numeric or all(member.length.fraction is not None for member in members),
            surds=not numeric and len(surds) <= 1 and all(root.square[()] <= 5 for root in surds),
            position=self.names.position,
        )
