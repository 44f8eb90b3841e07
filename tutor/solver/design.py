"""Solves a design: in its unknown, and then again with that unknown's value."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import degrees, isclose

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, Number
from tutor.errors import ProblemError, Refusal
from tutor.log.formula import Column, Equation, Line, Node, Table, Word
from tutor.log.solution import Solution
from tutor.log.step import Step
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import Condition, Count, Designed
from tutor.problem.read.text.entries import brief
from tutor.solver.design_roots import NoFormula, Solved, Trials, no_solution, positive_roots
from tutor.solver.runs import Run
from tutor.solver.steps import Design
from tutor.units import Measure

_MOST_LISTED = 4


class Designer:
    def __init__(self, problem: Problem, condition: Condition) -> None:
        self.problem, self.condition, self.name = problem, condition, condition.unknown.name
        self.open, self.line, self.is_angle = Run(problem), problem.line("design"), condition.unknown.is_angle
        self.unit = "deg" if self.is_angle else problem.units.name(condition.unknown.dimension or units.PURE)
        assert self.open.statement.brief is not None
        self.brief = self.open.statement.brief
        self.trials = Trials(self._excess, self._is_allowed)
        drawn = problem.signs.drawing.get(self.name, 1.0)
        self.typical = degrees(drawn) if self.is_angle else drawn

    def _with(self, size: Number) -> Problem:
        """It is read afresh, so it has to be given the page and the marks that a sheet has set."""
        read = self.problem.with_given({self.name: Measure(size, "deg") if self.is_angle else size})
        return replace(read, handout=self.problem.handout)

    def _is_allowed(self, size: Number) -> bool:
        with suppress(ProblemError):
            return self._with(size) is not None
        return False

    def _value(self, run: Run) -> Number:
        """What the condition is about, once the run has been worked."""
        assert run.steps and run.problem.design is not None
        return run.values[self.condition.request.text] / (run.problem.design.area or ONE)

    def _excess_in(self, problem: Problem) -> Number:
        assert problem.design is not None
        return self._value(Run(replace(problem, find=(problem.design.request,), expect=()))) - problem.design.value

    def _excess(self, size: Number) -> Number | None:
        with suppress(Refusal, ProblemError):
            return self._excess_in(self._with(size))
        return None

    def _holds_everywhere(self, excess: Number) -> bool:
        """True if the formula is proved for every value that the unknown may take, and not just its typical one."""
        if self.name not in self.problem.typical:
            return True
        with suppress(Refusal, ProblemError):
            return self._excess_in(self.problem.without_typical(self.name)) == excess
        return False

    def solution(self) -> Solution:
        value, formulas, complete = None, [], False
        with suppress(Refusal):
            value = self._value(self.open)
        if value is not None:
            excess = value - self.condition.value
            complete = self._holds_everywhere(excess)
            if self.name not in excess.symbols and complete:
                cause = f"{self.condition.request.text} does not depend on {self.name}."
                raise Refusal(cause, "Choose another unknown or condition.", self.line)
            try:
                found = positive_roots(excess, self.name, self.problem.signs, is_angle=self.is_angle)
                formulas = [root for root in found if self._is_met(root[0])]
            except NoFormula:
                complete = False
        roots = [size for size, _ in formulas]
        if not complete:
            tried = self.trials.roots(self.typical, is_angle=self.is_angle)
            roots += [size for size in tried if not any(self._are_alike(size, other) for other in roots)]
        size = self._chosen(roots)
        rivals = tuple(self._result(other, None, boxed=False) for other in roots[:_MOST_LISTED] if other is not size)
        formula = next((root for root in formulas if root[0] is size), None)
        return self._by_formula(value, formula, rivals) if formula and value else self._by_trials(size, rivals)

    def _are_alike(self, first: Number, second: Number) -> bool:
        return isclose(self.problem.signs.drawn(first), self.problem.signs.drawn(second), rel_tol=1e-5)

    def _is_met(self, size: Number) -> bool:
        """By solving the problem afresh with that value. A rounded one is compared with a value a little way off."""
        if (excess := self._excess(size)) is None:
            return False
        nearby = self._excess(size * 999 / 1000) if excess else None
        drawn = self.problem.signs.drawn
        return not excess or (nearby is not None and abs(drawn(excess)) < 1e-6 * abs(drawn(nearby)))

    def _chosen(self, roots: Sequence[Number]) -> Number:
        drawn = self.problem.signs.drawn
        if not roots:
            symbolic = self.problem.symbols - {self.name}
            raise no_solution(self.condition, bool(symbolic), self.line)
        if len(roots) > 1 and self.name not in self.problem.typical:
            listed = " or ".join(brief(size) for size in sorted(roots, key=drawn)[:_MOST_LISTED])
            remedy = f"Add a `typical` value for {self.name} near the one that you mean."
            raise Refusal(f"{self.name} could be {listed}.", remedy, self.line)
        return min(roots, key=lambda size: abs(drawn(size) - self.typical))

    def _result(self, size: Number, working: Node | None, *, boxed: bool = True) -> Line:
        return Line(self.brief.unknown, size, (working,) if working else (), unit=self.unit, boxed=boxed)

    def _by_formula(self, value: Number, root: Solved, rivals: tuple[Line, ...]) -> Solution:
        self.open.working.verify(self.open.values)
        final = Run(self._with(root[0]))
        solution, equation = final.solution(self.unit), Equation(value, self.condition.value)
        step = Design(self.brief, equation, None, self._result(*root), tuple(self._others(final)), rivals)
        return replace(
            solution,
            steps=(*_split(self.open.steps)[0], step, *_split(solution.steps)[1]),
            definitions=dict(self.open.names.definitions),
            conventions=self.open.conventions(),
        )

    def _others(self, final: Run) -> Iterator[Line]:
        for request in self.problem.listed:
            if not isinstance(request.quantity, Designed | Count) and (
                symbol := self.open.subject(request.quantity).symbol
            ):
                value = final.values[request.text]
                sense = final.names.sense("up", value) if getattr(request.quantity, "axis", "") == "y" else None
                yield Line(symbol, value, unit=final.working.unit_of(request.quantity), sense=sense, boxed=True)

    def _by_trials(self, size: Number, rivals: tuple[Line, ...]) -> Solution:
        """Where the working has no one form in the unknown."""
        solution = Run(self._with(size)).solution(self.unit)
        heads = Column(self.brief.unknown, self.unit), Column(self.brief.subject.symbol or Word("quantity"))
        table = Table(heads, tuple((trial, miss + self.condition.value) for trial, miss in self.trials.near(size)))
        step = Design(self.brief, None, table, self._result(size, None), (), rivals)
        return replace(solution, steps=(self.open.statement, step, *solution.steps[1:]))


def _split(steps: Sequence[Step]) -> tuple[Sequence[Step], Sequence[Step]]:
    """Those that lead to the unknown, and those that wait for its value."""
    first = next((index for index, step in enumerate(steps) if step.follows_a_design), len(steps))
    return steps[:first], steps[first:]
