"""The cantilever method: the stress in a column is in proportion to its distance from the centroid of them all."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from msgspec.structs import replace

from tutor import units
from tutor.algebra import RIGID, Number, total
from tutor.log.drawing import Drawing
from tutor.log.formula import Line, Name, Power, Ratio, nonzero, plus, times
from tutor.log.statement import Statement
from tutor.log.step import Step
from tutor.mechanics.frames.storeys import Storey
from tutor.methods.cantilever.steps import ColumnGroup, ColumnTensions
from tutor.problem.model.structure import RIGHT, UP, Member, Structure
from tutor.working.drawings.dimensions import lever_arms
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.storeys.figures import above_the_hinges
from tutor.working.storeys.forces import FrameForces
from tutor.working.storeys.method import ApproximateMethod
from tutor.working.storeys.steps import JointForces, StoreyCut
from tutor.working.writing.names import Names
from tutor.working.writing.stated import measured
from tutor.working.writing.sums import signed_product, summed_line


class CantileverMethod(ApproximateMethod):
    unused_sum = "x"

    def obstacle(self, primary: PrimaryStructure) -> str:
        rigidities = [column.properties.EA for column in _columns(primary.structure)]
        if reason := super().obstacle(primary):
            return reason
        if any(each is RIGID or not (each / rigidities[0]).is_constant for each in rigidities):
            return "the columns' areas must be in known proportions. Give `A` for all of them, or for none"
        return ""

    def stated(self, statement: Statement, names: Names) -> Statement:
        """Where the columns' areas differ, the figure gives them."""
        columns = _columns(names.structure)
        if len({column.properties.EA for column in columns}) == 1:
            return statement
        return replace(
            statement, figure=Sketches(names).with_notes(statement.figure, {each: [_area(each)] for each in columns})
        )

    def own_steps(self, forces: FrameForces) -> Iterator[Step]:
        is_pinned = forces.storeys[-1].is_pinned
        groups = [_group(forces, list(alike)) for _, alike in groupby(forces.storeys, key=_section)]
        yield ColumnTensions(tuple(groups), all(area == 1 for group in groups for area in group.areas))
        forces.girder_shears_from_joints()
        forces.girder_moments_from_shears()
        yield JointForces("beam-shears-by-joints", (), forces.table(forces.girders, ["V", "M"]), is_pinned)
        forces.column_moments_from_joints()
        forces.column_shears_from_moments()
        yield JointForces("column-moments-by-joints", (), forces.table(forces.columns, ["M", "V"]), is_pinned)
        forces.girder_tensions_from_joints()
        yield JointForces("beam-tensions-by-joints", (), forces.table(forces.girders, ["N"]), is_pinned)


def _columns(structure: Structure) -> list[Member]:
    return [member for member in structure.members if not member.chord.x]


def _area(column: Member) -> Line:
    section = column.properties
    key = next((key for key in ("A", "EA") if key in section.written), None)
    if key is None or not section.written[key].value.is_constant:
        return Line(None, section.written[key].value if key else section.EA)
    return measured(section.written[key], Name(key))


def _section(storey: Storey) -> list[tuple[Number, Number]]:
    """Each column's distance from the first, and its area as a multiple of the least."""
    first = storey.columns[0]
    areas = [column.member.properties.EA / first.member.properties.EA for column in storey.columns]
    least = min(areas, key=float)
    return [
        (column.top.position.x - first.top.position.x, area / least)
        for column, area in zip(storey.columns, areas, strict=True)
    ]


def _with_the_centroid(figure: Drawing, forces: FrameForces, storey: Storey, centroid: Number) -> Drawing:
    """Its line, and the distances to it from the columns on each side."""
    names, tops = forces.names, [column.top.position for column in storey.columns]
    axis = tops[0].plus(RIGHT.scaled(centroid))
    cuts = {place.x: names.at(place.minus(UP.scaled(storey.depth))) for place in (*tops, axis)}
    line = (cuts[axis.x], names.at(axis))
    return replace(figure, guides=(line,), chains=(*figure.chains, *lever_arms(names, "x", cuts)))


def _group(forces: FrameForces, storeys: Sequence[Storey]) -> ColumnGroup:
    places, areas = zip(*_section(storeys[0]), strict=True)
    first_moments = nonzero(*(times(area, x) for area, x in zip(areas, places, strict=True)))
    centroid = summed_line(
        Name("x", mark="bar"), [Ratio(plus(first_moments), total(areas))], forces.names.unit(units.LENGTH)
    )
    distances = tuple(x - centroid.number for x in places)
    squares = [times(area, Power(d, 2)) for area, d in zip(areas, distances, strict=True) if d]
    second_moment = summed_line(Name("J"), squares)
    cuts = []
    for storey in storeys:
        terms = [signed_product(load) for load in forces.loads_above(storey)]
        number = len(forces.storeys) - forces.storeys.index(storey)
        index = (str(number),) if len(forces.storeys) > 1 else ()
        overturning = summed_line(Name("M", index, note="o"), terms, forces.names.unit(units.MOMENT))
        lines = [overturning]
        for column, area, d in zip(storey.columns, areas, distances, strict=True):
            share = (
                [Ratio(signed_product((overturning.number, area, d), -1), second_moment.number)] if d and terms else []
            )
            lines.append(forces.put(column, "N", share))
        figure = above_the_hinges(forces, storey, with_arms=True)
        cuts.append(
            StoreyCut(number, figure and _with_the_centroid(figure, forces, storey, centroid.number), tuple(lines))
        )
    return ColumnGroup(forces.span(storeys[0].columns[0]), areas, centroid, distances, second_moment, tuple(cuts))


METHOD = CantileverMethod
