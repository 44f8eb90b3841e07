"""The working for a structure of straight members: its statement and counts, and then its own steps."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from tutor.algebra import Number
from tutor.errors import Refusal
from tutor.log.solution import Answer
from tutor.log.statement import Statement
from tutor.log.steps import Step, Subject
from tutor.mechanics.counts import Counts
from tutor.mechanics.equilibrium import Equilibrium
from tutor.mechanics.space import SpaceEquilibrium
from tutor.methods import classify
from tutor.methods.plane import PlaneWorking
from tutor.methods.precision import LEAST_FIGURES
from tutor.methods.stability import stability
from tutor.methods.statement import statement
from tutor.methods.trusses.routes import truss_form
from tutor.methods.writing.names import Names
from tutor.methods.writing.subjects import subject_of
from tutor.problem.model import Problem
from tutor.problem.quantities import COUNTS, Count, InfluenceOrdinate, Quantity

if TYPE_CHECKING:
    from tutor.methods.influence.working import TravelWorking
    from tutor.methods.space import SpaceWorking


class MemberWorking:
    def __init__(self, problem: Problem, names: Names, *, trial: bool = False) -> None:
        structure = problem.structure
        self.problem, self.names, self.counts = problem, names, Counts(structure)
        self.equilibrium = SpaceEquilibrium(structure) if structure.in_space else Equilibrium(structure, problem.signs)
        self.classifying = "classify" in problem.methods
        self.counts_asked = {r.quantity.name for r in problem.requests if isinstance(r.quantity, Count)}
        self.travelling: TravelWorking | None = None
        self.in_plane: PlaneWorking | TravelWorking | None = None
        self.working: PlaneWorking | SpaceWorking | TravelWorking | None = None
        if problem.methods == ("classify",):
            return
        # The rarer kinds are imported only when one is met, to start quickly.
        if isinstance(self.equilibrium, SpaceEquilibrium):
            from tutor.methods import space

            self.working = space.SpaceWorking(problem, self.equilibrium, names)
        elif problem.travel:
            from tutor.methods.influence import working

            self.travelling = working.TravelWorking(problem, problem.travel, self.equilibrium, names)
            self.working = self.in_plane = self.travelling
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
        return travelling.stated(step) if travelling else step

    def steps(self, answers: dict[str, Number]) -> Iterator[Step]:
        working, structure = self.working, self.problem.structure
        in_parts = self.classifying or bool(self.counts_asked & {"Ds", "Dse", "Dsi"})
        static = classify.static_count(self.counts, self.names, in_parts=in_parts)
        if self.in_plane and (self.in_plane.analysis.idle or any(r.nominal for r in structure.restraints)):
            static = classify.transverse_count(self.counts, self.names, static.lines if in_parts else ())
        yield static
        if self.classifying or self.counts_asked & {"Dk", "Dk_rigid"}:
            yield classify.kinematic_count(self.counts)
        if self.classifying or "mechanisms" in self.counts_asked:
            yield stability(self.equilibrium, self.names)
        if not any(
            (structure.beams, structure.in_space, self.counts.static, self.equilibrium.mechanisms, self.problem.travel)
        ):
            yield truss_form(structure)
        for request in self.problem.requests:
            if isinstance(request.quantity, Count):
                answers[request.text] = self._count(request.quantity.name)
            elif working is None:
                cause = f"`method: classify` only counts, so it cannot give {request.text}."
                raise Refusal(cause, "Use `method: [classify, force]`.", request.line)
        if working:
            yield from working.steps(answers)

    def verify(self, answers: Mapping[str, Number]) -> None:
        """By the second solver. A space truss is determinate, and its method checks its own equilibrium."""
        if self.in_plane:
            self.in_plane.verify(answers)

    def _count(self, name: str) -> Number:
        return Number.of(self.equilibrium.mechanisms if name == "mechanisms" else self.counts.named(name))

    def usual_answers(self) -> Iterator[tuple[str, Answer]]:
        if self.classifying:
            yield from ((name, Answer(self._count(name), "")) for name in COUNTS)
        if self.working:
            yield from self.working.usual_answers()

    def unit_of(self, quantity: Quantity) -> str:
        return "" if isinstance(quantity, Count) or self.working is None else self.working.unit_of(quantity)

    def figures(self) -> int:
        return self.working.figures() if self.working else LEAST_FIGURES
