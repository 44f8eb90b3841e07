"""The check that ends a solution. One that fails is an error, never a printed tick."""

from collections.abc import Iterable
from itertools import chain
from typing import Literal

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, ZERO, Number, total
from tutor.algebra.elimination import dot
from tutor.errors import CheckError
from tutor.log.formula import Line, Name, Span
from tutor.log.shared import Solved
from tutor.mechanics.core.equilibrium import Redundant, ReleasedReaction
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.core.portions import Portions
from tutor.mechanics.core.primary import Primary
from tutor.mechanics.core.state import State
from tutor.mechanics.core.statics import Balance
from tutor.mechanics.core.virtual_work import Term, elastic_terms, imposed_terms, stretch_terms
from tutor.problem.model.loads import settlement_of
from tutor.problem.model.structure import RIGHT, UP, Component, Point, Release, Vector
from tutor.working.displacements.steps import UnitLoadWorking
from tutor.working.displacements.unit_load import unit_bars, unit_forces, unit_load_panels
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.choice import Group, first_safe, in_reading_order
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.forces import needed_forces, primary_outline, virtual_components
from tutor.working.primary.structure import statics_of
from tutor.working.results.steps import DisplacementCheck, EquilibriumCheck
from tutor.working.tables.bars import Forces, bar_table
from tutor.working.tables.statics import StaticsWriter
from tutor.working.tables.work_lines import FINAL, UNIT, unit_notation, work_line
from tutor.working.writing.names import gap_name, movement_along, redundant_name

_AXES: tuple[tuple[Literal["x", "y"], Vector], ...] = (("y", UP), ("x", RIGHT))


def _identity(force: Redundant, core: CoreSolution) -> object:
    """The same for releases that make the same structure, as M(A) and Rm(A) do at a fixed end."""
    if isinstance(force, ReleasedReaction):
        return (force.restraint.joint, "M") if force.axis == "m" else force.restraint
    joint = force.section.joint
    alone = joint and len(core.structure.beams_at(joint)) + core.structure.is_clamped(joint) <= 2
    return (joint, "M") if force.component == "M" and alone else force


def _another_primary(core: CoreSolution) -> Primary:
    """One with supports released, if that is not the first over again. Else one that shares least with it."""
    primary = core.primary
    equilibrium, idle, preferences = primary.equilibrium, primary.idle, primary.preferences
    own: list[Group] = [(force,) for force in primary.redundants]
    chosen = first_safe(equilibrium, chain(preferences.reactions(), own), idle)
    if not any(_is_fresh(force, core) for force in chosen):
        fresh = (group for group in preferences.others() if all(_is_fresh(force, core) for force in group))
        chosen = first_safe(equilibrium, chain(fresh, own), idle)
    return Primary(equilibrium, in_reading_order(core.structure, chosen), idle)


def _is_fresh(force: Redundant, core: CoreSolution) -> bool:
    return all(_identity(force, core) != _identity(used, core) for used in core.primary.redundants)


def _terms(core: CoreSolution, real: State, virtual: State, other: Primary) -> list[Term]:
    portions = core.primary.portions.all
    terms = elastic_terms(real, virtual, portions, core.primary.counted)
    return terms + imposed_terms(core.problem.imposed, virtual, portions, other.released_restraints)


def _movement(core: CoreSolution, force: Redundant) -> Number:
    return ZERO if isinstance(force, Release) else settlement_of(force.restraint, core.problem.imposed)


def displacement_check(core: CoreSolution, *, cases_are_listed: bool = False) -> DisplacementCheck:
    """With the unit cases that are on the page, unless another primary structure gives a short and fresh test."""
    primary = core.primary
    moved = any(core.compatibility.movements) and primary.degree > 1
    is_fresh_and_short = primary.degree == 2 and not core.structure.bars
    if cases_are_listed and not (moved or is_fresh_and_short or core.compatibility.axial):
        return _with_the_unit_cases(core)
    return _with_another_primary(core)


def _with_the_unit_cases(core: CoreSolution) -> DisplacementCheck:
    """All the Xᵢ = 1 together, so that every member that any of them strains is tested."""
    primary, names = core.primary, core.names
    first, *others = primary.unit_cases
    virtual, notation = first.plus((ONE, unit) for unit in others), UNIT if others else unit_notation(0)
    symbol = Name("Delta") if others else gap_name(0)
    line = work_line(primary, symbol, _terms(core, core.written, virtual, primary), (FINAL, notation))
    expected = total(core.compatibility.movements)
    if line.value != expected:
        raise CheckError("The check of compatibility, as it would be printed, does not close.")
    unit = names.unit(movement_along(primary.redundants[0])) if expected else ""
    components = virtual_components(primary)
    portions = unit_forces(primary, virtual, primary.portions.all, components, from_free_bodies=False)
    bars = bar_table(primary, Forces(FINAL.name("P"), core.written), [Forces(notation.name("P"), virtual)])
    working = UnitLoadWorking((), (), portions if others else None, bars, (replace(line, unit=unit),))
    released, unknowns = tuple(map(names.subject, primary.redundants)), map(redundant_name, range(primary.degree))
    expectation = Line(None, expected, unit=unit)
    return DisplacementCheck(released, released[0], (), working, expectation, core.kept_as_symbols, tuple(unknowns))


