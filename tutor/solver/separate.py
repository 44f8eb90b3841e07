"""The working for methods that write the whole solution themselves: plastic collapse, approximate analysis."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec.structs import replace

from tutor import units
from tutor.algebra import Number
from tutor.errors import Inapplicable, Refusal, refusing_at
from tutor.log.formula import Line
from tutor.log.solution import Answer
from tutor.log.statement import Statement
from tutor.log.step import Step
from tutor.mechanics.core.equilibrium import Equilibrium
from tutor.mechanics.core.stability import mechanisms
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import Count, Designed, Quantity, Request, dimension_of
from tutor.problem.model.structure import Component
from tutor.solver import applicability
from tutor.solver.plane import PlaneWorking
from tutor.working.method import Analysis, SeparateMethod
from tutor.working.primary.instability import unstable
from tutor.working.primary.precision import LEAST_FIGURES
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.results.steps import Readings
from tutor.working.statement.preliminaries import preliminaries
from tutor.working.writing.names import Names


class SeparateWorking:
    """`elastic` works whatever an exact method leaves: the other methods in the list, and what it cannot give."""

    def __init__(self, problem: Problem, equilibrium: Equilibrium, names: Names) -> None:
        if equilibrium.mechanisms:
            raise unstable(problem, mechanisms(equilibrium)[0])
        named = applicability.named_methods(problem)
        self.problem, self.names, self.methods = problem, names, problem.solving_methods
        self.chosen = [method for method in named if isinstance(method, SeparateMethod)]
        self.primary = PrimaryStructure(replace(problem, redundants=None), equilibrium, names)
        self.primary.settle_deformations()
        for method in self.chosen:
            if reason := applicability.obstacle_to(method, self.primary):
                raise applicability.method_refusal(method.name, reason, self.primary)
        self.requests = [each for each in problem.requests if not isinstance(each.quantity, Count | Designed)]
        self.left = [each for each in self.requests if not any(method.gives(each.quantity) for method in self.chosen)]
        others = tuple(method.name for method in named if method not in self.chosen)
        applicability.refuse_idle_keys(problem, named)
        self._refuse_what_does_not_go_with_them()
        self.elastic: PlaneWorking | None = None
        if others or self.left:
            self.elastic = PlaneWorking(replace(problem, methods=others), equilibrium, names)
        self._analyses: list[Analysis] = []

    def _refuse_what_does_not_go_with_them(self) -> None:
        problem, first = self.problem, self.chosen[0]
        for other in applicability.named_methods(problem):
            if getattr(other, "family", "") != first.family:
                cause = f"`{first.name}` and `{other.name}` make different assumptions, and so give different answers."
                raise Refusal(cause, "Put each in a part of its own, under `parts`.", problem.line("method"))
        for key in ("redundants", "reciprocal", "symmetry", *(["displacements"] if first.family else [])):
            if key in problem.lines and (key != "symmetry" or problem.procedure.symmetry):
                raise Refusal(f"`{first.name}` has no use for `{key}`.", "Remove it.", problem.line(key))
        if self.left and first.family:
            cause = f"`{first.name}` cannot give {self.left[0].text}."
            raise Refusal(cause, "Remove it, or ask for it in a part with another `method`.", self.left[0].line)

    @property
    def counted(self) -> Sequence[Component] | None:
        if self.elastic:
            return self.elastic.counted
        return self.primary.counted if any(method.uses_rigidities(self.problem) for method in self.chosen) else None

    def stated(self, statement: Statement) -> Statement:
        for method in self.chosen:
            statement = method.stated(statement, self.names)
        return statement

    def steps(self, answers: dict[str, Number]) -> Iterator[Step]:
        steps: list[Step] = []
        resolved = any(method.resolves_forces for method in self.chosen)
        if data := preliminaries(self.primary, strained=resolved and self.counted is not None, resolved=resolved):
            steps.append(data)
        results: dict[str, Sequence[Line]] = {}
        for method in self.chosen:
            try:
                with refusing_at(self.problem.line("method")):
                    self._analyses.append(analysis := method.analyse(self.primary, tuple(steps)))
            except Inapplicable as error:
                raise applicability.method_refusal(method.name, str(error), self.primary) from None
            steps += analysis.steps
            results[method.name] = analysis.results
        readings = []
        for request in (each for each in self.requests if each not in self.left):
            giving = (
                it for method, it in zip(self.chosen, self._analyses, strict=True) if method.gives(request.quantity)
            )
            answers[request.text], reading = next(giving).read(request)
            readings += [reading] if reading and reading not in readings else []
        yield from steps
        yield from [Readings(tuple(readings))] if readings else ()
        yield from filter(None, [self.chosen[0].compared(self.primary, results)])
        if self.elastic:
            yield from (step for step in self.elastic.steps(answers) if step != data)
        elif check := self._analyses[0].check:
            yield check

    def verify(self, answers: Mapping[str, Number]) -> None:
        """Each method has been checked in its own way. One that is exact also goes before the second solver."""
        if not self.chosen[0].family:
            (
                self.elastic or PlaneWorking(replace(self.problem, methods=()), self.primary.equilibrium, self.names)
            ).verify(answers)

    def usual_answers(self) -> Iterator[tuple[str, Answer]]:
        for text, quantity in self._analyses[0].usual.items():
            yield text, Answer(self._analyses[0].read(Request(text, 0, quantity))[0], self.unit_of(quantity))

    def unit_of(self, quantity: Quantity) -> str:
        if self.elastic:
            return self.elastic.unit_of(quantity)
        dimension = dimension_of(quantity) or units.PURE
        return self.names.unit(dimension) if hasattr(quantity, "axis") else self.problem.units.name(dimension)

    def figures(self) -> int:
        return LEAST_FIGURES
