"""A diagram's standard shapes, as a table and as a figure with their centroids."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby

from msgspec import Struct
from msgspec.structs import replace

from tutor import units
from tutor.algebra import HALF, ONE, ZERO, Number, Polynomial, polynomial_sum
from tutor.algebra.rough import value_at
from tutor.log.drawing import Drawing, Ordinate, Panel, Plot
from tutor.log.formula import Cell, Column, Line, Name, Node, Product, Ratio, Span, Table, Use, Word, plus, times
from tutor.log.records import records
from tutor.log.shared import Areas
from tutor.mechanics.beams.areas import Shape, standard_shapes
from tutor.mechanics.beams.beam_line import BeamLine, Piece
from tutor.problem.model.structure import Point
from tutor.working.drawings.sketches import Sketches
from tutor.working.tables.portions import Listed
from tutor.working.writing.names import Names

_STEPS = 16
_CENTROID_HEIGHTS = {"rectangle": 1 / 2, "triangle": 1 / 3, "spandrel": 0.3, "cubic-spandrel": 2 / 7}


class PlacedShape(Struct, frozen=True):
    """A shape, with the points of the structure at its ends. Its distances are from some origin of the caller's."""

    shape: Shape
    ends: tuple[Point, Point]
    side: complex


def shapes_on(names: Names, diagram: Polynomial, start: Number, end: Number) -> list[Shape]:
    """A length of a diagram, as rectangles, triangles and parabolas."""
    return list(standard_shapes(diagram, start, end, names.signs.drawn_sign))


def curvature_parts(names: Names, line: BeamLine, pieces: Sequence[Piece]) -> list[PlacedShape]:
    """The shapes of M/EI, with distances from the left end, and a rectangle for any curvature due to temperature."""
    parts = []
    for piece in pieces:
        elastic = piece.elastic_curvature
        shapes = shapes_on(names, elastic, piece.start, piece.end)
        floor = elastic.of_line(piece.start, piece.end - piece.start)
        shapes += [
            replace(shape, floor=floor) for shape in shapes_on(names, Polynomial.of(piece.free), piece.start, piece.end)
        ]
        parts += [PlacedShape(shape, (line.point(piece.start), line.point(piece.end)), 1j) for shape in shapes]
    return parts


def area_name(index: int) -> Name:
    return Name("A", (str(index + 1),))


def areas(
    names: Names, outline: Drawing, parts: Sequence[PlacedShape], caption: Panel, extra: Sequence[Listed] = ()
) -> Areas:
    """`caption` gives the panel's subject and symbol. `extra` are further columns, with a cell for each part."""
    rows: list[tuple[Cell, ...]] = []
    names_of_diagram = [Name("M", ("0",))] if caption.subject == "free" else records(caption.symbol, Name)
    moments = tuple(Use(name) for name in names_of_diagram if name.letter in "Mm")
    for index, part in enumerate(parts):
        shape, width = part.shape, part.shape.end - part.shape.start
        area = Line(None, shape.area, (Product((*_share(shape.share), width, shape.height)),), uses=moments)
        offset: list[Node] = [shape.start] if shape.start else []
        centroid = Line(None, shape.centroid, (plus([*offset, times(*_share(shape.lean), width)]),), uses=())
        span = Span(tuple(map(names.point, part.ends)))
        rows.append(
            (area_name(index), span, Word(shape.kind), area, centroid, *(column.cells[index] for column in extra))
        )
    length = names.column_unit(units.LENGTH, (part.shape.centroid for part in parts))
    columns = (
        *(Column(Word(key)) for key in ("part", "portion", "shape")),
        Column(Word("area"), shows_working=True),
        Column(Name(names.variable, mark="bar"), length, shows_working=True),
        *(column.column for column in extra),
    )
    return Areas(replace(caption, drawing=_drawn(names, outline, parts)), Table(columns, tuple(rows)) if rows else None)


def _share(share: Fraction) -> tuple[Node, ...]:
    return () if share == 1 else (HALF,) if share * 2 == 1 else (Ratio(ONE * share.numerator, ONE * share.denominator),)


def _drawn(names: Names, outline: Drawing, parts: Sequence[PlacedShape]) -> Drawing:
    drawn, plots, centroids = names.signs.drawn, [], []
    for index, part in enumerate(parts):
        shape, (start, end) = part.shape, (names.at(point.position) for point in part.ends)
        curve, floor = shape.curve.drawn(drawn), shape.floor.drawn(drawn)
        steps = _STEPS if max(len(curve), len(floor)) > 2 else 1
        below, above = ([value_at(each, step / steps) for step in range(steps + 1)] for each in (floor, curve))
        plots.append(Plot(start, end, part.side, tuple(a + b for a, b in zip(above, below, strict=True)), tuple(below)))
        height = value_at(floor, float(shape.lean)) + drawn(shape.height) * _CENTROID_HEIGHTS.get(shape.kind, 0.4)
        label = area_name(index)
        centroids.append(Ordinate(start + (end - start) * float(shape.lean), part.side, height, label))
    ends = {point for part in parts for point in part.ends}
    return replace(
        Sketches(names).with_points(outline, sorted(ends, key=names.point)),
        plots=tuple(plots),
        centroids=tuple(centroids),
        ordinates=tuple(_end_values(names, parts)),
    )


def _end_values(names: Names, parts: Sequence[PlacedShape]) -> list[Ordinate]:
    """The whole diagram's value at each end of a piece, once where two pieces agree."""
    found: list[Ordinate] = []
    for ends, alike in groupby(parts, key=lambda part: part.ends):
        group = list(alike)
        start, end = (names.at(point.position) for point in ends)
        whole = polynomial_sum(part.shape.curve for part in group)
        for at, value, inward in ((start, whole(ZERO), end - start), (end, whole(ONE), start - end)):
            ordinate = Ordinate(at, group[0].side, names.signs.drawn(value), Line(None, value), inward / abs(inward))
            twin = next(
                (o for o in found if abs(o.at - at) < 1e-9 and (o.label, o.side) == (ordinate.label, ordinate.side)),
                None,
            )
            if twin:
                found[found.index(twin)] = replace(twin, inward=0j)
            elif value:
                found.append(ordinate)
    return found
