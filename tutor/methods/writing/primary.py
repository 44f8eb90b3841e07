"""What every method needs of a primary structure: its figure, and the forces that virtual work will use."""

from collections.abc import Iterable

from tutor.log.drawing import Drawing
from tutor.mechanics.equilibrium import ReleasedReaction, bar_force, restraints_among
from tutor.mechanics.free_bodies import Unknown
from tutor.mechanics.primary import Primary
from tutor.methods.analysis import Analysis
from tutor.methods.writing.names import Names
from tutor.methods.writing.sketches import Sketches
from tutor.problem.loads import Settlement
from tutor.problem.structure import Component, Release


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


def needed_forces(analysis: Analysis, components: Iterable[Component], *, virtual: bool = True) -> set[Unknown]:
    """What statics must give before a state's share of virtual work can be written down."""
    settling = {action.joint for action in analysis.problem.imposed if isinstance(action, Settlement) and virtual}
    needed = analysis.portions.unknowns_behind(analysis.portions.all, components)
    needed |= {r for r in analysis.structure.restraints if r.stiffness is not None or (r.joint in settling)}
    return needed | set(map(bar_force, analysis.structure.bars))


def virtual_components(analysis: Analysis) -> list[Component]:
    """A virtual axial force also does work on a beam that is heated or does not fit."""
    stretched = any(not isinstance(a, Settlement) and a.member.bends for a in analysis.problem.imposed)
    return [*analysis.counted, "N"] if stretched and "N" not in analysis.counted else analysis.counted
