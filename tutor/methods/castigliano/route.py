"""Displacements as derivatives of the strain energy."""

from collections.abc import Collection, Iterable, Iterator

from msgspec.structs import replace

from tutor.algebra import ZERO, Number, total
from tutor.log.drawing import Panel
from tutor.log.formula import Line, Name, Node, Span, Use
from tutor.log.shared import Derivatives, Trial
from tutor.mechanics.core.loading import Loading
from tutor.problem.model.quantities import Displacement
from tutor.working.displacements.energy import size_along
from tutor.working.displacements.route import Route
from tutor.working.displacements.sought import RealSystem, SoughtDisplacement, finished, unit_loads
from tutor.working.displacements.steps import RouteCase
from tutor.working.displacements.unit_load import virtual_work_terms
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.forces import primary_outline
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.tables.derivatives import derivative, derivatives_working, in_redundants, rate, with_value
from tutor.working.tables.work_lines import WHOLE, Notation, work_line
from tutor.working.writing.subjects import subject_of


class CastiglianoRoute(Route):
    differentiates = True
    reads = ()  # it writes the forces afresh, with its own load among them

    def needs_unit_cases(self, primary: PrimaryStructure, *, alone: bool) -> bool:
        return not alone

    def before_the_coefficients(self, core: CoreSolution) -> Derivatives:
        state, variables = in_redundants(core)
        return derivatives_working(core.primary, state, variables, core.primary.portions.all)

    def cases(self, core: CoreSolution, real_system: RealSystem) -> list[RouteCase]:
        return by_castigliano(core, real_system)


def by_castigliano(core: CoreSolution, real_system: RealSystem) -> list[RouteCase]:
    if real_system.cause == "final":
        return list(_solved_once(_asked(core, real_system, sought) for sought in real_system.all_sought))
    state, variables = in_redundants(core)
    rates = [derivative(state, variable) for variable in variables]
    forces = core.primary.redundants
    if real_system.unit:
        index = int(real_system.unit.index[0]) - 1
        real_system = replace(real_system, state=rates[index], notation=Notation(False, by=variables[index]))
    elif real_system.cause == "0":
        real_system = replace(real_system, state=with_value(state, dict.fromkeys(variables, ZERO)), notation=WHOLE)
    results = []
    for sought in real_system.all_sought:
        index = next(i for i, force in enumerate(forces) if force is sought.target)
        results.append(_line(core.primary, real_system, replace(sought, virtual=rates[index]), variables[index]))
    return [RouteCase(real_system.cause, real_system.unit, None, tuple(results))]


def _solved_once(cases: Iterable[RouteCase]) -> Iterator[RouteCase]:
    """A bar's force that is in an earlier table, and does not depend on the new load, is not found again."""
    tabled: set[Name] = set()
    for case in cases:
        working = case.working
        assert isinstance(working, Derivatives)
        (load,) = working.variables
        assert isinstance(load, Number)
        results = (line for each in working.solved for line in each.results)
        known = {line.symbol for line in results if line.symbol in tabled and not rate(line.number, load)}
        solved = tuple(
            replace(each, results=tuple(_as_data(known, line) for line in each.results))
            for each in working.solved
            if any(line.symbol not in known for line in each.results)
        )
        yield replace(case, working=replace(working, solved=solved, carried=len(solved) < len(working.solved)))
        rows = working.bars.table.rows if working.bars else ()
        tabled |= {Name("N", bar.points) for bar, *_ in rows if isinstance(bar, Span)}


def _as_data(known: Collection[Node | None], line: Line) -> Line:
    return replace(line, uses=tuple(use for use in line.uses or () if use.symbol not in known)) if known else line


def _line(primary: PrimaryStructure, real_system: RealSystem, sought: SoughtDisplacement, variable: Number) -> Line:
    terms, notations = (
        virtual_work_terms(primary, real_system, sought),
        (real_system.notation, Notation(False, by=variable)),
    )
    line = work_line(
        primary,
        sought.symbol,
        terms,
        notations,
        evaluate=real_system.cause == "final",
        tabled=real_system.cause == "final",
    )
    return finished(primary, sought, line)


def _asked(core: CoreSolution, real_system: RealSystem, sought: SoughtDisplacement) -> RouteCase:
    """A load that acts along the displacement is called Q. Where none does, Q is a dummy, and is then zero."""
    primary = core.primary
    asked, names, sketches = sought.target, core.names, Sketches(core.names)
    assert isinstance(asked, Displacement)
    others = [load for load in core.problem.loads if not size_along(primary, load, asked)]
    size = total(size_along(primary, load, asked) for load in core.problem.loads)
    variable = names.variable_for("Q", size, fresh=True)
    acting = unit_loads(primary, asked, variable)
    state = primary.under(Loading([*others, *acting], core.signs), core.written_redundants)
    per_unit = derivative(state, variable)
    figure = sketches.loaded(primary_outline(primary, names), others)
    figure = sketches.with_points(sketches.loaded(figure, acting, "unit"), names.points)
    for force, value in zip(primary.redundants, core.written_redundants, strict=True):
        figure = sketches.with_redundant(figure, force, Line(None, value))
    portions = primary.portions.split_at(*asked.places)
    real = with_value(state, {variable: size})
    working = derivatives_working(primary, state, [variable], portions, real=real)
    loaded = Trial(subject_of(asked, names), (Panel(figure, ""),), ())
    real_system, sought = (
        replace(real_system, state=real, notation=WHOLE),
        replace(sought, virtual=per_unit, portions=portions),
    )
    working = replace(working, trial=loaded, setting=Line(variable, size, uses=()))
    line = _line(primary, real_system, sought, variable)
    # Its forces are those of its own table, though they equal the real structure's once the load has its value.
    own: list[Node | None] = [WHOLE.name(letter) for letter in "MNV"]
    uses = (Use(use.symbol) if use.symbol in own else use for use in line.uses or ())
    return RouteCase("final", None, working, (replace(line, uses=tuple(uses)),))


ROUTE = CastiglianoRoute
