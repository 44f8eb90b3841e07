"""Writes down the free bodies of a determinate plane truss as they are solved."""

from collections.abc import Collection, Sequence
from itertools import count

from msgspec.structs import replace

from tutor.errors import CheckError
from tutor.log import shared
from tutor.log.formula import Line
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.core.statics import Solve
from tutor.mechanics.trusses.sections import Cut, SectionFinder
from tutor.mechanics.trusses.statics import TrussStatics
from tutor.problem.model.structure import Joint, Member, Restraint, Vector
from tutor.working.drawings.trusses import joint_figure, section_figure
from tutor.working.primary.core import CoreSolution
from tutor.working.tables.statics import StaticsWriter
from tutor.working.trusses.steps import Centre, FreeBody
from tutor.working.writing.names import span_of


class TrussWriter:
    def __init__(self, core: CoreSolution) -> None:
        self.core, self.names, self.structure = core, core.names, core.structure
        self.truss = TrussStatics(core.primary.statics)
        self.finder = SectionFinder(self.truss)
        self._centres: dict[Vector, Joint] = {}

    def _writer(self) -> StaticsWriter:
        return StaticsWriter(self.core.primary.statics, self.truss.state(), self.names)

    def joint(self, joint: Joint) -> tuple[FreeBody, list[Solve]]:
        solves, writer = self.truss.solve_joint(joint), self._writer()
        unknowns = [unknown for solve in solves for unknown in solve.unknowns]
        figure = joint_figure(self.names, solves[0].balances[0].body, unknowns, writer.state)
        return FreeBody(figure, (joint.name,), (), (), tuple(map(writer.in_full, solves))), solves

    def section(self, cuts: Sequence[Cut]) -> FreeBody:
        """Of equations of one free body, which have been solved."""
        body = cuts[0].body
        given = {a.unknown for cut in cuts for a in body.actions if cut.solve.balances[0].coefficient(a)}
        given -= {unknown for cut in cuts for unknown in cut.solve.unknowns}
        given |= {
            a.unknown for a in body.actions if isinstance(a.unknown, Restraint) and a.unknown in self.truss.values
        }
        drawn, solves = self.drawn(cuts, given)
        return replace(drawn, solved=tuple(map(self._writer().in_full, solves)))

    def drawn(self, cuts: Sequence[Cut], given: Collection[Unknown | None] = ()) -> tuple[FreeBody, list[Solve]]:
        """The free body with the forces that are not `given` named, and its equations with their centres named."""
        body, solves, centres = cuts[0].body, [], []
        for cut in cuts:
            (balance,) = cut.solve.balances
            if cut.meeting and balance.about:
                centres.append((self._centre(balance.about.position), cut.meeting))
                balance = replace(balance, about=centres[-1][0])
            solves.append(replace(cut.solve, balances=(balance,)))
        named = [action.unknown for action in body.actions if action.unknown and action.unknown not in given]
        return FreeBody(
            section_figure(self.names, body, named, self.truss.state(), centres),
            tuple(joint.name for joint in self.structure.joints if joint in body.elements),
            tuple(span_of(bar) for bar in self.structure.bars if bar in cuts[0].bars),
            tuple(self._located(centre, bars) for centre, bars in centres),
            (),
        ), solves

    def _centre(self, position: Vector) -> Joint:
        taken = {joint.name for joint in (*self.structure.joints, *self._centres.values())}
        name = next(name for number in count() if (name := f"O{number or ''}") not in taken)
        return self._centres.setdefault(position, Joint(name, position))

    def _located(self, centre: Joint, bars: Sequence[Member]) -> Centre:
        origin = min(self.structure.joints, key=lambda joint: abs(self.names.at(joint.position.minus(centre.position))))
        offset = centre.position.minus(origin.position)
        return Centre(centre.name, tuple(map(span_of, bars)), (offset.x, offset.y), origin.name)

    def opening(self) -> FreeBody:
        """A section, where no joint can be solved."""
        cut = self.finder.toward(self.structure.bars)
        if cut is None:
            raise CheckError("No joint and no section of the truss can be solved.")
        self.finder.take(cut)
        return self.section([cut])

    def spare(self, used: Sequence[Solve]) -> tuple[shared.Balance, ...]:
        """The equations of the joint that has most left to check."""
        writer, done = self._writer(), {(b.body, b.kind) for solve in used for b in solve.balances}
        unused = (
            [b for b in self.truss.balances(joint) if (b.body, b.kind) not in done] for joint in self.structure.joints
        )
        written = ([balance for balance, has_values in map(writer.balance, each) if has_values] for each in unused)
        return max(map(tuple, written), key=len)

    def results(self) -> list[Line]:
        """The bar forces found so far, checked against the core."""
        if any(self.core.final.value(force) != value for force, value in self.truss.values.items()):
            raise CheckError("A route to the bar forces disagrees with the equilibrium of the whole truss.")
        forces = (force for force in map(bar_force, self.structure.bars) if force in self.truss.values)
        return [self.names.result(force, self.truss.values[force]) for force in forces]
