"""Müller-Breslau's shapes: how a structure moves when one force is released and driven through a unit movement."""

from collections.abc import Iterable

from tutor.algebra import total
from tutor.mechanics.core.deflected import Deflections, Trace, pieces_of, traces
from tutor.mechanics.core.equilibrium import Redundant
from tutor.mechanics.core.primary import Primary
from tutor.mechanics.core.stability import mechanisms
from tutor.mechanics.core.state import State
from tutor.mechanics.moving.influence import Influence


def released_shape(influence: Influence, force: Redundant, others: Iterable[Redundant]) -> list[Trace]:
    """`others` are releases that, with this one, leave a primary structure.

    There is no shape if the movement would have to stretch a beam that cannot stretch.
    """
    primary, compatibility, drawn = influence.primary, influence.compatibility, influence.signs.drawn
    equilibrium, shares = primary.equilibrium, [unit.value(force) for unit in primary.unit_cases]
    if not equilibrium.in_self_stresses(force):
        weights = mechanisms(equilibrium, [force])[0].weights
        scale = drawn(weights[len(equilibrium.rows)])
        unstrained = State.unloaded(equilibrium)
        pieces = {m: list(pieces_of(m, unstrained, [force], ())) for m in primary.structure.members}
        return traces(equilibrium, [force], {i: drawn(weight) / scale for i, weight in weights.items()}, pieces)
    for equation in compatibility.axial_equations:
        if total(factor * shares[i] for i, factor in equation.combination.items()):
            return []
    axial = compatibility.axial
    sizes = (total(c * shares[j] for j, c in enumerate(row) if j not in axial) for row in influence.inverse)
    state = State.unloaded(equilibrium).plus(zip(sizes, primary.unit_cases, strict=True))
    return (
        Deflections(Primary(equilibrium, [force, *others]), compatibility.counted).shape(state) if any(shares) else []
    )
