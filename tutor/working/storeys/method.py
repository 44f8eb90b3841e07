"""What the portal and cantilever methods do alike, before and after their own assumption."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number
from tutor.errors import CheckError, Inapplicable
from tutor.log.drawing import Panel
from tutor.log.formula import Cell, Column, Line, Name, Table, Word
from tutor.log.step import Step
from tutor.mechanics.core.state import Portion, State
from tutor.mechanics.core.statics import Balance
from tutor.mechanics.frames.storeys import storeys_of
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import AtEnd, InternalForce, Quantity, Reaction, Request
from tutor.problem.model.structure import COMPONENTS, RIGHT, Release
from tutor.working.drawings.plots import diagram, diagram_outline
from tutor.working.drawings.sketches import Sketches
from tutor.working.method import Analysis, SeparateMethod
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.named_redundants import not_one_value
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.primary.verification import verify
from tutor.working.results.diagram_steps import Diagrams
from tutor.working.results.steps import EquilibriumCheck, Reading
from tutor.working.storeys.figures import first_joints, with_hinges
from tutor.working.storeys.forces import FrameForces
from tutor.working.storeys.steps import AssumedHinges, Comparison, FootReactions, JointForces
from tutor.working.tables.statics import StaticsWriter
from tutor.working.writing.names import Names
from tutor.working.writing.subjects import subject_of

_MOST_DRAWN_TOGETHER = 3  # members


class ApproximateMethod(SeparateMethod):
    family = "approximate"
    options = ("exact",)
    resolves_forces = False
    unused_sum: Literal["x", "moment"]  # of the whole frame, which the method has not made use of

    def own_steps(self, forces: FrameForces) -> Iterator[Step]:
        """They find every one of the `forces`."""
        raise NotImplementedError

    def obstacle(self, primary: PrimaryStructure) -> str:
        problem = primary.problem
        if problem.travel or problem.imposed or problem.structure.kind != "frame":
            return "it is for a frame under fixed horizontal loads"
        try:
            storeys_of(primary.structure, primary.loading)
        except Inapplicable as error:
            return str(error)
        return ""

    def uses_rigidities(self, problem: Problem) -> bool:
        return problem.procedure.exact

    def gives(self, quantity: Quantity) -> bool:
        is_a_component = isinstance(quantity, Reaction) and quantity.axis in ("x", "y", "m")
        return is_a_component or isinstance(quantity, InternalForce) or getattr(quantity, "name", "") == "Mend"

    def analyse(self, primary: PrimaryStructure, earlier: Sequence[Step]) -> Analysis:
        names = primary.names
        forces = FrameForces(storeys_of(primary.structure, primary.loading), primary.loading, names)
        hinges = AssumedHinges(with_hinges(forces), forces.storeys[-1].is_pinned, len(forces.storeys))
        own = list(self.own_steps(forces))
        state = primary.with_known(primary.loading, dict(_at_the_ends(forces)))
        first = next(
            index for index, step in enumerate(own) if isinstance(step, JointForces) and "joints" in step.found
        )
        own[first] = replace(own[first], panels=first_joints(forces, state))
        reactions = tuple(names.result(held, state.value(held)) for held in primary.structure.restraints)
        steps = [*([] if hinges in earlier else [hinges]), *own, FootReactions(reactions), _diagrams(names, state)]
        usual = {
            f"R{held.axis}({held.joint.name})": Reaction(held.joint, held.axis) for held in primary.structure.restraints
        }

        def read(request: Request) -> tuple[Number, Reading | None]:
            return _read(request, state, names)

        return Analysis(steps, read, usual, list(_results(names, state)), self._check(primary, state))

    def _check(self, primary: PrimaryStructure, state: State) -> EquilibriumCheck:
        whole, foot = primary.statics.whole, primary.structure.restraints[0].joint
        balance = Balance(whole, "x", RIGHT) if self.unused_sum == "x" else Balance(whole, "moment", about=foot)
        return EquilibriumCheck(StaticsWriter(primary.statics, state, primary.names).balance(balance)[0], ())

    def compared(self, primary: PrimaryStructure, results: Mapping[str, Sequence[Line]]) -> Step | None:
        found = dict(results)
        if primary.problem.procedure.exact:
            verify(core := CoreSolution(primary), {})
            found["exact"] = list(_results(primary.names, core.final))
        if len(found) < 2:
            return None
        rows: list[tuple[Cell, ...]] = []
        for lines in zip(*found.values(), strict=True):
            rows.append((lines[0].symbol, *(line.value for line in lines)))
        return Comparison(
            Table(tuple(Column(Word(head)) for head in ("quantity", *found)), tuple(rows)), "exact" in found
        )


def _at_the_ends(forces: FrameForces) -> Iterator[tuple[Release, Number]]:
    """Every force that has been found, so that they are all tested for equilibrium together."""
    on_pins = {column.foot for storey in forces.storeys if storey.is_pinned for column in storey.columns}
    for (member, component), line in forces.lines.items():
        for joint, sign in ((member.start, 1), (member.end, -1)):
            moment = ZERO if joint in on_pins else line.number * sign
            yield Release(member.end_section(joint), component), moment if component == "M" else line.number
    if len(forces.lines) != len(COMPONENTS) * len(forces.names.structure.members):
        raise CheckError("An approximate method has left a force out.")


def _end_moment(asked: AtEnd, state: State) -> Number:
    return state.value(Release(asked.member.end_section(asked.joint), "M")) * (
        1 if asked.joint is asked.member.start else -1
    )


def _results(names: Names, state: State) -> Iterator[Line]:
    """The reactions' forces, and the end moments, clockwise."""
    structure = names.structure
    yield from (Line(names.force(held), state.value(held)) for held in structure.restraints if held.axis != "m")
    for beam in structure.beams:
        for joint in (beam.start, beam.end):
            if structure.is_clamped(joint) or not structure.restraints_at[joint]:
                yield Line(
                    Name("M", (joint.name, beam.other_end(joint).name)), _end_moment(AtEnd("Mend", beam, joint), state)
                )


