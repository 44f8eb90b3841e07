"""Hands a solution's values to the second solver, and compares the working of its influence lines with their values."""

from collections.abc import Iterable, Mapping

from tutor.algebra import ZERO, Number, total
from tutor.checking.claims import Checked, Claims, SelfStress, check
from tutor.errors import CheckError
from tutor.log.arithmetic import is_arithmetic, value_of
from tutor.log.formula import Line
from tutor.log.records import records
from tutor.log.step import Step
from tutor.mechanics.core.state import State
from tutor.problem.model.structure import COMPONENTS, Member, Release
from tutor.working.primary.core import CoreSolution
from tutor.working.writing.names import Names


def verify(core: CoreSolution, answers: Mapping[str, Number]) -> None:
    """The reactions, the forces at one end of every member, the flexibilities, and all that was asked for."""
    problem, state = core.problem, core.final
    values: list[tuple[Checked, Number]] = [(each, state.value(each)) for each in problem.structure.restraints]
    for member in problem.structure.members:
        section = member.end_section(member.start)
        values += [
            (Release(section, c), state.value(Release(section, c))) for c in (COMPONENTS if member.bends else ("N",))
        ]
    for request in problem.requests:
        if isinstance(request.quantity, Checked) and request.text in answers:
            values.append((request.quantity, answers[request.text]))
    check(Claims(problem, core.primary.counted, core.names.definitions, values, _self_stress(core)))


def _self_stress(core: CoreSolution) -> SelfStress | None:
    """The unit cases in unequal shares cᵢ, whose energy is half of Σ cᵢ fᵢⱼ cⱼ."""
    primary = core.primary
    if not primary.degree:
        return None
    shares = [Number.of(1 + index % 7) for index in range(primary.degree)]
    state = State.unloaded(primary.equilibrium).plus(zip(shares, primary.unit_cases, strict=True))
    rows = zip(shares, core.compatibility.flexibility, strict=True)
    work = total(share * total(f * other for f, other in zip(row, shares, strict=True) if f) for share, row in rows)
    structure = core.structure
    ends = {member: _at_the_far_end(state, member) for member in structure.members}
    return SelfStress(ends, {restraint: state.value(restraint) for restraint in structure.restraints}, work)


def _at_the_far_end(state: State, member: Member) -> tuple[Number, Number, Number]:
    if not member.bends:
        return state.tension(member), ZERO, ZERO
    N, V, M = (force(member.length) for force in state.forces(member.end_section(member.end)))
    return N, V, M


def verify_working(steps: Iterable[Step], names: Names) -> None:
    """Each stage of a worked line that has only numbers in it must come to the line's value."""
    definitions = {name: value for name, value in names.definitions.items() if name != names.position}
    for line in records(tuple(steps), Line):
        for stage in filter(is_arithmetic, line.working) if isinstance(line.value, Number) else ():
            if (difference := value_of(stage) - line.number) and difference.substituted(definitions):
                raise CheckError("The working of an influence line does not come to its value.")
