"""The working for a symmetric structure: its half under each part of the loading, and then the whole."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from msgspec.structs import replace

from tutor.algebra import total
from tutor.errors import Inapplicable, Refusal
from tutor.log.formula import Line, plus
from tutor.log.step import Step
from tutor.mechanics.core.counts import Counts
from tutor.mechanics.core.equilibrium import Equilibrium
from tutor.methods.classify.counting import static_count, transverse_count
from tutor.methods.symmetry.half import ANTISYMMETRIC, SYMMETRIC, Half
from tutor.methods.symmetry.loads import HalfLoading
from tutor.methods.symmetry.mirror import Mirror
from tutor.methods.symmetry.mirrored import SolvedHalf, WholeForces, axis_step, half_step
from tutor.problem.model.loads import Force
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import AtEnd, Coefficient, Displacement, Request, StiffnessEntry
from tutor.problem.model.structure import Component, Joint, Point
from tutor.solver.applicability import named_methods
from tutor.solver.joints import Found
from tutor.solver.plane import PlaneWorking
from tutor.working.displacements.sought import asked_displacement, is_worked_downward
from tutor.working.ends.apart import Apart
from tutor.working.ends.movements import require_equal
from tutor.working.ends.steps import Movements
from tutor.working.method import DisplacementMethod
from tutor.working.primary.core import CoreSolution
from tutor.working.results.diagram_steps import Diagrams
from tutor.working.results.steps import BarForces
from tutor.working.writing.names import Names
from tutor.working.writing.subjects import subject_of


def _on_the_left(half: Half, asked: Displacement) -> tuple[Displacement, int]:
    """The displacement of the half that is equal or opposite to it, and which of the two."""
    assert isinstance(asked.place, Joint)
    if half.side(asked.place) <= 0:
        return asked, 1
    return Displacement(half.mirror.joints[asked.place], asked.axis), half.parity * (1 if asked.axis == "y" else -1)


def _movements(problem: Problem, half: Half) -> list[Displacement]:
    """Those of the joints' displacements that are asked for, and that the half's own unknowns may give."""
    if not problem.solving_methods or not all(isinstance(each, DisplacementMethod) for each in named_methods(problem)):
        return []
    asked = (each.quantity for each in problem.requests if isinstance(each.quantity, Displacement))
    at_joints = (each for each in asked if isinstance(each.place, Joint) and not each.relative_to)
    return [each for each in at_joints if _on_the_left(half, each)[0].place in half.joints]


def halves_of(problem: Problem, names: Names, counted: Sequence[Component]) -> list[tuple[Half, Problem]]:
    """Each half that anything acts on. Raises Inapplicable if the structure is not symmetric."""
    mirror, found = Mirror(problem), []
    for parity in (SYMMETRIC, ANTISYMMETRIC):
        half = Half(mirror, parity, names, counted)
        loading = HalfLoading(half)
        own = replace(
            problem,
            structure=half.structure(),
            loads=tuple(loading.loads()),
            imposed=tuple(loading.imposed()),
            deformations=problem.deformations | ({"axial"} if "N" in counted else set()),
            procedure=replace(problem.procedure, symmetry=False),
            find=tuple(
                Request(str(i), 0, _on_the_left(half, each)[0]) for i, each in enumerate(_movements(problem, half))
            ),
            expect=(),
            design=None,
            whole=None,
            sum_of=(),
        )
        found += [(half, own)] if own.loads or own.imposed else []
    return found


def could_be_halved(problem: Problem) -> bool:
    """True if the structure is symmetric, and one half under one loading would solve it."""
    try:
        return len(halves_of(problem, Names(problem), ())) == 1
    except (Inapplicable, Refusal):
        return False


def _bends_nothing(core: CoreSolution) -> bool:
    """True if only forces act, on joints, and members that keep their lengths carry them to the supports."""
    problem, portions = core.problem, core.primary.portions.all
    if problem.imposed or problem.structure.bars or "N" in core.primary.counted or core.primary.loading.on_member:
        return False
    on_springs = any(core.final.value(held) for held in problem.structure.restraints if held.stiffness)
    only_forces = all(isinstance(load, Force) for load in problem.loads)
    return only_forces and not on_springs and not any(core.final.along(portion, "M") for portion in portions)


class SymmetricWorking(PlaneWorking):
    @cached_property
    def found(self) -> Found:
        problem, line = self.problem, self.problem.line("symmetry")
        self._refuse_what_a_half_lacks()
        try:
            halves = halves_of(problem, self.names, self.core.primary.counted)
        except Inapplicable as error:
            raise Refusal(
                f"`symmetry` does not apply here: {error}.",
                "Remove it, or make the two sides match about a vertical axis.",
                line,
            ) from None
        if not halves:
            raise Refusal("`symmetry` leaves no load on either half.", "Remove it.", line)
        steps: list[Step] = [axis_step(halves, self.names)]
        solved, shifts, named = [], [], set(self.names.points)
        for half, own in halves:
            working = self._working_of(half, own)
            unbent = len(halves) > 1 and not working.by_forces and _bends_nothing(working.core)
            steps.append(replace(half_step(half, working.names, is_one_of_two=len(halves) > 1), unbent=unbent))
            found = None if working.by_forces else working.found
            own_steps = list(found.steps if found else self._by_forces(working))
            steps += [step for step in own_steps if not isinstance(step, Movements) and not unbent]
            shifts.append(self._shifts(half, own_steps))
            solved.append(SolvedHalf(half, working.core.final, found.forces if found else None))
        for cut in self.names.points.keys() - named:  # the whole structure has no use for them
            self.names.reserved.add(self.names.points.pop(cut))
        self.names.new_places()
        whole = WholeForces(solved, self.names)
        moments = list(whole.moments)
        if whole.by_forces:  # only those that the reactions and the bars leave undecided
            enough = Apart(self.core, [*whole.rows, *moments]).enough
            moments = [force for force in moments if force in enough]
        forces = whole.take(moments)
        pairs = [(value, self.core.final.value(force)) for force, value in forces.items()]
        require_equal(pairs, self.names.signs, "The sum of the halves")
        moved = {
            asked: self._moved_by([each[asked] for each in shifts], asked)
            for asked in shifts[0]
            if all(asked in each for each in shifts)
        }
        steps.append(whole.step())
        steps += (
            [Movements(tuple(subject_of(each, self.names) for each in moved), tuple(moved.values()))] if moved else []
        )
        return Found(steps, forces, moved)

    def _shifts(self, half: Half, steps: Sequence[Step]) -> dict[Displacement, Line]:
        """What one half adds to each displacement that is asked for."""
        first = next((step for step in steps if isinstance(step, Movements)), None)
        lines, found = {line.symbol: line for line in first.lines} if first else {}, {}
        for asked in _movements(self.problem, half):
            twin, sign = _on_the_left(half, asked)
            if line := lines.get(subject_of(twin, self.names).symbol):
                found[asked] = (
                    line if twin is asked else replace(line, value=line.number * sign, working=(), formula=None)
                )
        return found

    def _moved_by(self, shares: Sequence[Line], asked: Displacement) -> Line:
        first, value = shares[0], total(line.number for line in shares)
        assert first.sense is not None
        positive = first.sense.positive
        true = asked_displacement(self.core, asked).true
        turned = is_worked_downward(asked) or positive == "clockwise"
        require_equal([(value, -true if turned else true)], self.names.signs, "A half's displacement")
        if len(shares) > 1:
            first = replace(first, formula=None, working=(plus(line.value for line in shares if line.value),))
        return replace(
            first,
            symbol=subject_of(asked, self.names).symbol,
            value=value,
            sense=self.names.sense(positive, value),
            also=self.problem.units.small_length(value) if asked.axis != "m" else None,
        )

    @property
    def by_forces(self) -> bool:
        return False

    def _refuse_what_a_half_lacks(self) -> None:
        problem = self.problem
        for method in self.chosen:
            if not isinstance(method, DisplacementMethod) and not getattr(method, "finds_flexibilities", False):
                cause = f"`symmetry` goes with the force and displacement methods, and not with `{method.name}`."
                raise Refusal(cause, "Remove it, or change `method`.", problem.line("symmetry"))
        for key in ("redundants", "reciprocal"):
            if getattr(problem, key):
                raise Refusal(
                    f"`{key}` is about the whole structure, and `symmetry` solves a half.",
                    "Remove one of the two.",
                    problem.line(key),
                )
        for request in problem.requests:
            asked = request.quantity
            if isinstance(asked, Coefficient | StiffnessEntry) or (isinstance(asked, AtEnd) and asked.name == "DF"):
                cause = f"{request.text} is about the whole structure, and `symmetry` solves a half."
                raise Refusal(cause, "Remove one of the two.", request.line)

    def _working_of(self, half: Half, problem: Problem) -> PlaneWorking:
        names = self.names.on(problem)
        names.reserved = {*self.names.points.values(), *(joint.name for joint in self.problem.structure.joints)}
        for point, letter in self.names.points.items():
            if isinstance(place := half.place(point), Point):
                names.points[place] = letter
        names.new_places()
        working = PlaneWorking(problem, Equilibrium(problem.structure, problem.signs), names, whole=self.core.primary)
        working.core.keep_no_symbols()
        return working

    def _by_forces(self, working: PlaneWorking) -> Iterator[Step]:
        """As far as its final forces, with no diagram."""
        counts, primary = Counts(working.problem.structure), working.core.primary
        count = static_count(counts, working.names, in_parts=False)
        yield transverse_count(counts, working.names, ()) if primary.idle else count
        for step in working.steps({}):
            if isinstance(step, Diagrams):
                yield replace(step, panels=(), free_bodies=(), crossings=(), jumps=(), loading=None)
            elif isinstance(step, BarForces):
                yield replace(step, panels=())
            elif step.topic not in ("check", "data"):
                yield step
