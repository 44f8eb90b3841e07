"""What every method needs of a primary structure: its figure, and the forces that virtual work will use."""

from collections.abc import Iterable

from tutor.log.drawing import Drawing
from tutor.mechanics.core.equilibrium import ReleasedReaction, bar_force, restraints_among
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.core.primary import Primary
from tutor.problem.model.loads import Settlement
from tutor.problem.model.structure import Component, Release
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.writing.names import Names


def primary_outline(primary: Primary, names: Names) -> Drawing:
    """A spare horizontal reaction is drawn as released only where its support is changed anyway."""
    changed = {restraint.joint for restraint in restraints_among(primary.redundants)}
    ends = (force.section.joint for force in primary.redundants if isinstance(force, Release))
    changed |= {joint for joint in ends if joint and len(names.structure.beams_at(joint)) == 1}
    idle = [force for force in primary.idle if isinstance(force, ReleasedReaction) and force.restraint.joint in changed]
    sketches = Sketches(names)
    outline = sketches.outline([*primary.redundants, *idle])
    cuts = [force.section for force in primary.redundants if isinstance(force, Release) and force.section.member.bends]
    return sketches.with_points(outline, cuts)


def needed_forces(primary: PrimaryStructure, components: Iterable[Component], *, virtual: bool = True) -> set[Unknown]:
    """What statics must give before a state's share of virtual work can be written down."""
    settling = {action.joint for action in primary.problem.imposed if isinstance(action, Settlement) and virtual}
    needed = primary.portions.unknowns_behind(primary.portions.all, components)
    needed |= {r for r in primary.structure.restraints if r.stiffness is not None or (r.joint in settling)}
    return needed | set(map(bar_force, primary.structure.bars))


def virtual_components(primary: PrimaryStructure) -> list[Component]:
    """A virtual axial force also does work on a beam that is heated or does not fit."""
    stretched = any(not isinstance(a, Settlement) and a.member.bends for a in primary.problem.imposed)
    return [*primary.counted, "N"] if stretched and "N" not in primary.counted else primary.counted
