"""A determinate structure with one force released, and the movement that this allows."""

from typing import cast

from tutor.errors import Inapplicable
from tutor.mechanics.core.equilibrium import Redundant, ReleasedReaction, force_at, shares_of
from tutor.mechanics.frames.linkage import Linkage
from tutor.problem.model.quantities import InternalForce, Reaction
from tutor.problem.model.structure import Axis, Structure
from tutor.working.primary.structure import PrimaryStructure


def released_force(quantity: Reaction | InternalForce, structure: Structure) -> Redundant | None:
    """None for a reaction that is not the force of any one restraint."""
    if isinstance(quantity, InternalForce):
        return force_at(quantity.sections[0], quantity.component)
    shares = shares_of(quantity, structure) if quantity.axis != "resultant" else []
    return ReleasedReaction(shares[0][0], cast(Axis, quantity.axis), shares[0][1]) if len(shares) == 1 else None


def unit_movement(primary: PrimaryStructure, force: Redundant) -> Linkage:
    """The movement in which the released force, if it is positive, does one unit of work for each unit of its size."""
    if primary.equilibrium.in_self_stresses(force):
        raise Inapplicable("statics alone does not give a horizontal force in a beam that is held at both ends")
    linkage = Linkage(primary.equilibrium, [force], primary.signs)
    linkage.scale(-linkage.gap(force).reciprocal())
    return linkage
