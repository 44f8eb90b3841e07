"""The stiffness method for a space truss, with a check that uses no stiffness."""

from collections.abc import Iterator

from tutor import units
from tutor.algebra import Number, total
from tutor.log.arithmetic import value_of
from tutor.log.formula import Line, plus
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.core.virtual_work import rigidity_of
from tutor.mechanics.trusses.space import SpaceEquilibrium
from tutor.methods.stiffness.assembly import Assembly
from tutor.methods.stiffness.forces import ForceWriter
from tutor.methods.stiffness.matrices import MatrixWriter
from tutor.methods.stiffness.steps import SpaceReactions
from tutor.problem.model.loads import Force
from tutor.problem.model.quantities import Displacement
from tutor.problem.model.structure import Joint, Member, Restraint
from tutor.working.ends.movements import form_of, has_surds, movement_line, require_equal
from tutor.working.method import InSpace
from tutor.working.writing.names import Names
from tutor.working.writing.sums import signed_product


def in_space(names: Names, equilibrium: SpaceEquilibrium) -> InSpace:
    """The bar forces, the reactions, and the displacements that are asked for."""
    problem = names.problem
    in_decimals = has_surds(problem.structure)
    assembly = Assembly(problem, (), lambda value: value.in_decimals() if in_decimals else value)
    matrices = MatrixWriter(assembly, names)
    steps, found = list(ForceWriter(matrices).steps()), assembly.forces()
    forces: dict[Member | Restraint, Number] = {bar: found[bar_force(bar)] for bar in problem.structure.bars}
    reactions = {held: _reaction(names, assembly, held, forces) for held in problem.structure.restraints}
    forces |= {held: line.number for held, line in reactions.items()}
    require_equal(_conditions(assembly, equilibrium, forces), problem.signs, "The stiffness method")
    movements = {}
    for asked in (each.quantity for each in problem.requests if isinstance(each.quantity, Displacement)):
        form = form_of(
            asked,
            lambda one: assembly.freedoms.forms.get((one.place, one.axis)) if isinstance(one.place, Joint) else None,
        )
        if form is not None:
            movements[asked] = movement_line(names, asked, form, matrices.unknowns, assembly.D, -1)
    return InSpace([*steps, SpaceReactions(tuple(reactions.values()))], forces, movements)


def _reaction(names: Names, assembly: Assembly, held: Restraint, forces: dict[Member | Restraint, Number]) -> Line:
    """It balances the pulls of the bars on its joint, and any load there."""
    joint, terms = held.joint, []
    for bar in names.structure.members_at[joint]:
        if forces[bar] and (cosine := bar.along.dot(held.direction)):
            terms.append(signed_product((forces[bar], cosine), -1 if bar.start is joint else 1))
    for load in assembly.loading.at_joint.get(joint, ()):
        if isinstance(load, Force) and (cosine := load.direction.dot(held.direction)):
            terms.append(signed_product((load.size, cosine), -1))
    return Line(
        names.force(held), total(map(value_of, terms)), (plus(terms),), unit=names.unit(units.FORCE), boxed=True
    )


def _conditions(
    assembly: Assembly, equilibrium: SpaceEquilibrium, forces: dict[Member | Restraint, Number]
) -> Iterator[tuple[Number, Number]]:
    """Pairs of forces that must be equal: every joint balances, and no self-stress does work on the stretches."""
    structure, column = assembly.problem.structure, equilibrium.column
    unknowns = {column[key]: value / key.length if isinstance(key, Member) else value for key, value in forces.items()}
    yield from ((value, value) for value in forces.values())  # these set the scale of the comparison
    for joint in structure.joints:
        loads = [load for load in assembly.loading.at_joint.get(joint, ()) if isinstance(load, Force)]
        for index, axis in enumerate("xyz"):
            row = equilibrium.rows[equilibrium.equation[joint, axis]]
            applied = total(load.size * load.direction[index] for load in loads)
            yield total(factor * unknowns[i] for i, factor in row.items()), -applied
    for stress in equilibrium.elimination.null_space():
        weights = {
            bar: stress[column[bar]] * bar.length**2 / rigidity_of(bar, "N")
            for bar in structure.bars
            if column[bar] in stress
        }
        if weights:
            largest = max(weights.values(), key=lambda weight: abs(assembly.problem.signs.drawn(weight)))
            yield total(weight * forces[bar] for bar, weight in weights.items()) / largest, total(())
