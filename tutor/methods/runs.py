"""One run of a problem's working, gathered into a Solution."""

from functools import cached_property
from typing import TYPE_CHECKING

from msgspec.structs import replace

from tutor.algebra import ZERO, Number
from tutor.algebra.terms import Root, is_surd
from tutor.errors import Refusal
from tutor.log.solution import Answer, Conventions, Mismatch, Solution
from tutor.log.statement import Brief, CurveStatement, Statement
from tutor.log.steps import Step
from tutor.methods.members import MemberWorking
from tutor.methods.plane import PlaneWorking
from tutor.methods.writing.names import Names
from tutor.methods.writing.slants import slants
from tutor.methods.writing.stated import measured
from tutor.problem.curves import Arch
from tutor.problem.model import Problem
from tutor.problem.quantities import Coefficient, Designed, Expectation
from tutor.problem.structure import Vector

if TYPE_CHECKING:
    from tutor.methods.arches.working import ArchWorking
    from tutor.methods.cables.working import CableWorking


def _working(problem: Problem, names: Names) -> "MemberWorking | ArchWorking | CableWorking":
    """Arches and cables are imported only when one is met, to start quickly."""
    if problem.curve is None:
        return MemberWorking(problem, names)
    from tutor.methods.arches.working import ArchWorking
    from tutor.methods.cables.working import CableWorking

    if isinstance(problem.curve, Arch):
        return ArchWorking(problem, problem.curve, names)
    return CableWorking(problem, problem.curve, names)


class Run:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.names, curve = problem, Names(problem), problem.curve
        self.values: dict[str, Number] = {}
        self.working = _working(problem, self.names)
        if not (problem.loads or problem.imposed or problem.travel or problem.methods == ("classify",)):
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

    @cached_property
    def statement(self) -> Statement | CurveStatement:
        step, design = self.working.statement(), self.problem.design
        if design is None or design.settled is not None:
            return step
        subject = self.working.subject(design.request.quantity)
        return replace(
            step,
            brief=Brief(Number.symbol(design.unknown.name), subject, design.area is not None, measured(design.written)),
        )

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """Working them fills in `values`."""
        return self.statement, *self.working.steps(self.values)

    def solution(self, unit_of_the_unknown: str = "") -> Solution:
        problem, steps, design = self.problem, self.steps, self.problem.design
        answers = {} if problem.find else dict(self.working.usual_answers())
        if design and design.settled is not None:
            named = [r.text for r in problem.listed if isinstance(r.quantity, Designed)] or [design.unknown.name]
            self.values |= dict.fromkeys(named, design.settled)
            answers = dict.fromkeys(named, Answer(design.settled, unit_of_the_unknown)) | answers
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
        )
