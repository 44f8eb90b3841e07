"""The working for a structure of straight members: its statement and counts, and then its own steps."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from msgspec.structs import replace

from tutor.algebra import Number
from tutor.errors import Refusal
from tutor.log.shared import Subject
from tutor.log.solution import Answer
from tutor.log.statement import Statement
from tutor.log.step import Step
from tutor.mechanics.core.counts import Counts
from tutor.mechanics.core.equilibrium import Equilibrium
from tutor.mechanics.trusses.space import SpaceEquilibrium
from tutor.methods.classify import counting as classify
from tutor.methods.classify.stability import stability
from tutor.methods.classify.steps import VerticalCount
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import COUNTS, VERTICAL_COUNT, Count, InfluenceOrdinate, Quantity
from tutor.solver.applicability import named_methods, requires_a_method, route_refusal
from tutor.solver.plane import PlaneWorking
from tutor.working.displacements.route import RouteFails
from tutor.working.method import SeparateMethod
from tutor.working.primary.precision import LEAST_FIGURES
from tutor.working.statement.statement import statement
from tutor.working.trusses.form import truss_form
from tutor.working.writing.names import Names
from tutor.working.writing.subjects import subject_of

if TYPE_CHECKING:
    from tutor.methods.tension_coefficients.space import SpaceWorking
    from tutor.solver.separate import SeparateWorking
    from tutor.solver.travel import TravelWorking


class MemberWorking:
    def __init__(self, problem: Problem, names: Names, *, trial: bool = False) -> None:
        structure = problem.structure
        self.problem, self.names, self.counts = problem, names, Counts(structure)
        self.equilibrium = SpaceEquilibrium(structure) if structure.in_space else Equilibrium(structure, problem.signs)
        self.classifying = problem.classifies
        self.counts_asked = {r.quantity.name for r in problem.requests if isinstance(r.quantity, Count)}
        self.travelling: TravelWorking | None = None
        self.in_plane: PlaneWorking | TravelWorking | None = None
        self.working: PlaneWorking | SeparateWorking | SpaceWorking | TravelWorking | None = None
        self.separate: SeparateWorking | None = None
        if problem.only_classifies:
            return
        # The rarer kinds are imported only when one is met, to start quickly.
        if isinstance(self.equilibrium, SpaceEquilibrium):
            from tutor.methods.tension_coefficients import space

            self.working = space.SpaceWorking(problem, self.equilibrium, names, named_methods(problem))
        elif any(isinstance(method, SeparateMethod) for method in named_methods(problem)):
            from tutor.solver import separate

            self.working = self.separate = separate.SeparateWorking(problem, self.equilibrium, names)
        elif problem.travel:
            from tutor.solver import travel

            self.travelling = travel.TravelWorking(problem, problem.travel, self.equilibrium, names)
            self.working = self.in_plane = self.travelling
        elif problem.procedure.symmetry and not trial:
            from tutor.solver.symmetric import SymmetricWorking

            self.working = self.in_plane = SymmetricWorking(problem, self.equilibrium, names)
        else:
            self.working = self.in_plane = PlaneWorking(problem, self.equilibrium, names, trial=trial)

    def subject(self, quantity: Quantity) -> Subject:
        return subject_of(quantity.of if isinstance(quantity, InfluenceOrdinate) else quantity, self.names)

    def statement(self) -> Statement:
        working, travelling = self.working, self.travelling
        if travelling:
            travelling.name_sections()
        step = statement(
            self.problem, self.names, working.counted if working else None, working.methods if working else ()
        )
        step = replace(step, required=requires_a_method(self.problem))
        step = self.separate.stated(step) if self.separate else step
        return travelling.stated(step) if travelling else step

    def steps(self, answers: dict[str, Number]) -> Iterator[Step]:
        working, structure = self.working, self.problem.structure
        in_parts = self.classifying or bool(self.counts_asked & {"Ds", "Dse", "Dsi"})
        static = classify.static_count(self.counts, self.names, in_parts=in_parts)
        primary = self.separate.primary if self.separate else self.in_plane.core.primary if self.in_plane else None
        if primary and (primary.idle or any(r.nominal for r in structure.restraints)):
            static = classify.transverse_count(self.counts, self.names, static.lines if in_parts else ())
        yield static
        if VERTICAL_COUNT in self.counts_asked:
            yield self._vertical_count()
        if self.classifying or self.counts_asked & {"Dk", "Dk_rigid"}:
            yield classify.kinematic_count(self.counts)
        if self.classifying or "mechanisms" in self.counts_asked:
            yield stability(self.equilibrium, self.names)
        by_joints = isinstance(working, PlaneWorking) and not working.by_forces
        if not by_joints and not any(
            (structure.beams, structure.in_space, self.counts.static, self.equilibrium.mechanisms, self.problem.travel)
        ):
            yield truss_form(structure)
        for request in self.problem.requests:
            if isinstance(request.quantity, Count):
                answers[request.text] = self._count(request.quantity.name)
            elif working is None:
                cause = f"`method: classify` only counts, so it cannot give {request.text}."
                raise Refusal(cause, "Use `method: [classify, force]`.", request.line)
        try:
            yield from working.steps(answers) if working else ()
        except RouteFails as failure:
            assert primary is not None
            raise route_refusal(failure.route, failure.reason, primary) from None

    def verify(self, answers: Mapping[str, Number]) -> None:
        """By the second solver. A space truss is determinate, and its method checks its own equilibrium."""
        if working := self.in_plane or self.separate:
            working.verify(answers)

    def _vertical_count(self) -> VerticalCount:
        structure = self.problem.structure
        if not structure.is_level_beam or structure.has_inclined_supports:
            cause = f"{VERTICAL_COUNT} is for a level beam with no inclined support."
            raise Refusal(cause, "Ask for Ds.", self.problem.line("find", "expect"))
        return classify.vertical_count(self.counts, self.names)

    def _count(self, name: str) -> Number:
        if name == VERTICAL_COUNT:
            return self._vertical_count().line.number
        return Number.of(self.equilibrium.mechanisms if name == "mechanisms" else self.counts.named(name))

    def usual_answers(self) -> Iterator[tuple[str, Answer]]:
        if self.classifying:
            yield from ((name, Answer(self._count(name), "")) for name in COUNTS)
        if self.working:
            yield from self.working.usual_answers()

    def unit_of(self, quantity: Quantity) -> str:
        return "" if isinstance(quantity, Count) or self.working is None else self.working.unit_of(quantity)

    def flexibility(self) -> Sequence[Sequence[Number]]:
        return self.in_plane.flexibility() if self.in_plane else ()

    def figures(self) -> int:
        return self.working.figures() if self.working else LEAST_FIGURES
