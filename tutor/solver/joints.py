"""Runs the displacement methods, checks what they find, and gives the quantities that are theirs."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from tutor import units
from tutor.algebra import Number
from tutor.errors import Inapplicable, Refusal
from tutor.log.arithmetic import negated
from tutor.log.formula import Line, Name
from tutor.log.records import records
from tutor.log.step import Step
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.frames.skeleton import Beam
from tutor.methods import registry
from tutor.problem.model.quantities import AtEnd, Displacement, Request, StiffnessEntry
from tutor.problem.model.structure import Release
from tutor.solver.applicability import method_refusal, obstacle_to
from tutor.working.ends import standard
from tutor.working.ends.apart import Apart
from tutor.working.ends.check import joint_check
from tutor.working.ends.model import turn_of
from tutor.working.ends.movements import require_equal
from tutor.working.ends.steps import Sways
from tutor.working.method import DisplacementMethod
from tutor.working.primary.core import CoreSolution
from tutor.working.results.bar_forces import BarForcesWriter
from tutor.working.results.checks import equilibrium_check
from tutor.working.results.diagrams import DiagramsWriter
from tutor.working.results.reactions import ReactionsWriter
from tutor.working.results.readings import Reader
from tutor.working.results.steps import BarForces, Reactions, Reading
from tutor.working.writing.agreement import agreement
from tutor.working.writing.names import Names, span_of
from tutor.working.writing.subjects import subject_of


class Found(NamedTuple):
    """`forces` and `moved` are what the `steps` have given. `moments` are each method's end moments."""

    steps: Sequence[Step]
    forces: Mapping[Unknown, Number]
    moved: Collection[Displacement] = ()
    moments: Mapping[str, Sequence[Line]] = {}


def by_joints(core: CoreSolution, methods: Sequence[DisplacementMethod]) -> Found:
    """Each method in turn. The statics that follows starts from the forces of the first."""
    steps: list[Step] = []
    forces: dict[Unknown, Number] = {}
    moved: set[Displacement] = set()
    moments = {}
    for method in methods:
        try:
            worked = method.work(core, tuple(steps))
        except Inapplicable as error:
            raise method_refusal(method.name, str(error), core.primary) from None
        pairs = [(value, core.final.value(force)) for force, value in worked.forces.items()]
        require_equal(pairs, core.names.signs, f"`{method.name}`")
        steps += worked.steps
        forces = forces or dict(worked.forces)
        moved.update(worked.moved)
        moments[method.name] = worked.moments
    return Found(steps, forces, moved, moments)


def moments_agree(core: CoreSolution, found: Found, by_forces: Iterable[str] = ()) -> Iterator[Step]:
    """The end moments of each method side by side, with those that the final moments of the others give."""
    results = {name: list(lines) for name, lines in found.moments.items() if lines}
    turn, final = turn_of(core.problem), []
    for beam in core.structure.beams:
        for joint, sign in ((beam.start, turn), (beam.end, -turn)):
            value = core.final.value(Release(beam.end_section(joint), "M")) * sign
            final.append(Line(Name("M", (joint.name, beam.other_end(joint).name)), value))
    results |= dict.fromkeys(by_forces, final) if results else {}
    if len(results) > 1 and (step := agreement(results, core.names)).table.rows and step.table.columns[1:]:
        yield replace(step, end_moments=core.problem.handout.page.end_moments, of_forces=bool([*by_forces]))


class FinalStatics:
    """The reactions and diagrams, from forces that a displacement method or symmetry has given.

    Where a unit load is still to come, `core` is a primary structure that can carry one.
    """

    def __init__(self, core: CoreSolution, known: Collection[Unknown], *, for_a_unit_load: bool) -> None:
        self.whole, apart = core, Apart(core, known)
        self.axial = apart.axial_shares()
        self.core = apart.as_a_primary() if for_a_unit_load else apart.by_members()
        step = ReactionsWriter(self.core).step()
        # Its formula would have the bending moment under the name that the end moment has here.
        self.reactions: Reactions = replace(
            step,
            tied=tuple(replace(line, formula=None) for line in step.tied),
            from_ends=True,
            as_redundants=tuple(map(core.names.subject, self.core.primary.redundants)),
        )

    def steps(self) -> Iterator[Step]:
        core, reactions = self.core, self.reactions
        yield from [self.axial] if self.axial else ()
        if reactions.solved or reactions.tied or reactions.zero or reactions.as_redundants:
            yield reactions
        if core.structure.beams:
            yield DiagramsWriter(core).step()
        else:
            panels = BarForcesWriter(core).truss_panels()
            yield BarForces((), None, (), (), panels, tuple(map(span_of, core.doubtful_cables)))

    def check(self, found: Found, method: DisplacementMethod | None) -> Step:
        """The joints would balance whatever the sway, so a frame that sways is checked as a whole."""
        if method and not self.whole.problem.procedure.symmetry and (own := method.check(self.whole)):
            return own
        sways, core = any(records(tuple(found.steps), Sways)), self.core
        positive = method.positive_moments or core.problem.handout.page.end_moments if method else ""
        at_a_joint = joint_check(core, found.forces, positive) if method and not sways else None
        return at_a_joint or equilibrium_check(core, self.reactions.solved, sways=sways)


