"""What a solution says, and the comparison of that with the second solver."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import localcontext

from msgspec import Struct

from tutor import units
from tutor.algebra import Number, Signs
from tutor.algebra.evaluation import Sample
from tutor.checking.assembly import PRECISION
from tutor.checking.load_case import LoadCase
from tutor.checking.model import Model
from tutor.checking.values import Values
from tutor.errors import CheckError
from tutor.problem.model import quantities as asked
from tutor.problem.model.problem import Problem
from tutor.problem.model.structure import Component, Member, Release, Restraint

Checked = Restraint | Release | asked.Response | asked.Extreme | asked.ExtremeDisplacement | asked.StrainEnergy

TOLERANCE = 1e-6


class SelfStress(Struct, frozen=True):
    """Forces that need no load, and twice their strain energy by the flexibility coefficients."""

    ends: Mapping[Member, tuple[Number, Number, Number]]  # N, V and M at each member's far end
    reactions: Mapping[Restraint, Number]
    work: Number


class Claims(Struct, frozen=True):
    """`definitions` are the values of the symbols that the working brings in."""

    problem: Problem
    counted: Sequence[Component]
    definitions: Mapping[str, Number]
    values: Sequence[tuple[Checked, Number]]
    self_stress: SelfStress | None = None


def samples_of(signs: Signs, *, every: bool) -> list[Sample]:
    """The values of the figures, and others that are spread widely. A formula that rests on no order needs only one."""
    spread = [sample for sample in signs.samples if sample != signs.drawing]
    return [signs.drawing, *(spread if every else spread[:1])]


def require(agrees: bool, what: str, claimed: float, found: float) -> None:
    """Raises CheckError unless the two solvers agree."""
    if not agrees:
        raise CheckError(f"A second solver disagrees about {what}: it finds {found:.8g}, and not {claimed:.8g}.")


def check(claims: Claims) -> None:
    """Solves the problem again by stiffness, and raises CheckError if any claim differs."""
    problem = claims.problem
    has_extremes = any(isinstance(each, asked.Extreme | asked.ExtremeDisplacement) for each, _ in claims.values)
    for sample in samples_of(problem.signs, every=has_extremes):
        with localcontext(PRECISION):
            model = Model(problem.structure, claims.counted, Values(sample, claims.definitions))
            case = LoadCase(model, (*problem.loads, *problem.imposed))
            for quantity, value in claims.values:
                claimed, found = model.values(value), measured(case, quantity)
                require(
                    abs(claimed - found) <= TOLERANCE * usual_size(case, quantity), _named(quantity), claimed, found
                )
            if claims.self_stress:
                claimed, found = model.values(claims.self_stress.work), sum(_work(model, claims.self_stress))
                noise = (
                    1e-12
                    * model.stiffest
                    * max(abs(model.values(f)) for end in claims.self_stress.ends.values() for f in end) ** 2
                )
                agrees = abs(claimed - found) <= TOLERANCE * found + noise / min(model.shortest, 1) ** 2
                require(agrees, "the flexibility coefficients", claimed, found)


def measured(case: LoadCase, quantity: Checked) -> float:
    """The second solver's value of a quantity."""
    match quantity:
        case Restraint() | Release():
            return case.force(quantity)
        case asked.Reaction():
            return case.reaction(quantity)
        case asked.InternalForce(component, sections):
            return case.force(Release(sections[0], component))
        case asked.Displacement():
            return case.displacement(quantity)
        case asked.StrainEnergy():
            return case.energy()
    return case.extreme(quantity)


def usual_size(case: LoadCase, quantity: Checked) -> float:
    """What a difference in this quantity is judged against."""
    if isinstance(quantity, asked.StrainEnergy):
        return case.usual_force * case.usual_movement
    if isinstance(quantity, asked.Displacement | asked.ExtremeDisplacement):
        return case.usual_movement / (case.model.shortest if quantity.axis == "m" else 1)
    if isinstance(quantity, Restraint | Release):
        is_moment = quantity.axis == "m" if isinstance(quantity, Restraint) else quantity.component == "M"
    else:
        is_moment = asked.dimension_of(quantity) == units.MOMENT
    return case.usual_force * (case.model.longest if is_moment else 1)


def _work(model: Model, stress: SelfStress) -> Iterator[float]:
    for member, forces in stress.ends.items():
        N, V, M = map(model.values, forces)
        element = model.members[member].element
        yield 2 * element.energy((N, -V, M), ())
        for joint, at in ((member.start, 0.0), (member.end, element.length)):
            if spring := model.hinge_springs.get((member, joint)):
                yield element.forces((N, -V, M), (), at)[2] ** 2 / float(spring.stiffness)
    for restraint, force in stress.reactions.items():
        yield model.values(force) ** 2 / float(model.supports[restraint].stiffness)


def _named(quantity: Checked) -> str:
    if isinstance(quantity, Restraint | asked.Reaction):
        return f"the reaction at {quantity.joint.name}"
    if isinstance(quantity, Release):
        return f"{quantity.component} in {quantity.section.member.name}"
    if isinstance(quantity, asked.InternalForce):
        return f"{quantity.component} in {quantity.sections[0].member.name}"
    if isinstance(quantity, asked.Extreme | asked.ExtremeDisplacement):
        return "an extreme value"
    return "a displacement" if isinstance(quantity, asked.Displacement) else "the strain energy"
