"""Cables that go slack: the trials that find which, and the working for the structure that is left."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, ZERO, Number
from tutor.algebra.signs import unclear
from tutor.errors import Refusal
from tutor.log.formula import Cell, Column, Line, Name, Table, Word
from tutor.log.shared import Subject
from tutor.log.solution import Answer
from tutor.log.statement import Statement
from tutor.log.step import Step
from tutor.mechanics.core.equilibrium import Equilibrium
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.state import State
from tutor.mechanics.core.virtual_work import Term, elastic_terms, free_strain, imposed_terms, work
from tutor.methods import registry
from tutor.methods.classify import counting as classify
from tutor.methods.slack_cables.steps import SlackCables, StillSlack, TautTrial
from tutor.problem.model import quantities as asked
from tutor.problem.model.loads import Force, Settlement
from tutor.problem.model.problem import CLASSIFY, Problem
from tutor.problem.model.structure import Joint, Member
from tutor.solver.applicability import requires_a_method
from tutor.solver.members import MemberWorking
from tutor.solver.plane import PlaneWorking
from tutor.working.displacements.sought import real_notation
from tutor.working.displacements.unit_load import under_unit_loads, unit_bars
from tutor.working.method import BendingMethod
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.results.bar_forces import BarForcesWriter
from tutor.working.statement.statement import statement
from tutor.working.statement.steps import Preliminaries
from tutor.working.tables.work_lines import UNIT, work_line
from tutor.working.writing.names import Names, span_of
from tutor.working.writing.subjects import subject_of

_MOST_TRIALS = 200


class _Trial(Struct, frozen=True, eq=False):
    """The structure solved without the `slack` cables."""

    slack: frozenset[Member]
    core: CoreSolution


def without(problem: Problem, slack: frozenset[Member]) -> Problem | None:
    """Less the cables, and any anchor that held only them. None if such an anchor matters in some other way."""
    structure = problem.structure
    anchors = {joint for joint, members in structure.members_at.items() if slack.issuperset(members)}
    acted_on = [getattr(load, "place", None) for load in problem.loads]
    acted_on += [action.joint for action in problem.imposed if isinstance(action, Settlement)]
    if any(joint in acted_on or not structure.restraints_at[joint] for joint in anchors):
        return None
    left = replace(
        structure,
        joints=tuple(joint for joint in structure.joints if joint not in anchors),
        members=tuple(member for member in structure.members if member not in slack),
        restraints=tuple(restraint for restraint in structure.restraints if restraint.joint not in anchors),
    )
    return replace(
        problem,
        structure=left,
        imposed=tuple(action for action in problem.imposed if getattr(action, "member", None) not in slack),
        redundants=None if slack else problem.redundants,
        whole=None,
        sum_of=(),
    )


def _shares_the_primary(name: str) -> bool:
    """True of a method that finds the usual redundants, and so can work the trial."""
    method = registry.method(name) if name != CLASSIFY else None
    return isinstance(method, BendingMethod) and method.finds_redundants and not method.by_spans


def _opening(core: CoreSolution, cable: Member) -> tuple[State, list[Term]]:
    """A pair of unit loads that pulls the cable's ends apart, and its virtual work."""
    primary = core.primary
    ends = (cable.start, -ONE), (cable.end, ONE)
    pair = [Force(joint, ONE, cable.along.scaled(way)) for joint, way in ends if joint in core.structure.joints]
    virtual, portions = primary.under(Loading(pair, core.signs)), primary.portions.all
    terms = elastic_terms(core.written, virtual, portions, primary.counted)
    return virtual, terms + imposed_terms(core.problem.imposed, virtual, portions)


def _free_stretch(problem: Problem, cable: Member) -> Number:
    """From its own temperature and misfit."""
    return free_strain(cable, "N", problem.imposed) * cable.length


