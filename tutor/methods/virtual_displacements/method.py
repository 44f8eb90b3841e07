"""Virtual displacements: with one force released, the forces on a determinate structure do no net work as it moves."""

from collections.abc import Sequence

from msgspec.structs import replace

from tutor.algebra import Number, product, total
from tutor.errors import CheckError, Inapplicable
from tutor.log.arithmetic import value_of
from tutor.log.drawing import Drawing, Tag
from tutor.log.formula import Equation, Line, plus
from tutor.log.statement import Statement
from tutor.log.step import Step
from tutor.mechanics.core.equilibrium import Redundant
from tutor.mechanics.frames.linkage import Linkage
from tutor.methods.virtual_displacements.steps import VirtualDisplacement
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import InternalForce, Quantity, Reaction, Request
from tutor.problem.model.structure import Point, Release, Restraint
from tutor.working.drawings.dimensions import lever_arms
from tutor.working.drawings.sketches import Sketches, acting_arrow
from tutor.working.linkages.parts import moving_parts, rigid_pieces, with_centres
from tutor.working.linkages.releases import released_force, unit_movement
from tutor.working.linkages.work import displaced, load_work, moving_loads
from tutor.working.method import Analysis, SeparateMethod, indeterminate
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.results.checks import equilibrium_check
from tutor.working.results.readings import require_one_value
from tutor.working.results.steps import Reading
from tutor.working.writing.names import Names, stand_in
from tutor.working.writing.subjects import subject_of
from tutor.working.writing.sums import signed_product


class VirtualDisplacements(SeparateMethod):
    resolves_forces = False

    def obstacle(self, primary: PrimaryStructure) -> str:
        if primary.problem.travel:
            return "it is for loads that stay in one place"
        return indeterminate(primary)

    def stated(self, statement: Statement, names: Names) -> Statement:
        """It gives one force at a time, and so no diagram."""
        if not statement.usual:
            return statement
        reactions = (subject_of(each, names) for each in _reactions(names.problem).values())
        return replace(statement, usual=False, asked=tuple(dict.fromkeys((*reactions, *statement.asked))))

    def gives(self, quantity: Quantity) -> bool:
        return isinstance(quantity, InternalForce) or (isinstance(quantity, Reaction) and quantity.axis != "resultant")

    def analyse(self, primary: PrimaryStructure, earlier: Sequence[Step]) -> Analysis:
        problem, core = primary.problem, CoreSolution(primary)
        usual = {} if problem.find else _reactions(problem)
        steps = {reaction: _by_one_movement(core, reaction) for reaction in usual.values()}
        for request in problem.requests:
            if isinstance(quantity := request.quantity, InternalForce):
                require_one_value(request, quantity, core)
            if isinstance(quantity, Reaction | InternalForce) and self.gives(quantity) and quantity not in steps:
                steps[quantity] = _by_one_movement(core, quantity)

        def read(request: Request) -> tuple[Number, Reading | None]:
            return steps[request.quantity].result.number, None

        return Analysis(list(steps.values()), read, usual, check=equilibrium_check(core, ()) if usual else None)


def _reactions(problem: Problem) -> dict[str, Quantity]:
    """Of a level beam that is held along itself twice, the horizontal ones are left out."""
    structure = problem.structure
    sideways = [each for each in structure.restraints if each.axis == "x"]
    idle = sideways if structure.is_level_beam and len(sideways) > 1 else []
    acting = (each for each in structure.restraints if not each.nominal and each not in idle)
    return {f"R{each.axis}({each.joint.name})": Reaction(each.joint, each.axis) for each in acting}


def _by_one_movement(core: CoreSolution, quantity: Quantity) -> VirtualDisplacement:
    assert isinstance(quantity, Reaction | InternalForce)
    names, subject = core.names, subject_of(quantity, core.names)
    if (force := released_force(quantity, core.structure)) is None:
        raise Inapplicable("a reaction that is asked for is not the force of one restraint")
    linkage = unit_movement(core.primary, force)
    is_moment = force.component == "M" if isinstance(force, Release) else force.axis == "m"
    letters = ("theta", "phi", "psi") if is_moment else ("delta", "Delta", "epsilon")
    size = stand_in(next(letter for letter in letters if letter not in core.problem.symbols))
    if is_moment:  # as by hand, the first piece that turns does so by θ
        turns = (movement.turn for _, movement in rigid_pieces(linkage, names) if movement.turn)
        if first := next(turns, None):
            linkage.scale(names.signs.drawn_sign(first) / first)
    gap, loads = -linkage.gap(force) * size, load_work(linkage, core.primary.loading, size)
    value = -total(map(value_of, loads)) / gap
    if value != core.final.value(force):
        raise CheckError("Virtual work disagrees with equilibrium.")
    assert subject.symbol is not None
    parts = moving_parts(linkage, names, size)
    return VirtualDisplacement(
        subject=subject,
        gap=Line(None, gap, uses=()),
        parts=parts,
        figure=with_centres(_figure(core, force, linkage, size), parts) if loads else None,
        work=Equation(plus([signed_product((subject.symbol, gap)), *loads])),
        result=replace(names.result(_as_named(force), value), symbol=subject.symbol, uses=()),
    )


def _as_named(force: Redundant) -> Restraint | Redundant:
    return force if isinstance(force, Release) or force.scale != 1 else force.restraint


def _figure(core: CoreSolution, force: Redundant, linkage: Linkage, size: Number) -> Drawing:
    """The loads that do work, with a distributed one as its resultants, and how far each moves."""
    names, sketches = core.names, Sketches(core.names)
    points = [Point(force.section.member, force.section.at)] if isinstance(force, Release) else []
    points = [point for point in points if point.member.bends]
    drawing = sketches.with_points(sketches.outline([force]), [*points, *names.points])
    working = [each for each in moving_loads(linkage, core.primary.loading) if each[2]]
    arrows, tags = [], []
    for action, shift, distance in working:
        at, way = names.at(action.position), names.at(action.direction) if action.direction else 0j
        arrows.append(acting_arrow(names, at, way, product(action.factors), "resultant" if action.over else "load"))
        if way:
            label = Line(None, distance * names.signs.drawn_sign(distance) * size)
            tags.append(Tag(at, label, arrows[-1].direction, names.at(shift)))
    drawing = sketches.with_redundant(replace(drawing, arrows=tuple(arrows)), force, names.force(force))
    places = [joint.position for joint in core.structure.joints] + [point.position for point in points]
    places += [action.position for action, *_ in working]
    across = lever_arms(names, "x", {place.x: names.at(place) for place in places})
    upward = lever_arms(names, "y", {place.y: names.at(place) for place in places})
    return replace(displaced(drawing, linkage, names), tags=tuple(tags), chains=(*across, *upward))


METHOD = VirtualDisplacements
