"""Solves a design: in its unknown, and then again with that unknown's value."""

from collections.abc import Iterator

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, Number
from tutor.errors import ProblemError, Refusal
from tutor.log.formula import Column, Equation, Line, Node, Table, Word
from tutor.log.method_steps import Design
from tutor.log.solution import Solution
from tutor.methods.design_roots import no_solution, positive_roots, searched
from tutor.methods.runs import Run
from tutor.problem.entries import brief
from tutor.problem.model import Problem
from tutor.problem.quantities import Condition, Count, Designed


class Designer:
    def __init__(self, problem: Problem, condition: Condition) -> None:
        self.problem, self.condition, self.name = problem, condition, condition.unknown.name
        self.open, self.line = Run(problem), problem.line("design")
        self.unit = problem.units.name(condition.unknown.dimension or units.PURE)
        assert self.open.statement.brief is not None
        self.brief = self.open.statement.brief

    def _value(self, run: Run) -> Number:
        """What the condition is about, once the run has been worked."""
        assert run.steps and run.problem.design is not None
        return run.values[self.condition.request.text] / (run.problem.design.area or ONE)

    def _excess(self, size: Number) -> Number | None:
        try:
            problem = self.problem.with_given({self.name: size})
            assert problem.design is not None
            return self._value(Run(replace(problem, find=(problem.design.request,), expect=()))) - problem.design.value
        except (Refusal, ProblemError):
            return None

    def solution(self) -> Solution:
        try:
            value = self._value(self.open)
        except Refusal:
            return self._by_trials()
        excess = value - self.condition.value
        if self.name not in excess.symbols:
            raise Refusal(
                f"{self.condition.request.text} does not depend on {self.name}.",
                "Choose another unknown or condition.",
                self.line,
            )
        roots = [root for root in positive_roots(excess, self.name, self.problem.signs) if self._is_met(root[0])]
        if len(roots) > 1 and self.name not in self.problem.typical:
            found = " and ".join(brief(size) for size, _ in roots)
            raise Refusal(
                f"{self.name} could be {found}.",
                f"Add a `typical` value for {self.name} near the one that you mean.",
                self.line,
            )
        if not roots:
            raise no_solution(self.condition, excess.symbols != {self.name}, self.line)
        signs = self.problem.signs
        size, working = min(roots, key=lambda root: abs(signs.drawn(root[0]) - signs.drawing.get(self.name, 0)))
        final = Run(self.problem.with_given({self.name: size}))
        solution = final.solution(self.unit)
        step = Design(
            self.brief,
            Equation(value, self.condition.value),
            None,
            self._result(size, working),
            tuple(self._others(final)),
        )
        return replace(
            solution,
            steps=(*self.open.steps, step),
            definitions=dict(self.open.names.definitions),
            conventions=self.open.conventions(),
        )

    def _is_met(self, size: Number) -> bool:
        """By solving the problem afresh with that value."""
        excess = self._excess(size)
        return excess is not None and (not excess or (excess.is_constant and abs(float(excess)) < 1e-20))

    def _result(self, size: Number, working: Node | None) -> Line:
        return Line(self.brief.unknown, size, (working,) if working else (), unit=self.unit, boxed=True)

    def _others(self, final: Run) -> Iterator[Line]:
        for request in self.problem.listed:
            if not isinstance(request.quantity, Designed | Count) and (
                symbol := self.open.working.subject(request.quantity).symbol
            ):
                value = final.values[request.text]
                sense = final.names.sense("up", value) if getattr(request.quantity, "axis", "") == "y" else None
                yield Line(symbol, value, unit=final.working.unit_of(request.quantity), sense=sense, boxed=True)

    def _by_trials(self) -> Solution:
        """Where the working has no one form in the unknown, the whole problem is solved at one value after another."""
        start = self.problem.signs.drawing.get(self.name, 1.0)

        def excess(size: Number) -> Number | None:
            found = self._excess(size)
            return found if found is None or found.is_constant else None

        if (found := searched(excess, start)) is None:
            raise no_solution(self.condition, bool(self.problem.symbols - {self.name}), self.line)
        size, trials = found
        solution = Run(self.problem.with_given({self.name: size})).solution(self.unit)
        heads = Column(self.brief.unknown, self.unit), Column(self.brief.subject.symbol or Word("quantity"))
        table = Table(heads, tuple((trial, miss + self.condition.value) for trial, miss in trials))
        step = Design(self.brief, None, table, self._result(size, None), ())
        return replace(solution, steps=(self.open.statement, step, *solution.steps[1:]))
