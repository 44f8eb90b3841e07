"""The step that puts the problem's data into the form that the working uses."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from tutor import units
from tutor.algebra import Number
from tutor.log.formula import Cell, Column, Line, Name, Product, Ratio, Spans, Sum, Table, Word, root_of_squares
from tutor.problem.model.loads import Misfit, Settlement, Temperature
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import Displacement
from tutor.problem.model.structure import RIGIDITIES, Component, Member
from tutor.units import Dimension, Measure
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.statement.integrated_data import load_resultants, tapered_bars
from tutor.working.statement.section_data import rigid_members
from tutor.working.statement.steps import Preliminaries
from tutor.working.writing.names import Names, span_of, stand_in
from tutor.working.writing.rigidities import is_awkward

Written = tuple[str, Measure | None, Number | None, Dimension]
_MOST_MEMBERS_NAMED = 4
_FACTORS = Name("E"), Name("I"), Name("A")


def preliminaries(primary: PrimaryStructure, *, strained: bool, resolved: bool) -> Preliminaries | None:
    """Unless something is `strained` in the working, only the geometry matters: if forces are `resolved`."""
    converted = tuple(dict.fromkeys(conversions(primary.names, primary.counted))) if strained else ()
    awkward = any(line.also and is_awkward(line.also.value) for line in converted if line.symbol in _FACTORS)
    if awkward and primary.rigidities.lines:
        converted = tuple(line for line in converted if line.symbol not in _FACTORS)
    said = [(stand_in(it.symbol.letter), it.also.value) for it in converted if isinstance(it.symbol, Name) and it.also]
    rigidities = (line for line in primary.rigidities.lines if (line.symbol, line.value) not in said)
    problem, names = primary.problem, primary.names
    letter = next(letter for letter in ("theta", "phi", "psi") if letter not in problem.symbols or letter == "psi")
    step = Preliminaries(
        conversions=converted,
        rigidities=tuple(rigidities) if strained else (),
        means=tuple(_mean_temperatures(primary)) if strained else (),
        slopes=slopes(names, primary.structure.members, letter) if resolved else None,
        slope_letter=letter,
        rigid=rigid_members(problem, primary.counted) if strained else (),
        resultants=tuple(load_resultants(names)),
        tapered_bars=tuple(tapered_bars(names)) if strained else (),
        multiples=tuple(primary.rigidities.multiples) if strained else (),
    )
    return None if step.is_empty else step


def conversions(names: Names, counted: Sequence[Component]) -> Iterator[Line]:
    """Each size that the file gave in other units, and `also` what it is in the file's own."""
    for letter, stated, value, dimension in _written(names.problem, counted):
        if stated and value and value.is_constant and stated.value.is_constant and _size(value) != _size(stated.value):
            used = Measure(_size(value), names.unit(dimension))
            yield Line(Name(letter) if letter else None, _size(stated.value), unit=stated.unit, stated=True, also=used)


def _size(value: Number) -> Number:
    return value if float(value) > 0 else -value


def _written(problem: Problem, counted: Sequence[Component]) -> Iterator[Written]:
    structure = problem.structure
    for member in structure.members:
        yield from _section(member, [RIGIDITIES[c] for c in counted] if member.bends else ["EA"])
    for action in problem.imposed:
        if isinstance(action, Misfit | Settlement):
            turns = isinstance(action, Settlement) and action.direction is None
            yield "", action.written, action.size, units.PURE if turns else units.LENGTH
        elif action.difference:
            yield "d", action.member.properties.written.get("depth"), action.member.properties.depth, units.LENGTH
    for spring in structure.restraints:
        yield "k", spring.written, spring.stiffness, units.MOMENT if spring.axis == "m" else units.FORCE_PER_LENGTH
    for hinge in structure.hinge_springs:
        yield "k", hinge.written, hinge.stiffness, units.MOMENT


def _section(member: Member, rigidities: list[str]) -> Iterator[Written]:
    section = member.properties
    if section.flexibility is not None and not member.bends:
        yield "L/EA", section.written.get("flexibility"), section.flexibility, Dimension(force=-1, length=1)
        return
    for name in rigidities:
        if name in section.parts:
            modulus, shape = section.parts[name]
            yield "E", section.written.get("E"), modulus, units.STRESS
            yield name[1], section.written.get(name[1]), shape, Dimension(length=4 if name == "EI" else 2)
        else:
            yield (
                name,
                section.written.get(name),
                getattr(section, name),
                units.BENDING_RIGIDITY if name == "EI" else units.FORCE,
            )


def _mean_temperatures(primary: PrimaryStructure) -> Iterator[Line]:
    """Where a gradient also lengthens a member, and that does some work."""
    moves_along = any(isinstance(r.quantity, Displacement) and r.quantity.axis == "x" for r in primary.problem.requests)
    for heat in primary.problem.imposed:
        if (
            isinstance(heat, Temperature)
            and heat.top != heat.bottom
            and heat.mean
            and (moves_along or not primary.transverse)
        ):
            working = Ratio(Sum((heat.top, heat.bottom)), Number.of(2))
            symbol = Name("Delta T", span_of(heat.member).points)
            yield Line(symbol, heat.mean, (working,), unit=primary.names.unit(units.TEMPERATURE))


def _ratio_of_sides(side: Number, length: Number) -> Line:
    """6/6.5 goes on to 12/13, as which an exact line will have it."""
    ratio, working = (side / length).fraction, [Ratio(side, length)]
    if ratio is not None and ratio.denominator < 50 and 1000 % ratio.denominator:
        working.append(Ratio(Number.of(ratio.numerator), Number.of(ratio.denominator)))
    return Line(None, side / length, tuple(working))


def slopes(names: Names, every: Sequence[Member], letter: str = "theta") -> Table | None:
    """The length and direction of the sloping members, with those of one shape in one row."""
    alike: dict[tuple[Number, ...], list[Member]] = defaultdict(list)
    for member in every:
        if all(member.chord):
            alike[tuple(part * names.signs.drawn_sign(part) for part in member.chord)].append(member)
    rows: list[tuple[Cell, ...]] = []
    for (run, rise), members in alike.items():
        length = members[0].length
        shown = tuple(map(span_of, members[:_MOST_MEMBERS_NAMED]))
        ratios = (_ratio_of_sides(part, length) for part in (run, rise))
        rows.append(
            (Spans(shown, len(members) > len(shown)), Line(None, length, (root_of_squares(run, rise),)), *ratios)
        )
    unit = names.column_unit(units.LENGTH, (members[0].length for members in alike.values()))
    heads = (
        Column(Word("length"), unit, shows_working=True),
        *(
            Column(Word(key if letter == "theta" else f"{key}-{letter}"), shows_working=True)
            for key in ("cosine", "sine")
        ),
    )
    return Table((Column(Word("member")), *heads), tuple(rows)) if rows else None


def own_rigidities(primary: PrimaryStructure) -> Iterator[Line]:
    """Each different product of a modulus and a property of a section, by the first member that has it."""
    seen = set()
    for member in primary.structure.members:
        for name in [RIGIDITIES[c] for c in primary.counted] if member.bends else ["EA"]:
            parts = member.properties.parts.get(name)
            if parts and all(part.is_constant for part in parts) and (name, parts) not in seen:
                seen.add((name, parts))
                unit = primary.names.unit(units.BENDING_RIGIDITY if name == "EI" else units.FORCE)
                yield Line(Name(name, span_of(member).points), parts[0] * parts[1], (Product(parts),), unit=unit)
