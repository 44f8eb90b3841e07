"""Henneberg's method: exchange a bar for another, and then find the force that leaves the new one idle."""

from collections.abc import Collection, Iterator, Sequence

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, ZERO, Number, total
from tutor.errors import CheckError
from tutor.log.arithmetic import value_of
from tutor.log.drawing import Arrow, Panel
from tutor.log.formula import Cell, Column, Equation, Line, Name, Product, Sum, Table, Word, nonzero, plus
from tutor.log.shared import Case
from tutor.mechanics.core.equilibrium import Equilibrium, bar_force
from tutor.mechanics.core.free_bodies import Unknown
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.primary import Primary
from tutor.mechanics.trusses.substitutes import substitute_truss
from tutor.methods.substitute_member.steps import SubstituteMember
from tutor.problem.model.loads import Force
from tutor.problem.model.structure import Member, Release
from tutor.working.drawings.sketches import UNIT_LABEL, Sketches
from tutor.working.method import TrussMethod, Worked
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure, statics_of
from tutor.working.statement.preliminaries import slopes
from tutor.working.tables.statics import StaticsWriter
from tutor.working.writing.linear_systems import solved_systems
from tutor.working.writing.names import Names, span_of
from tutor.working.writing.sums import signed_product


class SubstituteMemberMethod(TrussMethod):
    def obstacle(self, primary: PrimaryStructure) -> str:
        if reason := super().obstacle(primary):
            return reason
        if not substitute_truss(primary.structure, primary.signs):
            return "no exchange of bars leaves a truss that can be solved joint by joint"
        return ""

    def work(self, core: CoreSolution, reactions: Sequence[Unknown], *, alone: bool) -> Worked:
        step, results = by_substitute_member(core, reactions)
        return Worked([step], results)


def by_substitute_member(core: CoreSolution, early: Collection[Unknown]) -> tuple[SubstituteMember, list[Line]]:
    """`early` are the reactions that have been found already."""
    structure, signs = core.structure, core.signs
    changed = substitute_truss(structure, signs)
    assert changed is not None
    removed, added = (
        [bar for bar in a.bars if bar not in b.bars] for a, b in ((structure, changed), (changed, structure))
    )
    names, primary = Names(replace(core.problem, structure=changed)), Primary(Equilibrium(changed, signs), ())
    unknowns = [Name("x", (str(index),) if len(removed) > 1 else ()) for index in range(1, len(removed) + 1)]
    pairs = [[Force(bar.start, ONE, bar.along), Force(bar.end, ONE, bar.along.scaled(-1))] for bar in removed]
    loaded, *pulled = states = [primary.under(Loading(loads, signs)) for loads in (core.problem.loads, *pairs)]
    matrix = [[state.tension(bar) for state in pulled] for bar in added]
    values, systems = solved_systems(matrix, [-loaded.tension(bar) for bar in added], unknowns, signs)

    def shares(force: Unknown) -> list[Number]:
        bar = force.section.member if isinstance(force, Release) else None
        return (
            [ZERO, *(ONE * int(bar is each) for each in removed)]
            if bar in removed
            else [state.value(force) for state in states]
        )

    def summed(force: Unknown) -> Line:
        first, *others = shares(force)
        terms = nonzero(first) + [signed_product((x, s)) for x, s in zip(values, others, strict=True) if s]
        return core.names.result(force, total(map(value_of, terms)), plus(terms))

    every: list[Unknown] = [*map(bar_force, structure.bars), *structure.restraints]
    results = {force: summed(force) for force in every}
    if any(line.value != core.final.value(force) for force, line in results.items()):
        raise CheckError("The substitute member disagrees with the equilibrium of the whole truss.")
    kept = [r for r in structure.restraints if r in early and not any(state.value(r) for state in pulled)]
    wanted: set[Unknown] = {*map(bar_force, changed.bars), *changed.restraints}
    cases = (
        Case(
            unknown,
            StaticsWriter(statics_of(primary, state.loading), state, names, virtual=bool(unknown)).solved(
                wanted, given=kept
            ),
        )
        for unknown, state in zip((None, *unknowns), states, strict=True)
    )
    rows = [(bar, shares(bar_force(bar)), summed(bar_force(bar))) for bar in (*structure.bars, *added)]
    step = SubstituteMember(
        removed=tuple(map(span_of, removed)),
        added=tuple(map(span_of, added)),
        lengths=slopes(names, added),
        strip=_strip(core.names, names, unknowns, pairs),
        cases=tuple(cases),
        conditions=tuple(
            Equation(plus([loaded.tension(bar), *(Product((x, s)) for x, s in zip(unknowns, row, strict=True) if s)]))
            for bar, row in zip(added, matrix, strict=True)
        ),
        systems=systems,
        table=_table(names, unknowns, values, rows),
        late=tuple(results[restraint] for restraint in structure.restraints if restraint not in early),
    )
    return step, [results[bar_force(bar)] for bar in structure.bars]


def _strip(
    real: Names, changed: Names, unknowns: Sequence[Name], pairs: Sequence[Sequence[Force]]
) -> tuple[Panel, ...]:
    sketches, loads = Sketches(changed), real.problem.loads
    outline = sketches.outline()
    marks = zip(outline.members, changed.structure.bars, strict=True)
    outline = replace(
        outline, members=tuple(m if bar in real.structure.bars else replace(m, kind="substitute") for m, bar in marks)
    )
    pulls = (
        Panel(
            replace(
                outline,
                arrows=tuple(
                    Arrow(changed.at(f.place.position), UNIT_LABEL, "pull", changed.at(f.direction)) for f in pair
                ),
            ),
            "unit",
            x,
            factor=x,
        )
        for x, pair in zip(unknowns, pairs, strict=True)
    )
    return (
        Panel(sketches.loaded(Sketches(real).outline(), loads), "actual"),
        Panel(sketches.loaded(outline, loads), "substitute"),
        *pulls,
    )


def _table(
    names: Names, unknowns: Sequence[Name], values: Sequence[Number], rows: Sequence[tuple[Member, list[Number], Line]]
) -> Table:
    unit = names.column_unit(units.FORCE, (line.number for *_, line in rows))
    loaded, pulled = Name("S", mark="prime"), [Name("s", x.index) for x in unknowns]
    products = [Product(pair) for pair in zip(unknowns, pulled, strict=True)]
    columns = (
        Column(Word("bar")),
        Column(loaded, unit),
        *map(Column, pulled),
        *(Column(head, unit, group=1) for head in products),
        Column(Sum((loaded, *products)), unit, group=1),
    )
    cells: Iterator[tuple[Cell, ...]] = (
        (
            span_of(bar),
            *shares,
            *(x * s for x, s in zip(values, shares[1:], strict=True)),
            replace(line, symbol=None, unit="", boxed=False),
        )
        for bar, shares, line in rows
    )
    return Table(columns, tuple(cells))


METHOD = SubstituteMemberMethod
