"""When a plastic analysis applies, and what its question has to say."""

from msgspec.structs import replace

from tutor import units
from tutor.algebra import RIGID, Number
from tutor.log.formula import Line, Name, Node, Product
from tutor.log.statement import SectionData, Statement
from tutor.mechanics.plastic.sites import plastic_moment
from tutor.problem.model.loads import Distributed
from tutor.problem.model.quantities import LoadFactor
from tutor.problem.model.structure import Member, Release, Section
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.writing.names import Names, span_of
from tutor.working.writing.stated import measured
from tutor.working.writing.subjects import subject_of

COLLAPSE_FACTOR = Name("lambda", ("c",))
_MOST_BEAMS = 30


def obstacle(primary: PrimaryStructure) -> str:
    """Why plastic hinges do not describe this problem. Empty if they do."""
    problem, structure = primary.problem, primary.structure
    if problem.travel:
        return "it is for fixed loads, and not for influence lines or moving loads"
    if not structure.beams:
        return "it is for members that bend, and a truss has none"
    if len(structure.beams) > _MOST_BEAMS:
        return f"it takes at most {_MOST_BEAMS} members that bend"
    for beam in structure.beams:
        if beam.properties.Mp is None and "M" not in beam.rigid_in:
            return f"{beam.name} has no plastic moment. Give `Mp` under `section` or `members`"
    if any(bar.kind == "cable" for bar in structure.bars):
        return "a cable may go slack. Give it `type: bar`"
    if structure.hinge_springs:
        return "two members are joined by a spring"
    if not problem.loads:
        return "there is no load for the load factor to multiply"
    for load in (load for load in problem.loads if isinstance(load, Distributed)):
        if load.curve or problem.signs.drawn(load.first * load.last) < 0:
            return f"the load on {load.member.name} is curved or changes its direction"
    return ""


def stated(statement: Statement, names: Names) -> Statement:
    """With the plastic moments. It asks for the load factor, unless the file says what to find."""
    alike: dict[Number, list[Member]] = {}
    for beam in names.structure.beams:
        alike.setdefault(plastic_moment(beam), []).append(beam)
    strengths, notes = [], dict[Member, list[Line]]()
    for Mp, beams in alike.items():
        values = () if Mp is RIGID else (measured(beams[0].properties.written["Mp"]),)
        strengths.append(SectionData(tuple(map(span_of, beams)) if len(alike) > 1 else (), values))
        notes |= {beam: [Line(None, Mp)] for beam in beams if len(alike) > 1 and Mp is not RIGID and not Mp.is_constant}
    strengths += [SectionData(tuple(map(span_of, names.structure.bars)), ())] if names.structure.bars else []
    usual = (subject_of(LoadFactor(), names),) if statement.usual else ()
    has_notes = any(mark.notes for mark in statement.figure.members)
    return replace(
        statement,
        figure=statement.figure if has_notes else Sketches(names).with_notes(statement.figure, notes),
        strengths=tuple(strengths),
        usual=False,
        asked=tuple(dict.fromkeys((*usual, *statement.asked))),
    )


def collapse_load(factor: Number, names: Names) -> Line | None:
    """Where every load is a multiple of one symbol, the value that it has at collapse."""
    symbols = (factor.symbols & names.signs.unbounded) - {
        s for b in names.structure.beams for s in plastic_moment(b).symbols
    }
    if len(symbols) != 1:
        return None
    load = Number.symbol(min(symbols))
    if symbols & (factor * load).symbols:
        return None
    return Line(Name(min(symbols), note="c"), factor * load, formula=Product((COLLAPSE_FACTOR, load)), boxed=True)


def factor_line(factor: Number, *working: Node) -> Line:
    """The boxed result."""
    return Line(COLLAPSE_FACTOR, factor, working, boxed=True)


def moment_line(names: Names, section: Section, value: Number, *working: Node) -> Line:
    """The bending moment at a section, with the side that it stretches."""
    return replace(names.result(Release(section, "M"), value, *working), boxed=False, unit=names.unit(units.MOMENT))
