"""The step that gives the real structure's reactions."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor.log.drawing import Panel
from tutor.log.formula import Line, Use, nonzero, plus, times
from tutor.log.step import Step
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.core.free_bodies import Segment, Unknown
from tutor.problem.model.loads import Couple
from tutor.problem.model.structure import Release, Restraint
from tutor.working.drawings.free_bodies import part_figure
from tutor.working.primary.forces import needed_forces
from tutor.working.results.final_forces import FinalForces
from tutor.working.results.steps import Reactions
from tutor.working.tables.statics import end_force_example
from tutor.working.writing.names import redundant_name
from tutor.working.writing.sums import signed_product


class ReactionsWriter(FinalForces):
    def step(self) -> Reactions:
        primary = self.core.primary
        names = self.names
        bars = set() if primary.degree else set(map(bar_force, self.structure.bars))
        unchanged = self._unchanged_reactions()
        solved = () if unchanged else self.writer.solved(self.wanted, boxed={*self.reactions_wanted, *bars})
        tied = tuple(self._tied(restraint, end) for restraint, end in primary.statics.bodies.tied.items())
        written = {line.symbol for line in (*unchanged, *tied, *(line for each in solved for line in each.results))}
        others = [r for r in self.structure.restraints if r not in primary.released_restraints or self._is_idle(r)]
        return Reactions(
            remaining=bool(primary.degree),
            solved=solved,
            unchanged=unchanged,
            tied=tied,
            zero=tuple(
                name for name in (names.force(each) for each in others if not each.nominal) if name not in written
            ),
            end_force=end_force_example(primary.statics.plan(self.wanted), names),
            figure=self.loaded_and_held() if self.structure.beams else None,
            spans=tuple(self._spans()) if primary.by_spans else (),
        )

    def _spans(self) -> Iterator[Panel]:
        bodies = self.core.primary.statics.bodies
        spans = [body for body in bodies.rigid_bodies if any(isinstance(element, Segment) for element in body)]
        figures = [part_figure(self.names, bodies, body, self.state) for body in spans if len(spans) > 1]
        return (Panel(figure, "") for figure in sorted(figures, key=lambda figure: figure.joints[0].at.real))

    def every_reaction(self) -> list[Line]:
        acting = (r for r in self.structure.restraints if not (self.core.primary.transverse and r.axis == "x"))
        return [self.names.result(restraint, self.state.value(restraint)) for restraint in acting]

    def _unchanged_reactions(self) -> tuple[Line, ...]:
        """The reactions of the primary structure, if statics has found them all and no redundant alters them."""
        if not self.superposed:
            return ()
        primary = self.core.primary
        needed = needed_forces(primary, primary.counted, virtual=False)
        found = {unknown for solve in primary.statics.plan(needed) for unknown in solve.unknowns}
        acting = [each for each in self.wanted if self.state.value(each)]
        altered = any(unit.value(force) for unit in primary.unit_cases for force in acting)
        if altered or not found.issuperset(acting):
            return ()
        if not all(isinstance(force, Restraint) for force in acting):
            return ()
        return tuple(self._superposed(restraint) for restraint in self.structure.restraints if restraint in acting)

    def after(self, step: Reactions, earlier: Sequence[Step]) -> Reactions:
        """If the earlier steps have the reactions in terms of the redundants, their values need only be put in."""
        listed = {line.symbol: line for each in earlier for line in each.in_redundants()}
        acting = [each for each in self.reactions_wanted if self.state.value(each) and self.names.force(each) in listed]
        if not step.solved or not acting:
            return step
        redundants = [Use(redundant_name(index), value) for index, value in enumerate(self.core.redundants)]
        lines = (self._superposed(restraint) for restraint in self.structure.restraints if restraint in acting)
        used = (replace(line, uses=(Use(line.symbol, listed[line.symbol].value), *redundants)) for line in lines)
        return replace(step, substituted=tuple(used))

    def _superposed(self, restraint: Restraint) -> Line:
        primary, value = self.core.primary, self.state.value(restraint)
        pairs = zip(primary.unit_cases, self.core.written_redundants, strict=True)
        shares = nonzero(*(signed_product((unit.value(restraint), x)) for unit, x in pairs))
        if not shares:
            return self.names.result(restraint, value)
        return self.names.result(restraint, value, plus([*nonzero(primary.loaded.value(restraint)), *shares]))

    def _tied(self, restraint: Restraint, end: Release) -> Line:
        """A fixing moment, from the joint's own equation of moments."""
        turned = end.section.joint is end.section.member.start
        couples = [
            load.size
            for load in self.core.primary.loading.at_joint.get(restraint.joint, ())
            if isinstance(load, Couple)
        ]
        terms = [
            signed_product((self.state.value(end),), -1 if turned else 1),
            *(signed_product((c,), -1) for c in couples),
        ]
        line = self.names.result(restraint, self.state.value(restraint), plus(nonzero(*terms)))
        return replace(line, formula=None if couples else times(self.names.force(end), negative=turned))

    def _is_idle(self, restraint: Unknown) -> bool:
        return any(getattr(force, "restraint", None) is restraint for force in self.core.primary.idle)