def _with_another_primary(core: CoreSolution) -> DisplacementCheck:
    """At the release that involves most redundants: of another primary structure, or at a support between spans."""
    primary = core.primary
    other, names, sketches = primary if primary.by_spans else _another_primary(core), core.names, Sketches(core.names)
    cases = list(zip(other.redundants, other.unit_cases, strict=True))

    redundant_rows = [primary.equilibrium.row(redundant) for redundant in primary.redundants]

    def reach(case: tuple[Redundant, State]) -> tuple[bool, bool, int]:
        force, virtual = case
        bent = any(
            virtual.along(portion, each)
            for portion in primary.portions.all
            for each in primary.counted
            if each not in portion.member.rigid_in
        )
        strained = bent or bool(elastic_terms(virtual, virtual, (), ()))
        involved = sum(bool(dot(row, virtual.unknowns)) for row in redundant_rows)
        if primary.by_spans:  # a kink at a support tests the moments of the spans on both sides
            involved = sum(map(virtual.stresses, core.structure.beams))
        return strained, _is_fresh(force, core), involved

    force, virtual = max(cases, key=reach)
    components: list[Component] = virtual_components(primary)
    terms = _terms(core, core.written, virtual, other)
    if not reach((force, virtual))[0]:
        # Nothing bends, so the large, equal EA of the beams is all that there is to test.
        components = ["N"]
        stretching = stretch_terms(core.written, virtual, primary.portions.all)
        terms = [*(replace(term, rigidity=Number.symbol("EA")) for term in stretching), *terms]
    subject = names.subject(force)
    symbol = Name(
        "theta" if movement_along(force) == units.PURE else "Delta", (subject.point,) if subject.point else ()
    )
    if isinstance(force, Release):  # it is not the movement of that point, but of one side against the other
        symbol = replace(symbol, note="kink" if force.component == "M" else "gap")
    line = work_line(primary, symbol, terms, (FINAL, UNIT))
    expected = _movement(core, force)
    if line.value != expected:
        raise CheckError("The check of compatibility, as it would be printed, does not close.")
    unit = names.unit(movement_along(force)) if expected else ""
    figure = sketches.with_redundant(primary_outline(other, names), force)
    solved = _statics(core, other, virtual, components)
    held = sketches.with_reactions(
        replace(figure, supports=()), virtual, with_units=False, but=other.released_restraints
    )
    working = UnitLoadWorking(
        panels=unit_load_panels(primary, figure, virtual, primary.portions.all),
        solved=solved,
        portions=unit_forces(primary, virtual, primary.portions.all, components, from_free_bodies=False),
        bars=unit_bars(core.primary, core.written, virtual),
        lines=(replace(line, unit=unit),),
    )
    released = tuple(map(names.subject, other.redundants))
    return DisplacementCheck(
        released,
        subject,
        names.new_places(),
        working,
        Line(None, expected, unit=unit),
        core.kept_as_symbols,
        figure=held,
    )


def _statics(core: CoreSolution, other: Primary, virtual: State, components: list[Component]) -> tuple[Solved, ...]:
    statics = statics_of(other, virtual.loading)
    portions = Portions(statics.bodies, virtual, ())
    needed: set[Unknown] = needed_forces(core.primary, []) | portions.unknowns_behind(portions.all, components)
    return StaticsWriter(statics, virtual, core.names, virtual=True).solved(needed)


def equilibrium_check(core: CoreSolution, earlier: Iterable[Solved], *, sways: bool = False) -> EquilibriumCheck:
    """The equation of the whole structure that involves most reactions, among those that were not used.

    If a frame `sways`, the horizontal forces are what would show a wrong sway.
    """
    statics, state, structure, names = core.primary.statics, core.final, core.structure, core.names
    earlier = list(earlier)
    used = {
        (balance.axis, balance.about)
        for solved in earlier
        for balance in solved.balances
        if balance.about or balance.body == "whole"
    }
    whole, first = statics.whole, structure.members[0]
    candidates = [
        Balance(whole, "moment", about=joint)
        for joint in structure.joints
        if ("moment", Span((joint.name,))) not in used
    ]
    candidates += [Balance(whole, axis, way) for axis, way in _AXES if (axis, None) not in used]

    def reach(balance: Balance) -> int:
        acting = (action for action in whole.actions if action.unknown and state.value(action.unknown))
        return sum(bool(balance.coefficient(action)) for action in acting)

    writer = StaticsWriter(statics, state, names)
    if sways and ("x", None) not in used and reach(sideways := Balance(whole, "x", RIGHT)) > 1:
        return EquilibriumCheck(writer.balance(sideways)[0], names.new_places())
    balance = max(candidates, key=reach, default=None)
    if balance is None or not reach(balance):
        balance = Balance(whole, "moment", about=Point(first, first.length / 2))
    written, _ = writer.balance(balance)
    # The whole structure cannot test how a frame with a hinge shares its horizontal reactions.
    taken = [(each.about, set(each.points)) for solved in earlier for each in solved.balances if each.body == "part"]
    for about_a_hinge in statics.about_hinges() if structure.beams and not structure.is_level_beam else ():
        fresh, has_values = writer.balance(about_a_hinge)
        if has_values and all(about != fresh.about or len(points & {*fresh.points}) < 2 for about, points in taken):
            written = fresh
            break
    return EquilibriumCheck(written, names.new_places())
