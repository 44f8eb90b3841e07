"""Data that take an integral to find: the resultant of a curved load, and the flexibility of a tapered bar."""

from collections.abc import Iterator

from tutor import units
from tutor.algebra import ONE, ZERO, Number
from tutor.algebra.expression import DISTANCE, Expression, function_of_x
from tutor.log.formula import Integral, Line, Name, Product, Ratio, Span, X, times
from tutor.mechanics.core.free_bodies import resultant_and_moment
from tutor.problem.model.loads import Distributed
from tutor.problem.model.structure import Point
from tutor.working.statement.steps import LoadResultant
from tutor.working.writing.names import Names, span_of


def load_resultants(names: Names) -> Iterator[LoadResultant]:
    """W = ∫ w dx, and its distance ∫ w·x dx / W, with x as the file measures it."""
    curved = [load for load in names.problem.loads if isinstance(load, Distributed) and load.curve]
    for number, load in enumerate(curved, 1):
        assert load.curve is not None and load.formula is not None
        member, origin, index = load.member, load.formula.origin, (str(number),) if len(curved) > 1 else ()
        offset = member.along.dot(member.start.position.minus(origin.position))
        way = names.signs.drawn_sign(offset + member.length / 2)
        first, last = ((offset + at) * way for at in (load.start, load.end))
        limits = (first, last) if way > 0 else (last, first)
        w = load.curve.of_line(-offset, way)
        size, about_the_start = resultant_and_moment(load, load.start, load.end)
        about_the_origin = (about_the_start + offset * size) * way
        W, centroid = Name("W", index), Name(names.variable, index, mark="bar")
        first_moment = times(load.share, Integral(Product((w, X)), limits))
        force = Line(W, size, (times(load.share, Integral(w, limits)),), unit=names.unit(units.FORCE))
        moment = Line(
            Product((W, centroid)) if size else Name("M", (origin.name,)),
            about_the_origin,
            (first_moment,),
            unit=names.unit(units.MOMENT),
        )
        distance = None
        if size:
            working = Ratio(about_the_origin, size)
            distance = Line(centroid, about_the_origin / size, (working,), unit=names.unit(units.LENGTH))
        ends = (names.point(Point(member, at)) for at in (load.start, load.end))
        yield LoadResultant(Span(tuple(ends)), origin.name, force, moment, distance)


def tapered_bars(names: Names) -> Iterator[tuple[Span, Line]]:
    """c = ∫ dx / EA, which takes the place of L/EA."""
    for bar in names.structure.bars:
        flexibility: Number | None = bar.properties.flexibility
        if "N" in bar.varies_in and flexibility is not None:
            rigidity = Expression((), function_of_x(bar.properties.EA, names.signs)(DISTANCE), names.signs)
            working = Integral(Ratio(ONE, rigidity), (ZERO, bar.length))
            unit = names.ratio_unit(units.LENGTH, units.FORCE)
            yield span_of(bar), Line(Name("c", span_of(bar).points), flexibility, (working,), unit=unit)