def stiffness_unit(entry: StiffnessEntry, names: Names) -> str:
    """A force or a moment, for each unit of length or each radian."""
    action = units.MOMENT if entry.row.axis == "m" else units.FORCE
    return names.ratio_unit(action, units.PURE if entry.column.axis == "m" else units.LENGTH)


def read_at_joints(
    final: CoreSolution, core: CoreSolution, found: Found | None, request: Request
) -> tuple[Number, Reading | None]:
    """An end moment, a fixed-end moment, a distribution factor or an entry of K, with its box if it has none yet."""
    asked, names, turn = request.quantity, core.names, turn_of(core.problem)
    assert isinstance(asked, AtEnd | StiffnessEntry)
    subject, earlier = subject_of(asked, names), list(records(tuple(found.steps if found else ()), Line))
    if isinstance(asked, AtEnd) and asked.name == "Mend":
        return _end_moment(final, asked, found, earlier)
    if isinstance(asked, AtEnd) and asked.name == "FEM":
        line = _fixed_end_moment(core, request, asked)
        value, line = (
            line.number * turn,
            replace(line, sense=names.sense(core.problem.handout.page.end_moments, line.number)),
        )
    else:
        line = _from_a_method(core, request, asked)
        value = line.number
        line = replace(line, unit=stiffness_unit(asked, names)) if isinstance(asked, StiffnessEntry) else line
    is_shown = any(each.symbol == subject.symbol and each.value == line.value for each in earlier)
    return value, Reading(
        subject, replace(line, symbol=subject.symbol, working=() if is_shown else line.working, boxed=True)
    )


def _end_moment(
    core: CoreSolution, asked: AtEnd, found: Found | None, earlier: Sequence[Line]
) -> tuple[Number, Reading | None]:
    names, section = core.names, asked.member.end_section(asked.joint)
    subject, sign = subject_of(asked, names), 1 if asked.joint is asked.member.start else -1
    value = core.final.value(Release(section, "M")) * sign
    if any(line.symbol == subject.symbol and line.boxed for line in earlier):
        return value, None
    line = Line(subject.symbol, value, unit=names.unit(units.MOMENT), sense=names.sense("clockwise", value), boxed=True)
    if not value or (found and Release(section, "M") in found.forces):
        return value, Reading(subject, line)
    reading = Reader(core).at_a_section(Reading(subject, line), Release(section, "M"))
    working = tuple(stage if sign > 0 else negated(stage) for stage in reading.line.working)
    is_true = core.final.value(Release(asked.member.end_section(asked.joint, inside=True), "M")) * sign == value
    return value, replace(reading, line=replace(reading.line, working=working if is_true else ()))


def _fixed_end_moment(core: CoreSolution, request: Request, asked: AtEnd) -> Line:
    member, primary = asked.member, core.primary
    if "M" in member.varies_in or "V" in primary.counted:
        cause = f"{request.text} has no standard formula, since the member tapers or shears."
        raise Refusal(cause, "Use `method: stiffness`, whose page has the fixed-end forces.", request.line)
    try:
        shares = standard.clamped(Beam((member,)), primary.loading, core.problem.imposed, turn_of(core.problem))
    except Inapplicable as error:
        raise Refusal(f"{request.text} cannot be given: {error}.", "Remove it.", request.line) from None
    own = shares.first if asked.joint is member.start else shares.last
    return replace(standard.summed(Name("M"), own, core.names.unit(units.MOMENT)), uses=())


def _from_a_method(core: CoreSolution, request: Request, asked: AtEnd | StiffnessEntry) -> Line:
    """From the first method that has such a quantity."""
    reason = "no method that applies here has it"
    for method in map(registry.method, (*core.problem.solving_methods, *registry.METHODS)):
        try:
            applies = not obstacle_to(method, core.primary)
            if applies and isinstance(method, DisplacementMethod) and (line := method.own_quantity(core, asked)):
                return line
        except Inapplicable as error:
            reason = str(error)
    raise Refusal(f"{request.text} cannot be given: {reason}.", "Remove it, or correct it.", request.line)
