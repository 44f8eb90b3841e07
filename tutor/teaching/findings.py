"""The results in each step that a marker looks for."""

from collections.abc import Iterable, Iterator

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ZERO
from tutor.log import (
    count_steps,
    curve_steps,
    force_steps,
    method_steps,
    result_steps,
    route_steps,
    steps,
    travel_steps,
    truss_steps,
)
from tutor.log.drawing import Panel
from tutor.log.formula import Equation, Line, Name, Span, Table
from tutor.log.records import records

_MOST_EQUATIONS = 6
_MOST_COEFFICIENTS = 30


class Located(Struct, frozen=True):
    """A result that needs its place said: where it occurs, or with `load` where the unit load stands."""

    line: Line
    place: Line
    load: bool = False


class TrialTable(Struct, frozen=True):
    """The forces under the unit or dummy load of one displacement."""

    subject: steps.Subject
    table: Table


# A whole step stands for what the key must say of it in words.
Finding = Line | Located | TrialTable | Equation | Table | Panel | steps.Step


def findings(step: steps.Step) -> list[Finding]:
    """Each without its working."""
    return [_bare(found) for found in (*_intermediate(step), *_results(step), *_pictures(step)) if found]


def _bare(found: Finding) -> Finding:
    if isinstance(found, Located):
        return replace(found, line=replace(found.line, working=(), formula=None))
    if isinstance(found, Table):
        return _without_working(found)
    if isinstance(found, TrialTable):
        return replace(found, table=_without_working(found.table))
    return replace(found, working=(), formula=None) if isinstance(found, Line) else found


def _without_working(table: Table) -> Table:
    return replace(table, columns=tuple(replace(column, shows_working=False) for column in table.columns))


def _few(equations: Iterable[Equation]) -> list[Equation]:
    listed = list(equations)
    return listed * (len(listed) <= _MOST_EQUATIONS)


def _intermediate(step: steps.Step) -> Iterator[Finding | None]:
    match step:
        case count_steps.StaticCount() | count_steps.KinematicCount() | force_steps.PrimaryDisplacements():
            yield from step.lines
        case count_steps.Stability() | truss_steps.TrussForm() | force_steps.Redundants():
            yield step
        case force_steps.PrimaryStatics():
            yield from (
                line
                for case in step.cases
                if not case.unit
                for each in case.solved
                for line in each.results
                if _is_reaction(line)
            )
        case force_steps.PrimaryForces():
            yield from (step.portions, _forces_only(step.bars.table) if step.bars else None)
        case force_steps.Flexibilities():
            lines = [*step.lines, *(step.table.totals if step.table else ())]
            yield from lines if len(lines) <= _MOST_COEFFICIENTS else [*lines[:_MOST_COEFFICIENTS], step]
        case route_steps.DisplacementRoute():
            yield from (line for case in step.cases if not case.where for line in case.results if not line.boxed)
            yield from _on_the_way(step) if step.purpose == "asked" else ()
        case result_steps.Deflection():
            tables = step.working.portions, _forces_only(step.working.bars.table) if step.working.bars else None
            yield from (TrialTable(step.subject, table) for table in tables if table)
        case result_steps.ExtremeDeflection() if step.curve:
            yield from (step.curve.level, step.curve.x)
        case method_steps.Reciprocity():
            yield from (*(line for pair in step.coefficients for line in pair), *step.works)
        case force_steps.CompatibilityEquations() | method_steps.LeastWork() | method_steps.ThreeMoments():
            yield from _few(equation for system in step.systems for equation in system.equations)
        case method_steps.FreeMoments():
            yield from (*step.ends, *step.moments)
        case result_steps.Diagrams():
            yield step.table
        case curve_steps.ArchGeometry():
            yield from (
                *(line for key, line in step.lines.items() if key in ("crown", "radius", "curve")),
                step.equation,
            )
        case curve_steps.ArchPrimary():
            yield step
            yield from step.units
        case curve_steps.ArchCompatibility():
            yield from step.coefficients
        case curve_steps.CablePull():
            yield from (line for line in step.lines[-1:] if not line.boxed)
        case curve_steps.CableShape():
            yield from (x for _, x in step.lowest)
            yield step.tensions
        case travel_steps.RedundantLines():
            yield from _few(step.equations)
        case travel_steps.InfluenceLine():
            yield step.pieces
        case travel_steps.Ordinates():
            yield step.table
        case travel_steps.CriticalSection() if step.place:
            yield step


def _on_the_way(step: route_steps.DisplacementRoute) -> Iterator[Finding | None]:
    """What a route must find before it can give a displacement."""
    yield from (areas.table for areas in records(step, route_steps.Areas))
    yield from (each.equations[-1] for each in records(step, route_steps.DoubleIntegration))
    yield from (line for each in records(step, route_steps.Constants) for line in each.results)
    yield from (
        TrialTable(each.trial.subject, each.portions) if each.trial else each.portions
        for each in records(step, route_steps.Derivatives)
        if each.portions
    )
    yield from (each.total for each in records(step, route_steps.Superposed))


def _is_reaction(line: Line) -> bool:
    return isinstance(line.symbol, Name) and line.symbol.letter not in ("N", "V") and bool(line.value)


def _forces_only(table: Table) -> Table:
    """The bars' names, lengths and forces, without their products."""
    kept = [i for i, column in enumerate(table.columns) if not table.totals or table.totals[i] is None]
    return Table(tuple(table.columns[i] for i in kept), tuple(tuple(row[i] for i in kept) for row in table.rows))


def _results(step: steps.Step) -> Iterator[Finding]:
    match step:
        case travel_steps.Ordinates():
            yield from (Located(line, distance, load=True) for distance, line in step.asked)
            return
        case curve_steps.ArchMoments():
            yield from (Located(line, x) if line.value else line for each in step.extremes for x, line in each.results)
            return
        case curve_steps.CableShape():
            yield from (*step.sags, *(line for _, line in step.extremes))
            yield from (Located(lines[-1], it.distance) if it.distance else lines[-1] for it, lines in step.readings)
            return
        case result_steps.Reactions():
            yield from (Line(name, ZERO, boxed=True) for name in step.zero)
        case result_steps.BarForces():
            yield from (Line(Name("N", bar.points), ZERO, boxed=True) for bar in step.zero)
        case truss_steps.Joints():
            yield from (Line(Name("N", bar.points), ZERO, boxed=True) for each in step.zero for bar in each.bars)
    yield from (line for line in records(step, Line) if line.boxed)
    if (
        isinstance(step, result_steps.BarForces | truss_steps.TensionCoefficients | truss_steps.SubstituteMember)
        and step.table
    ):
        unit = step.table.columns[-1].unit
        for bar, *_, force in step.table.rows:
            if isinstance(bar, Span) and isinstance(force, Line):
                yield replace(force, symbol=Name("N", bar.points), unit=unit, boxed=True)


def _pictures(step: steps.Step) -> Iterator[Panel | None]:
    match step:
        case result_steps.Diagrams():
            yield from [panel for panel in step.panels if panel.subject != "deflected"][:2]
        case travel_steps.Envelopes():
            yield from step.panels
        case travel_steps.InfluenceLine() if not step.vanishes:
            yield step.figure
        case curve_steps.ArchMoments():
            yield from (step.diagram, Panel(step.thrust_line, "thrust") if step.thrust_line else None)