def _diagrams(names: Names, state: State) -> Diagrams:
    portions = [Portion(beam, ZERO, beam.length, ZERO, True) for beam in names.structure.beams]
    outline, panels = diagram_outline(Sketches(names).outline()), []
    for component in reversed(COMPONENTS):
        unit = names.unit(units.MOMENT if component == "M" else units.FORCE)
        groups = {"": portions}
        if component == "M" and len(portions) > _MOST_DRAWN_TOGETHER:  # their labels would crowd at the joints
            groups = {
                "columns": [p for p in portions if p.member.chord.y],
                "beams": [p for p in portions if p.member.chord.x],
            }
        for which, own in groups.items():
            drawing = diagram(outline, names, own, state, component)
            panels.append(Panel(drawing, f"final-{component}", Name(component, note=which), unit))
    return Diagrams.of_panels(panels, has_axial=True)


def _read(request: Request, state: State, names: Names) -> tuple[Number, Reading | None]:
    quantity, subject = request.quantity, subject_of(request.quantity, names)
    if isinstance(quantity, Reaction):
        held = [each for each in names.structure.restraints_at[quantity.joint] if each.axis == quantity.axis]
        return state.value(held[0]) if held else ZERO, None
    if isinstance(quantity, AtEnd):
        value = _end_moment(quantity, state)
        line = Line(
            subject.symbol, value, unit=names.unit(units.MOMENT), sense=names.sense("clockwise", value), boxed=True
        )
        return value, Reading(subject, line)
    assert isinstance(quantity, InternalForce)
    forces = [Release(section, quantity.component) for section in quantity.sections]
    if len({state.value(force) for force in forces}) > 1 or (quantity.whole_member and quantity.component == "M"):
        raise not_one_value(request, quantity)
    value = state.value(forces[0])
    return value, Reading(subject, replace(names.result(forces[0], value), symbol=subject.symbol))
