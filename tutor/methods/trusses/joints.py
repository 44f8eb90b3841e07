"""The method of joints, and the method of sections."""

from collections.abc import Sequence
from itertools import groupby

from tutor.errors import Inapplicable
from tutor.log.truss_steps import Joints, Sections, ZeroForce
from tutor.mechanics.equilibrium import bar_force
from tutor.mechanics.statics import Solve
from tutor.mechanics.truss_sections import Cut
from tutor.mechanics.truss_statics import Idle
from tutor.methods.trusses.free_bodies import TrussWriter
from tutor.methods.writing.names import span_of
from tutor.problem.structure import Member, Release


def by_joints(writer: TrussWriter, *, remaining: bool = False) -> Joints:
    """Goes on from whatever is known. A section opens a truss that has no joint to start from."""
    truss, bodies, last = writer.truss, [], None
    zero = tuple(map(_zero_force, truss.inspect()))
    used: list[Solve] = []
    while not truss.is_solved:
        if last := truss.next_joint(last):
            body, solves = writer.joint(last)
            used += solves
        else:
            body = writer.opening()
        bodies.append(body)
    return Joints(zero, tuple(bodies), writer.spare(used), remaining)


def _zero_force(idle: Idle) -> ZeroForce:
    reason = "pair" if len(idle.bars) > 1 else "line" if idle.others or idle.loaded else "alone"
    bars, others, earlier = (tuple(map(span_of, each)) for each in (idle.bars, idle.others, idle.idle))
    return ZeroForce(idle.joint.name, bars, reason, others, idle.loaded, earlier)


def cuts_for(writer: TrussWriter, wanted: Sequence[Member]) -> list[Cut]:
    """In the order in which they are solved, with any that are needed on the way."""
    finder, values = writer.finder, writer.truss.values
    cuts: list[Cut] = []
    while missing := [bar for bar in wanted if bar_force(bar) not in values]:
        through_last = (finder.for_bar(bar) for bar in missing if cuts and bar in cuts[-1].bars)
        cut = next((c for c in through_last if c and c.body.elements == cuts[-1].body.elements), None)
        cut = cut or finder.for_bar(missing[0]) or finder.toward(missing)
        if cut is None:
            raise Inapplicable(f"no section, or series of sections, leaves {missing[0].name} as the only unknown")
        finder.take(cut)
        cuts.append(cut)
    needed, kept = {bar_force(bar) for bar in wanted}, list[Cut]()
    for cut in reversed(cuts):
        if cut.solve.unknowns[0] in needed:
            needed |= {
                a.unknown
                for a in cut.body.actions
                if isinstance(a.unknown, Release) and cut.solve.balances[0].coefficient(a)
            }
            kept.insert(0, cut)
        else:
            del values[cut.solve.unknowns[0]]
    return kept


def by_sections(writer: TrussWriter, wanted: Sequence[Member]) -> Sections:
    kept = cuts_for(writer, wanted)
    needed = {cut.solve.unknowns[0] for cut in kept}
    bodies = tuple(writer.section(list(alike)) for _, alike in groupby(kept, key=lambda cut: cut.body.elements))
    helpers = (bar for bar in writer.structure.bars if bar_force(bar) in needed and bar not in wanted)
    return Sections(bodies, tuple(map(span_of, helpers)))
