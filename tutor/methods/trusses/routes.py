"""The steps for a determinate plane truss: its form, its reactions, and each route to its bar forces."""

from collections.abc import Iterator, Mapping, Sequence

from tutor.algebra import Number
from tutor.log.formula import Line
from tutor.log.result_steps import BarForces, Reactions
from tutor.log.steps import Step
from tutor.log.truss_steps import FreeBody, TensionCoefficients, TrussForm
from tutor.mechanics.equilibrium import bar_force
from tutor.mechanics.simple_trusses import is_compound, simple_trusses, stuck_joints
from tutor.mechanics.truss_sections import SectionFinder
from tutor.mechanics.truss_statics import TrussStatics, reactions_first
from tutor.methods.analysis import Analysis
from tutor.methods.results.bar_forces import BarForcesWriter
from tutor.methods.trusses.free_bodies import TrussWriter
from tutor.methods.trusses.joints import by_joints, by_sections
from tutor.methods.trusses.substitute_member import by_substitute_member
from tutor.methods.trusses.tension_coefficients import Sought, TensionSolver
from tutor.methods.writing.agreement import agreement
from tutor.methods.writing.names import span_of
from tutor.methods.writing.statics_working import StaticsWriter
from tutor.problem import quantities as asked
from tutor.problem.structure import Member, Release, Structure


def truss_form(structure: Structure) -> TrussForm:
    parts = simple_trusses(structure.bars)
    named = tuple(tuple(joint.name for joint in part) for part in parts)
    if whole := [part for part in named if len(part) == len(structure.joints)]:
        return TrussForm("simple", (whole[0],), ())
    if not stuck_joints(structure):
        return TrussForm("simple", (), ())
    links = (bar for bar in structure.bars if not any(bar.start in part and bar.end in part for part in parts))
    return (
        TrussForm("compound", named, tuple(map(span_of, links)))
        if is_compound(structure)
        else TrussForm("complex", (), ())
    )


def goes_by_joints(analysis: Analysis) -> bool:
    """True if joints, with a section wherever they stop, reach every bar."""
    if not stuck_joints(analysis.structure):
        return True
    truss = TrussStatics(analysis.statics)
    finder = SectionFinder(truss)
    while not truss.is_solved:
        if joint := truss.next_joint(None):
            truss.solve_joint(joint)
        elif cut := finder.any_cut():
            finder.take(cut)
        else:
            return False
    return True


class TrussRoutes:
    def __init__(self, analysis: Analysis, methods: Sequence[str]) -> None:
        self.analysis, self.structure, self.names, self.methods = analysis, analysis.structure, analysis.names, methods
        first = reactions_first(analysis.statics)
        self.early = [unknown for solve in first for unknown in solve.unknowns]
        writer = StaticsWriter(analysis.statics, analysis.final, self.names)
        solved = writer.solved(self.early, boxed=self.early, plan=first)
        written = {line.symbol for each in solved for line in each.results}
        zero = tuple(name for name in map(self.names.force, self.early) if name not in written)
        self.reactions = Reactions(False, solved, (), (), zero, None, None)

    def steps(self) -> Iterator[Step]:
        if self.early:
            yield self.reactions
        results: dict[str, list[Line]] = {}
        for method in self.methods:
            steps, results[method] = self._route(method)
            yield from steps
        if len(results) > 1:
            yield agreement(results, self.names)
        cables = tuple(map(span_of, self.analysis.doubtful_cables))
        complete = any(len(lines) == len(self.structure.bars) for lines in results.values())
        yield BarForces((), None, (), (), BarForcesWriter(self.analysis).truss_panels() if complete else (), cables)

    def _route(self, method: str) -> tuple[list[Step], list[Line]]:
        if method == "substitute-member":
            step, lines = by_substitute_member(self.analysis, self.early)
            return [step], lines
        writer = TrussWriter(self.analysis)
        if method == "tension-coefficients":
            return [self._tension_coefficients(writer)], writer.results()
        if method == "joints":
            return [by_joints(writer)], writer.results()
        steps: list[Step] = [by_sections(writer, self._bars_asked() or self.structure.bars)]
        if len(self.methods) == 1 and not writer.truss.is_solved and self._needs_everything():
            steps.append(by_joints(writer, remaining=True))
        return steps, writer.results()

    def _bars_asked(self) -> list[Member]:
        forces = (r.quantity for r in self.analysis.problem.requests if isinstance(r.quantity, asked.InternalForce))
        return list(dict.fromkeys(force.sections[0].member for force in forces))

    def _needs_everything(self) -> bool:
        problem, late = self.analysis.problem, len(self.early) < len(self.structure.restraints)
        given = asked.InternalForce | asked.Count if late else asked.InternalForce | asked.Count | asked.Reaction
        return (
            not problem.find
            or not self._bars_asked()
            or not all(isinstance(request.quantity, given) for request in problem.requests)
        )

    def _tension_coefficients(self, writer: TrussWriter) -> TensionCoefficients:
        values = writer.truss.values

        def known() -> dict[Sought, Number]:
            return {
                force.section.member if isinstance(force, Release) else force: value for force, value in values.items()
            }

        def learn(forces: Mapping[Sought, Number]) -> None:
            values.update({bar_force(key) if isinstance(key, Member) else key: force for key, force in forces.items()})

        def opener(forces: Mapping[Sought, Number]) -> tuple[FreeBody, Mapping[Sought, Number]]:
            learn(forces)
            return writer.opening(), known()

        solver = TensionSolver(self.names, known())
        step = solver.step(opener if goes_by_joints(self.analysis) else None)
        learn(solver.forces())
        return step
