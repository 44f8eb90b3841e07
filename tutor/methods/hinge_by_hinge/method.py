"""Hinge by hinge: the loads grow until a section yields, and the structure then goes on with a hinge there."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor import units
from tutor.algebra import Number
from tutor.errors import Inapplicable
from tutor.log.drawing import Drawing, Tag
from tutor.log.formula import Cell, Column, Line, Name, Ratio, Table, Word
from tutor.log.shared import Subject
from tutor.log.statement import Statement
from tutor.log.step import Step
from tutor.mechanics.core.virtual_work import elastic_terms
from tutor.mechanics.frames.linkage import Linkage
from tutor.mechanics.plastic.collapse import Collapse
from tutor.mechanics.plastic.sites import Sites
from tutor.mechanics.plastic.stages import History
from tutor.methods.force.method import ForceMethod
from tutor.methods.hinge_by_hinge.plot import history_plot, moments_at_collapse
from tutor.methods.hinge_by_hinge.stages import StageWriter
from tutor.methods.hinge_by_hinge.steps import CriticalSections, ElasticStage, ElasticStart, LoadHistory
from tutor.methods.unit_load.route import ROUTE
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import Displacement, LoadFactor, Quantity, Request
from tutor.problem.model.structure import Joint, Point, Release
from tutor.working.collapse import question
from tutor.working.displacements.sought import UNIT_SENSES, asked_displacement, is_worked_downward
from tutor.working.displacements.steps import UnitLoadWorking
from tutor.working.displacements.unit_load import under_unit_loads
from tutor.working.drawings.sketches import Sketches
from tutor.working.linkages.work import displaced
from tutor.working.method import Analysis, SeparateMethod, determinate
from tutor.working.primary.choice import first_safe
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.release import redundants_step
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.primary.verification import verify
from tutor.working.results.steps import Reading
from tutor.working.tables.work_lines import LOADS, UNIT, unit_notation, work_line
from tutor.working.writing.names import Names
from tutor.working.writing.subjects import subject_of

_MOST_REDUNDANTS = 9


class HingeByHinge(SeparateMethod):
    family = "plastic"
    finds_collapse = True

    def obstacle(self, primary: PrimaryStructure) -> str:
        if reason := question.obstacle(primary) or determinate(primary):
            return reason
        if primary.problem.imposed:
            return "the stages start from an unstressed structure, so it takes no settlement, temperature or misfit"
        return f"it takes at most {_MOST_REDUNDANTS} redundants" if primary.degree > _MOST_REDUNDANTS else ""

    def uses_rigidities(self, problem: Problem) -> bool:
        return True

    def stated(self, statement: Statement, names: Names) -> Statement:
        return question.stated(statement, names) if not statement.strengths else statement

    def gives(self, quantity: Quantity) -> bool:
        return isinstance(quantity, LoadFactor) or (isinstance(quantity, Displacement) and not quantity.relative_to)

    def analyse(self, primary: PrimaryStructure, earlier: Sequence[Step]) -> Analysis:
        names, collapse = primary.names, Collapse(Sites(primary, primary.loaded))
        history = History(collapse, CoreSolution(primary).compatibility)
        core = _released_at_the_hinges(primary, history)
        verify(core, {})
        steps: list[Step] = [ElasticStart(tuple(names.force(Release(each.section, "M")) for each in history.turning))]
        steps.append(replace(redundants_step(core.primary, superposed=True), chosen=False))
        steps += ForceMethod("force").work(core, [ROUTE("unit-load")], ()).steps
        linkage = _at_collapse(primary, collapse)
        asked = [each.quantity for each in primary.problem.requests if isinstance(each.quantity, Displacement)]
        followed = list(dict.fromkeys(asked)) or [_largest_movement(linkage, collapse, names)]
        workings = [(subject_of(each, names), _in_the_primary(core, each)) for each in followed]
        steps.append(CriticalSections(names.new_places(), _critical_moments(core, history), tuple(workings)))
        writer = StageWriter(core, history, [(_symbol(subject), working.lines) for subject, working in workings])
        stages = list(writer.steps())
        last = _load_history(
            stages, workings[0][0], _mechanism(linkage, collapse, names), followed if asked else (), names
        )
        last = replace(last, moments=moments_at_collapse(primary, history))
        found: dict[Quantity, Number] = {LoadFactor(): writer.factor}
        found |= {
            each: -value if is_worked_downward(each) else value
            for each, value in zip(followed, writer.moved, strict=True)
        }

        def read(request: Request) -> tuple[Number, Reading | None]:
            return found[request.quantity], None

        return Analysis([*steps, *stages, last], read, {"load_factor": LoadFactor()}, [last.result])


def _symbol(subject: Subject) -> Name:
    assert isinstance(subject.symbol, Name)
    return subject.symbol


def _released_at_the_hinges(primary: PrimaryStructure, history: History) -> CoreSolution:
    """Any further redundants are the moments at other sections that may yield."""
    sections = [hinge.section for hinge in history.turning]
    sections += [site.section for site in history.collapse.sites.all if not site.stretches]
    groups = [*((Release(section, "M"),) for section in sections), *((force,) for force in primary.redundants)]
    chosen = first_safe(primary.equilibrium, groups, primary.idle)
    core = CoreSolution(
        PrimaryStructure(primary.problem, primary.equilibrium, primary.names, released=(chosen, primary.idle))
    )
    if core.kept_as_symbols:
        raise Inapplicable("the stages would be too long to write in these symbols")
    return core


def _at_collapse(primary: PrimaryStructure, collapse: Collapse) -> Linkage:
    linkage, first = (
        Linkage(primary.equilibrium, list(collapse.at_hinges), primary.signs),
        next(iter(collapse.at_hinges)),
    )
    linkage.scale(collapse.mechanism.rotations[0] / linkage.gap(first))
    return linkage


def _mechanism(linkage: Linkage, collapse: Collapse, names: Names) -> Drawing:
    sections = [force.section for force in collapse.at_hinges]
    dots = (Tag(names.at(each.position), None, shift=names.at(linkage.shift(each)), dot=True) for each in sections)
    return replace(displaced(Sketches(names).outline(), linkage, names), tags=tuple(dots))


def _largest_movement(linkage: Linkage, collapse: Collapse, names: Names) -> Displacement:
    """Of a joint, of a hinge under a point load, or of the middle of a length under a distributed one."""
    places: list[Joint | Point] = [*names.structure.joints]
    for hinge in collapse.mechanism.hinges:
        section = hinge.site.section if hinge.portion else hinge.section
        places += [] if section.joint else [Point(section.member, section.at)]
    options = [Displacement(place, axis) for place in places for axis in ("y", "x")]
    return max(options, key=lambda each: round(abs(names.signs.drawn(linkage.shift(each.place)[each.axis == "y"])), 9))


def _in_the_primary(core: CoreSolution, asked: Displacement) -> UnitLoadWorking:
    """The displacement under the loads and under each unit redundant. The unit load has no moment at any hinge."""
    primary, sought = core.primary, asked_displacement(core, asked)
    unit = core.names.unit(units.PURE if asked.axis == "m" else units.LENGTH)
    cases = [(primary.loaded, LOADS), *((state, unit_notation(i)) for i, state in enumerate(primary.unit_cases))]
    lines = []
    for number, (state, notation) in enumerate(cases):
        terms = elastic_terms(state, sought.virtual, sought.portions, primary.counted)
        line = work_line(primary, Name("d", (str(number),)), terms, (notation, UNIT), tabled=False)
        lines.append(replace(line, unit=unit if not number else ""))
    return replace(under_unit_loads(primary, sought.virtual, sought.portions, asked.places), lines=tuple(lines))


def _critical_moments(core: CoreSolution, history: History) -> Table:
    """At each section that is fixed in place, under the loads and under each unit redundant."""
    names, cases = core.names, [core.primary.loaded, *core.primary.unit_cases]
    hinges = {
        each.hinge.section: each.hinge
        for stage in history.stages
        for each in stage.candidates
        if not each.hinge.portion
    }
    rows: list[tuple[Cell, ...]] = []
    for section, hinge in hinges.items():
        rows.append((names.force(Release(section, "M")), hinge.site.Mp, *map(hinge.moment, cases)))
    strength = names.column_unit(units.MOMENT, (hinge.site.Mp for hinge in hinges.values()))
    loaded = names.column_unit(units.MOMENT, (hinge.moment(cases[0]) for hinge in hinges.values()))
    heads = [Column(Word("moment-at")), Column(Name("Mp"), strength), Column(Name("M", ("0",)), loaded)]
    return Table((*heads, *(Column(unit_notation(i).name("M")) for i in range(len(cases) - 1))), tuple(rows))


def _load_history(
    stages: Sequence[ElasticStage], plotted: Subject, mechanism: Drawing, asked: Sequence[Displacement], names: Names
) -> LoadHistory:
    points = [(stage.displacements[0].number, stage.factor.number) for stage in stages]
    hinges = [Name(stage.formed[0].index[0]) for stage in stages]
    first, last = stages[0].factor.number, stages[-1].factor.number
    reserve = Line(Ratio(question.COLLAPSE_FACTOR, Name("lambda", ("1",))), last / first, (Ratio(last, first),))
    return LoadHistory(
        plotted=plotted,
        figure=history_plot(points, stages[0].displacements[0], hinges, names.signs),
        mechanism=mechanism,
        result=question.factor_line(last),
        load=question.collapse_load(last, names),
        displacements=tuple(_boxed(stages[-1].displacements, asked, names)),
        reserve=reserve if len(stages) > 1 and reserve.number.is_constant else None,
    )


def _boxed(lines: Sequence[Line], asked: Sequence[Displacement], names: Names) -> Iterator[Line]:
    for line, each in zip(lines, asked, strict=False):
        small = names.problem.units.small_length(line.number) if each.axis != "m" else None
        yield replace(line, working=(), boxed=True, sense=names.sense(UNIT_SENSES[each.axis], line.number), also=small)


METHOD = HingeByHinge
