"""Chooses the method, runs it, and gathers its steps and answers into a Solution."""

from collections.abc import Iterator

from tutor import units
from tutor.algebra import Number
from tutor.algebra.terms import Root, is_surd
from tutor.errors import ProblemError, Refusal
from tutor.log.solution import Answer, Conventions, Mismatch, Solution
from tutor.log.steps import Step
from tutor.mechanics.counts import Counts
from tutor.mechanics.equilibrium import Equilibrium
from tutor.mechanics.stability import mechanisms
from tutor.methods import classify, force
from tutor.methods.analysis import Analysis
from tutor.methods.instability import unstable
from tutor.methods.names import Names, dimension, movement_along
from tutor.methods.precision import LEAST_FIGURES, figures_needed
from tutor.methods.preliminaries import preliminaries
from tutor.methods.readings import Reader
from tutor.methods.statement import statement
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
        self.problem, self.names, self.counts = problem, Names(problem), Counts(problem.structure)
        self.equilibrium = Equilibrium(problem.structure, problem.signs)
        self.values: dict[str, Number] = {}
        self.classifying = "classify" in problem.methods
        self.counts_asked = {r.quantity.name for r in problem.requests if isinstance(r.quantity, asked.Count)}

    def solution(self) -> Solution:
        problem = self.problem
        analysis = None if problem.methods == ("classify",) else self._analysis()
        steps = tuple(self._steps(analysis))
        answers = {} if problem.find else dict(self._usual_answers(analysis))
        answers |= {request.text: self._answer(request, analysis) for request in problem.requests}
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
            self._conventions(analysis),
        )

    def _analysis(self) -> Analysis:
        if self.equilibrium.mechanisms:
            raise unstable(self.problem, mechanisms(self.equilibrium)[0])
        if not self.problem.loads and not self.problem.imposed:
            raise Refusal(
                "Nothing acts on the structure.",
                "Add `loads`, or use `method: classify` for its indeterminacy alone.",
                self.problem.line("loads", "structure"),
            )
        analysis = Analysis(self.problem, self.equilibrium, self.names)
        if analysis.degree and "statics" in self.problem.methods:
            raise Refusal(
                f"Statics alone cannot solve this structure: it is indeterminate to degree {analysis.degree}.",
                "Use `method: force`, or leave `method` out.",
                self.problem.line("method"),
            )
        return analysis

    def _steps(self, analysis: Analysis | None) -> Iterator[Step]:
        strained = any(isinstance(r.quantity, asked.Displacement | asked.StrainEnergy) for r in self.problem.requests)
        yield statement(
            self.problem, self.names, analysis.counted if analysis and (analysis.degree or strained) else None
        )
        in_parts = self.classifying or bool(self.counts_asked & {"Ds", "Dse", "Dsi"})
        static = classify.static_count(self.counts, self.names, in_parts=in_parts)
        if analysis and analysis.idle:
            static = classify.transverse_count(self.counts, self.names, static.lines if in_parts else ())
        yield static
        if self.classifying or self.counts_asked & {"Dk", "Dk_rigid"}:
            yield classify.kinematic_count(self.counts)
        if self.classifying or "mechanisms" in self.counts_asked:
            yield classify.stability(self.equilibrium, self.names)
        if analysis and (data := preliminaries(analysis, strained=bool(analysis.degree) or strained)):
            yield data
        if analysis and analysis.degree:
            yield from force.redundant_steps(analysis)
        if analysis:
            yield from force.result_steps(analysis, self.values)

    def _count(self, name: str) -> Number:
        return Number.of(self.equilibrium.mechanisms if name == "mechanisms" else self.counts.named(name))

    def _answer(self, request: Request, analysis: Analysis | None) -> Answer:
        quantity = request.quantity
        if isinstance(quantity, asked.Count):
            self.values[request.text] = self._count(quantity.name)
            return Answer(self.values[request.text], "")
        if analysis is None:
            cause = f"`method: classify` only counts, so it cannot give {request.text}."
            raise Refusal(cause, "Use `method: [classify, force]`.", request.line)
        forces = [dimension(force) for force in analysis.primary.redundants]
        size = asked.dimension_of(quantity, forces)
        assert size is not None
        unit = self.names.unit(size)
        if isinstance(quantity, asked.Coefficient) and quantity.name == "f":
            i, j = quantity.indices
            unit = self.names.ratio_unit(movement_along(analysis.primary.redundants[i]), forces[j])
        return Answer(self.values[request.text], unit)

    def _usual_answers(self, analysis: Analysis | None) -> Iterator[tuple[str, Answer]]:
        if self.classifying:
            yield from ((name, Answer(self._count(name), "")) for name in asked.COUNTS)
        if analysis:
            for restraint in analysis.structure.restraints:
                value = Reader(analysis).component(asked.Reaction(restraint.joint, restraint.axis), analysis.final)[0]
                yield f"R{restraint.axis}({restraint.joint.name})", Answer(value, self.names.unit(dimension(restraint)))
            for bar in analysis.structure.bars:
                yield f"N({bar.name})", Answer(analysis.final.tension(bar), self.names.unit(units.FORCE))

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

    def _conventions(self, analysis: Analysis | None) -> Conventions:
        problem, members = self.problem, self.problem.structure.members
        sizes = [
            getattr(load, name) for load in problem.loads for name in ("size", "first", "last") if hasattr(load, name)
        ]
        numeric = all(value.is_constant for value in (*sizes, *(member.length for member in members)))
        surds = {g for member in members for g in member.length.generators if isinstance(g, Root) and is_surd(g)}
        positions = [joint.position for joint in problem.structure.joints] + [p.position for p in self.names.points]
        return Conventions(
            units=problem.units,
            variable=self.names.variable,
            lengths=frozenset(name for position in positions for value in position for name in value.symbols),
            numeric=numeric,
            figures=figures_needed(analysis) if analysis else LEAST_FIGURES,
            fractions=not numeric or all(member.length.fraction is not None for member in members),
            surds=not numeric and len(surds) <= 1 and all(root.square[()] <= 5 for root in surds),
        )
