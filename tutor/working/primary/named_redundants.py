"""The redundants that a file names: turns them into releases, or refuses them with a set that works."""

from collections.abc import Sequence
from itertools import chain

from tutor.errors import Refusal
from tutor.mechanics.core.equilibrium import Equilibrium, Redundant, ReleasedReaction, bar_force, shares_of
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.stability import mechanisms
from tutor.problem.model.quantities import InternalForce, Reaction, Request
from tutor.problem.model.structure import Release, Section, Structure
from tutor.working.primary.choice import Preferences, first_safe
from tutor.working.primary.instability import describe


def as_releases(requests: Sequence[Request], structure: Structure, loading: Loading) -> list[Redundant]:
    """The redundants that the file names, as forces to release."""
    forces = [request.quantity for request in requests if isinstance(request.quantity, InternalForce)]
    # Forces at one point share one cut, on the side that any of them names.
    named_sides = {force.sections[0] for force in forces if len(force.sections) == 1}
    releases: list[Redundant] = []
    for request in requests:
        quantity = request.quantity
        if isinstance(quantity, Reaction):
            releases.append(_reaction(request, quantity, structure))
            continue
        assert isinstance(quantity, InternalForce)
        section = next((s for s in quantity.sections if s in named_sides), quantity.sections[0])
        member = section.member
        if len(quantity.sections) > 2:
            raise not_one_value(request, quantity)
        if not member.bends:
            releases.append(bar_force(member))
        elif loading.point_loads(section):
            releases.append(Release(section, quantity.component))
        else:
            cut = member.end_section(section.joint) if section.joint else Section(member, section.at, False)
            releases.append(Release(cut, quantity.component))
    return releases


def not_one_value(request: Request, force: InternalForce) -> Refusal:
    """The refusal of a force that has two values at the place named."""
    where = "changes along the member" if force.whole_member else "is not the same on each side"
    return Refusal(
        f"{request.text} is not one value: it {where}.", f"Write {' or '.join(force.spellings)}.", request.line
    )


def _reaction(request: Request, reaction: Reaction, structure: Structure) -> ReleasedReaction:
    held, shares = structure.restraints_at[reaction.joint], shares_of(reaction, structure)
    if len(shares) != 1 or reaction.axis == "resultant":
        names = " or ".join(spelling(ReleasedReaction.of(restraint)) for restraint in held)
        cause = "is shared by a roller and a spring" if shares else "is not a reaction that the support gives"
        raise Refusal(f"The redundant {request.text} {cause}.", f"The support there has {names}.", request.line)
    return ReleasedReaction(shares[0][0], reaction.axis, shares[0][1])


def spelling(force: Redundant) -> str:
    """How a file would name it."""
    if isinstance(force, ReleasedReaction):
        return f"R{force.axis}({force.restraint.joint.name})"
    section = force.section
    if not section.member.bends:
        return f"N({section.member.name})"
    return f"{force.component}({section.member.name}@{section.joint.name if section.joint else section.at})"


def check_redundants(
    requests: Sequence[Request],
    named: Sequence[Redundant],
    idle: Sequence[Redundant],
    equilibrium: Equilibrium,
    preferences: Preferences,
) -> None:
    """Refuses the file's redundants unless they leave a stable, determinate structure."""
    degree, line = len(equilibrium.self_stresses) - len(idle), requests[0].line
    safe = first_safe(equilibrium, ((force,) for force in named), idle)
    if len(safe) == len(named) == degree:
        return
    if not degree:
        raise Refusal("The structure is statically determinate, so it has no redundant.", "Remove `redundants`.", line)
    texts = {id(force): request.text for force, request in zip(named, requests, strict=True)}
    alike = preferences.reactions() if all(isinstance(force, ReleasedReaction) for force in named) else ()
    working = [*safe, *first_safe(equilibrium, chain(alike, preferences.usual()), [*idle, *safe])]
    listed = ", ".join(texts.get(id(force)) or spelling(force) for force in working)
    remedy = f"This set works: `redundants: [{listed}]`. Or leave `redundants` out, and they are chosen for you."
    if len(named) != degree:
        count = f"{len(named)} redundant{'s are' if len(named) > 1 else ' is'} named"
        raise Refusal(f"{count}, but the structure is indeterminate to degree {degree}.", remedy, line)
    index = next(i for i, force in enumerate(named) if not any(force is kept for kept in safe))
    if named[index] in (*named[:index], *equilibrium.structure.releases):
        raise Refusal(f"The redundant {requests[index].text} is released twice.", remedy, requests[index].line)
    mechanism = mechanisms(equilibrium, [*idle, *named[: index + 1]])[0]
    cause = f"Releasing {requests[index].text} leaves an unstable primary structure: {describe(mechanism)}."
    raise Refusal(cause, remedy, requests[index].line)
