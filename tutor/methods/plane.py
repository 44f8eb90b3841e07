"""The working for a plane structure: each method in turn, then what they share."""

from collections.abc import Iterator, Mapping, Sequence

from tutor import units
from tutor.algebra import Number
from tutor.errors import Inapplicable, Refusal
from tutor.log.force_steps import CompatibilityEquations
from tutor.log.method_steps import LeastWork
from tutor.log.solution import Answer
from tutor.log.steps import Step
from tutor.mechanics.equilibrium import Equilibrium
from tutor.mechanics.stability import mechanisms
from tutor.methods import applicability
from tutor.methods.analysis import Analysis
from tutor.methods.displacements.routes import check_routes
from tutor.methods.force.primary_working import redundants_step
from tutor.methods.force.working import force_method, superposes
from tutor.methods.instability import unstable
from tutor.methods.precision import figures_needed
from tutor.methods.preliminaries import preliminaries
from tutor.methods.results.bar_forces import BarForcesWriter
from tutor.methods.results.checks import displacement_check, equilibrium_check
from tutor.methods.results.diagrams import DiagramsWriter
from tutor.methods.results.outcome import asked_for
from tutor.methods.results.reactions import ReactionsWriter
from tutor.methods.results.readings import Reader, require_one_value
from tutor.methods.trusses.routes import TrussRoutes
from tutor.methods.verification import verify
from tutor.methods.writing.agreement import agreement
from tutor.methods.writing.names import Names, dimension, movement_along
from tutor.problem import quantities as asked
from tutor.problem.model import FOR_TRUSSES, Problem
from tutor.problem.structure import Component

_NEED_RIGIDITIES = asked.Displacement | asked.ExtremeDisplacement | asked.StrainEnergy