class _Search:
    """Leaves out the cables that push, and puts back those that would be stretched, until there is neither."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.signs = problem, problem.signs
        self.cables = [bar for bar in problem.structure.bars if bar.kind == "cable"]
        self._seen: set[frozenset[Member]] = set()

    def trials(self, slack: frozenset[Member]) -> list[_Trial]:
        """From this one to the one that holds. Empty if none does."""
        if slack in self._seen or len(self._seen) >= _MOST_TRIALS:
            return []
        self._seen.add(slack)
        problem = without(self.problem, slack)
        if problem is None or (equilibrium := Equilibrium(problem.structure, self.signs)).mechanisms:
            return []
        trial = _Trial(slack, CoreSolution(PrimaryStructure(problem, equilibrium, Names(problem)), trial=True))
        faults = {cable: self._fault(trial, cable) for cable in self.cables}
        wrong = sorted(
            (c for c in faults if self.signs.drawn(faults[c]) > 0), key=lambda c: -self.signs.drawn(faults[c])
        )
        if not wrong:
            if any(self.signs.of(fault) not in (0, -1) for fault in faults.values()):
                raise unclear("Which cables go slack")
            return [trial]
        swaps = [{cable, other} for cable in wrong for other in self.cables if other in slack and cable not in slack]
        for changed in (set(wrong), *({cable} for cable in wrong), *swaps):
            if later := self.trials(slack ^ changed):
                return [trial, *later]
        return []

    def _fault(self, trial: _Trial, cable: Member) -> Number:
        """A taut cable's compression, or how far a slack one would be stretched."""
        core = trial.core
        if cable not in trial.slack:
            return -core.final.tension(cable)
        return core.names.true(work(_opening(core, cable)[1])) - _free_stretch(self.problem, cable)