class PlaneWorking:
    def __init__(self, problem: Problem, equilibrium: Equilibrium, names: Names, *, trial: bool = False) -> None:
        if equilibrium.mechanisms:
            raise unstable(problem, mechanisms(equilibrium)[0])
        self.problem, self.names = problem, names
        self.numbered = self.analysis = Analysis(problem, equilibrium, names, trial=trial)
        self.methods = applicability.chosen_methods(self.analysis)
        self.by_spans = Analysis(problem, equilibrium, names, by_spans=True) if "three-moment" in self.methods else None
        if self.by_spans and len(self.methods) == 1:
            self.analysis, self.numbered = self.by_spans, self.analysis if problem.redundants else self.by_spans
        for request in problem.redundants or ():
            if isinstance(request.quantity, asked.InternalForce):
                require_one_value(request, request.quantity, self.numbered)
        check_routes(self.analysis)
        if problem.reciprocal and self.analysis.degree and "force" not in self.methods:
            cause = "`reciprocal` needs the flexibility coefficients of the force method."
            raise Refusal(cause, "Add `force` to `method`.", problem.line("reciprocal"))
        moved = any(isinstance(r.quantity, _NEED_RIGIDITIES) for r in problem.requests)
        self.strained = bool(
            moved or self.analysis.degree or problem.reciprocal or "double-integration" in problem.displacements
        )

    @property
    def counted(self) -> Sequence[Component] | None:
        return self.analysis.counted if self.strained else None

    def steps(self, answers: dict[str, Number], *, strained: bool = False) -> Iterator[Step]:
        """The value of each request goes into `answers`. With `strained`, later steps will need the rigidities."""
        analysis, structure = self.analysis, self.problem.structure
        resolved = self.methods != ("tension-coefficients",) or self.strained
        if data := preliminaries(analysis, strained=self.strained or strained, resolved=resolved):
            yield data
        for force in analysis.primary.redundants:
            self.names.force(force)  # so that cuts get their letters in the order of the redundants
        superposed = "force" in self.methods and superposes(analysis) and not self.problem.sum_of
        final = ReactionsWriter(analysis, superposed=superposed)
        if self.methods[0] in FOR_TRUSSES:
            routes = TrussRoutes(analysis, self.methods)
            reactions = routes.reactions
            yield from self._truss(routes)
        else:
            reactions = final.step()
            yield from self._to_the_reactions(final, reactions)
            if structure.bars:
                yield BarForcesWriter(analysis, superposed=superposed).step()
            if structure.beams:
                yield DiagramsWriter(analysis, superposed=superposed).step()
        boxed = self.methods[0] not in FOR_TRUSSES or bool({"joints", "sections"} & {*self.methods})
        yield from asked_for(analysis, self.numbered, answers, bars_boxed=boxed)
        if self.problem.reciprocal:
            from tutor.methods.reciprocity import reciprocity

            yield reciprocity(analysis)
        yield displacement_check(analysis) if analysis.degree else equilibrium_check(analysis, reactions.solved)

    def to_the_redundants(self) -> Iterator[Step]:
        """For a trial, which goes no further."""
        if data := preliminaries(self.analysis, strained=True, resolved=True):
            yield data
        yield from self._redundants(list(self.methods))

    def _truss(self, routes: TrussRoutes) -> Iterator[Step]:
        try:
            yield from routes.steps()
        except Inapplicable as error:
            raise applicability.refusal("sections", str(error), self.analysis) from None

    def _to_the_reactions(self, final: ReactionsWriter, reactions: Step) -> Iterator[Step]:
        """The force method and least work share their redundants, and so the reactions that follow."""
        released = [method for method in self.methods if method in ("force", "least-work")]
        results = {}
        for method in self.methods:
            if method == "three-moment" and self.by_spans:
                from tutor.methods.three_moment.equations import three_moments

                spans = ReactionsWriter(self.by_spans)
                yield from three_moments(self.by_spans)
                yield spans.step()
                results[method] = spans.every_reaction()
            elif method in ("statics", *released[:1]):
                yield from self._redundants(released)
                yield reactions
                results[method] = final.every_reaction()
        if len(results) > 1:
            yield agreement(results, self.names)

    def _redundants(self, methods: list[str]) -> Iterator[Step]:
        analysis, results = self.analysis, {}
        if methods:
            yield redundants_step(analysis, superposed="force" in methods)
        for method in methods:
            tabled = methods[0] == "force" and "castigliano" in self.problem.displacements
            if method == "force":
                steps = list(force_method(analysis))
            else:
                from tutor.methods.least_work import least_work

                steps = [least_work(analysis, tabled=tabled)]
            assert isinstance(steps[-1], CompatibilityEquations | LeastWork)
            results[method] = steps[-1].results
            yield from steps
        if len(results) > 1:
            yield agreement(results, self.names)

    def verify(self, answers: Mapping[str, Number]) -> None:
        verify(self.analysis, answers)
        if self.by_spans and self.by_spans is not self.analysis:
            verify(self.by_spans, {})

    def usual_answers(self) -> Iterator[tuple[str, Answer]]:
        analysis, reader = self.analysis, Reader(self.analysis)
        for restraint in (each for each in analysis.structure.restraints if not each.nominal):
            value = reader.component(asked.Reaction(restraint.joint, restraint.axis), analysis.final)[0]
            yield f"R{restraint.axis}({restraint.joint.name})", Answer(value, self.names.unit(dimension(restraint)))
        for bar in analysis.structure.bars:
            yield f"N({bar.name})", Answer(analysis.final.tension(bar), self.names.unit(units.FORCE))

    def unit_of(self, quantity: asked.Quantity) -> str:
        redundants = self.numbered.primary.redundants
        if isinstance(quantity, asked.Coefficient) and quantity.name == "f":
            i, j = quantity.indices
            return self.names.ratio_unit(movement_along(redundants[i]), dimension(redundants[j]))
        return self.names.unit(self.dimension_of(quantity))

    def dimension_of(self, quantity: asked.Quantity) -> units.Dimension:
        return asked.dimension_of(quantity, [*map(dimension, self.numbered.primary.redundants)]) or units.PURE

    def figures(self) -> int:
        return figures_needed(self.analysis)