class SlackWorking:
    def __init__(self, problem: Problem, names: Names, refusal: Refusal) -> None:
        """`refusal` is raised again if the structure cannot stand without the cables that push."""
        self.problem, self.names, self.search = problem, names, _Search(problem)
        self.trials = self.search.trials(frozenset())
        if not self.trials:
            cause = f"{refusal.cause} The structure cannot stand without it."
            raise Refusal(cause, "Check the loads' directions, or give it `type: bar`.", refusal.line)
        self.slack = [cable for cable in self.search.cables if cable in self.trials[-1].slack]
        self.left = self._what_is_left()
        self.rest = MemberWorking(self.left, names.on(self.left))
        alone = len(problem.methods) == 1 and all(map(_shares_the_primary, problem.methods))
        methods = problem.methods if alone else (registry.FOR_REDUNDANTS,)
        taut = replace(
            problem, find=(), expect=(), design=None, methods=methods, displacements=(registry.USUAL_ROUTE,), sum_of=()
        )
        self.taut = MemberWorking(taut, Names(taut), trial=True)

    def _what_is_left(self) -> Problem:
        left, problem = self.trials[-1].core.problem, self.problem
        for request in problem.requests:
            places = request.quantity.places if isinstance(request.quantity, asked.Displacement) else ()
            loose = any(isinstance(place, Joint) and place not in left.structure.joints for place in places)
            if loose or isinstance(request.quantity, asked.Coefficient | asked.Count):
                cause = f"{request.text} is not worked out, because cable {self.slack[0].name} goes slack."
                raise Refusal(cause, "Remove the cable from the file, or the quantity.", request.line)
        methods = problem.methods
        if not self.trials[-1].core.primary.degree:
            methods = tuple(method for method in methods if not _shares_the_primary(method))
        gone = {request.text for request in problem.requests if self._vanishes(request.quantity, left)}
        return replace(left, methods=methods, unneeded=problem.unneeded | gone)

    def _vanishes(self, quantity: asked.Quantity, left: Problem) -> bool:
        if isinstance(quantity, asked.InternalForce):
            return quantity.sections[0].member in self.slack
        return isinstance(quantity, asked.Reaction) and quantity.joint not in left.structure.joints

    @property
    def plane(self) -> PlaneWorking:
        assert isinstance(self.rest.working, PlaneWorking)
        return self.rest.working

    def subject(self, quantity: asked.Quantity) -> Subject:
        return subject_of(quantity, self.names)

    def statement(self) -> Statement:
        self.rest.statement(), self.taut.statement()  # so that all three give their points the same letters
        methods = self.problem.solving_methods or self.plane.methods
        step = statement(self.problem, self.names, self.trials[0].core.primary.counted, methods)
        return replace(step, required=requires_a_method(self.problem))

    def steps(self, answers: dict[str, Number]) -> Iterator[Step]:
        yield self._trial_step()
        for step in self.rest.steps(answers):
            if isinstance(step, Preliminaries):
                # The trial has given the rest of the data.
                rigidities = tuple(
                    line for line in step.rigidities if line not in self.trials[0].core.primary.rigidities.lines
                )
                yield from [Preliminaries((), rigidities, (), None)] if rigidities else []
            else:
                yield step
        yield from (self._still_slack(cable) for cable in self.slack)
        answers |= {r.text: ZERO for r in self.problem.requests if self._vanishes(r.quantity, self.left)}

    def _trial_step(self) -> SlackCables:
        plane = self.taut.working
        assert isinstance(plane, PlaneWorking)
        steps = (classify.static_count(self.taut.counts, self.taut.names, in_parts=False), *plane.to_the_redundants())
        forces = BarForcesWriter(plane.core, superposed=plane.finds_flexibilities).superposed_table(self.search.cables)
        zeros = tuple(
            Line(Name("N", span_of(c).points), ZERO, unit=self.names.unit(units.FORCE), boxed=True) for c in self.slack
        )
        anchors = [r for r in self.problem.structure.restraints if r.joint not in self.left.structure.joints]
        zeros += tuple(self.names.result(restraint, ZERO) for restraint in anchors)
        later = self._table(self.trials[:-1]) if len(self.trials) > 2 else None
        return SlackCables(TautTrial(steps, forces), later, tuple(map(span_of, self.slack)), zeros)

    def _table(self, trials: Sequence[_Trial]) -> Table:
        rows: list[tuple[Cell, ...]] = []
        for number, trial in enumerate(trials, 1):
            forces = (Word("left-out") if c in trial.slack else trial.core.final.tension(c) for c in self.search.cables)
            rows.append((Number.of(number), *forces))
        unit = self.names.column_unit(units.FORCE, trials[0].core.redundants)
        heads = (Column(Name("N", span_of(cable).points), unit, group=i) for i, cable in enumerate(self.search.cables))
        return Table((Column(Word("trial")), *heads), tuple(rows))

    def _still_slack(self, cable: Member) -> StillSlack:
        core, length = self.plane.core, self.names.unit(units.LENGTH)
        virtual, terms = _opening(core, cable)
        line = work_line(core.primary, Name("Delta", span_of(cable).points), terms, (real_notation(core.primary), UNIT))
        working = under_unit_loads(core.primary, virtual, core.primary.portions.all)
        working = replace(
            working, bars=unit_bars(core.primary, core.written, virtual), lines=(replace(line, unit=length),)
        )
        free = _free_stretch(self.problem, cable)
        return StillSlack(
            span_of(cable), working, Line(None, free, unit=length) if free else None, len(virtual.loading.loads) == 1
        )

    def verify(self, answers: Mapping[str, Number]) -> None:
        self.taut.verify({})
        self.rest.verify(answers)

    def usual_answers(self) -> Iterator[tuple[str, Answer]]:
        """In the order of the whole structure."""
        found = dict(self.rest.usual_answers())
        for name, answer in self.taut.usual_answers():
            yield name, found.get(name, Answer(ZERO, answer.unit))

    def unit_of(self, quantity: asked.Quantity) -> str:
        return self.rest.unit_of(quantity)

    def flexibility(self) -> Sequence[Sequence[Number]]:
        return self.rest.flexibility()

    def figures(self) -> int:
        return max(self.rest.figures(), self.taut.figures())
