"""The effect of loads that stand on an influence line: Σ P·y + w × area."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from msgspec.structs import replace

from tutor import units
from tutor.algebra import HALF, ONE, ZERO, Number, Polynomial, total
from tutor.algebra.piecewise import Piece, Piecewise
from tutor.log.drawing import Drawing, Spread
from tutor.log.formula import Integral, Line, Name, Node, Product, nonzero, plus, times
from tutor.methods.influence.load_steps import Effect
from tutor.methods.influence.named_lines import LoadPath, NamedLine
from tutor.methods.influence.plots import loaded_figure, turns_of
from tutor.problem.model.loads import Couple, Distributed, Force, Load
from tutor.problem.model.problem import Problem
from tutor.problem.model.structure import Point, Section
from tutor.problem.model.travel import Stage, Travel
from tutor.working.drawings.sketches import Sketches
from tutor.working.tables.portions import substituted
from tutor.working.writing.names import Names
from tutor.working.writing.sums import signed_product


def areas_under(
    load_path: LoadPath, line: Piecewise, start: Number, end: Number, weight: Polynomial | None = None
) -> Iterator[Line]:
    """Piece by piece, and named if both ends are. With a varying load for `weight`, it is that of their product."""
    pieces = [piece for piece in (line.merged if line.is_straight else line).between(start, end) if piece.curve]
    if weight is None and line.is_straight:
        pieces = [part for piece in pieces for part in _split_at_its_zero(load_path, piece)]
    while pieces:
        piece = pieces.pop(0)
        value = (piece.curve * (weight or Polynomial.of(1))).integral(piece.start, piece.end)
        far, working = piece.end, list[Node]()
        if weight is None and pieces and _make_a_triangle(piece, pieces[0]):
            far, height = pieces.pop(0).end, piece.curve(piece.end)
            value = HALF * height * (far - piece.start)
            working.append(Product((HALF, height, far - piece.start)))
        elif weight is None and piece.curve.degree < 2:
            heights = [height for height in map(piece.curve, (piece.start, piece.end)) if height]
            factors = heights[:1] if piece.curve.degree < 1 else [HALF, plus(heights)]
            working.append(Product((*factors, piece.end - piece.start)))
        else:
            origin = load_path.origin(piece)
            integrand = times(*[weight.of_line(origin, 1)(load_path.x)] if weight else [], load_path.in_x(piece))
            working.append(Integral(integrand, (piece.start - origin, piece.end - origin), load_path.x))
        ends = load_path.name(piece.start), load_path.name(far)
        yield Line(Name("A", ends) if all(ends) and weight is None else None, value, tuple(working))


def _split_at_its_zero(load_path: LoadPath, piece: Piece) -> list[Piece]:
    stations = [piece.start, *turns_of(piece, load_path)[1], piece.end]
    return [Piece(start, end, piece.curve) for start, end in pairwise(stations)]


def _make_a_triangle(rising: Piece, falling: Piece) -> bool:
    straight = rising.curve.degree == falling.curve.degree == 1
    meet = rising.end == falling.start and rising.curve(rising.end) == falling.curve(falling.start)
    return straight and meet and not rising.curve(rising.start) and not falling.curve(falling.end)


def numbered(letter: str, lines: Iterable[Line], first: int = 1) -> list[Line]:
    """The lines, with a letter and a running number for each that has no name."""
    return [
        replace(line, symbol=line.symbol or Name(letter, (str(number),))) for number, line in enumerate(lines, first)
    ]


def summed(
    load_path: LoadPath, named_line: NamedLine, symbol: Name, terms: Sequence[tuple[Number, Line]], fixed: Number = ZERO
) -> Line:
    """Each term is a load and the part of the line that it multiplies."""
    working = plus([*nonzero(fixed), *(signed_product((load, part.number)) for load, part in terms)])
    value = fixed + total(load * part.number for load, part in terms)
    small = load_path.units.small_length(value) if named_line.dimension == units.LENGTH else None
    unit = load_path.units.name(named_line.dimension) or "rad"
    return Line(
        symbol, value, (working,) if terms else (), unit=unit, sense=named_line.sense(value), boxed=True, also=small
    )


class FixedLoads:
    """The file's own loads, as they stand on the path."""

    def __init__(self, problem: Problem, travel: Travel) -> None:
        self.problem, self.path = problem, travel.path

    def _where(self, load: Load) -> tuple[Stage, Number] | None:
        place = Point(load.member, load.start) if isinstance(load, Distributed) else load.place
        for stage in self.path:
            if isinstance(place, Point) and place.member is stage.beam:
                return stage, stage.distance(place.at)
            if place in stage.joints:
                return stage, stage.start if place is stage.joints[0] else stage.end
        return None

    @cached_property
    def are_on_the_lines(self) -> bool:
        """True if they are all upright forces on the path, or couples on its beams away from any release."""
        structure = self.problem.structure

        def is_plain(load: Load) -> bool:
            where = self._where(load)
            joint = None if isinstance(load, Distributed) else getattr(load.place, "joint", load.place)
            parted = [r for r in structure.releases if joint and r.section.joint is joint]
            if isinstance(load, Couple):
                # With shear strain, a section turns by other than the slope of the line.
                sloping = bool(where and where[0].beam and where[0].beam.chord.x)
                return sloping and not parted and "shear" not in self.problem.deformations
            curved = isinstance(load, Distributed) and load.curve
            return bool(where) and not curved and not load.direction.x and all(r.component == "M" for r in parted)

        return not self.problem.imposed and all(map(is_plain, self.problem.loads))

    def _side(self, load: Force | Couple, section: Section | None, stage: Stage, at: Number, line: Piecewise) -> int:
        """Which side of a jump or a kink the load is on. Away from the section, either side will do."""
        crossing = next((s for s in self.path if section and s.beam is section.member), None)
        if section is None or crossing is None or crossing.distance(section.at) != at:
            return -1 if at == stage.end else 1
        return -crossing.way if section.after else crossing.way

    def effect(self, load_path: LoadPath, named_line: NamedLine, section: Section | None) -> tuple[Drawing, Effect]:
        line, sketches = named_line.line, Sketches(Names(self.problem))
        parts: dict[str, list[Line]] = defaultdict(list)
        terms, arrows, spreads = [], [], []

        def add(letter: str, size: Number, found: Iterable[Line]) -> None:
            for part in numbered(letter, found, len(parts[letter]) + 1):
                parts[letter].append(part)
                terms.append((size, part))

        for spread, weight, start, end in self._distributed(sketches):
            if weight.degree > 0:
                add("I", ONE, areas_under(load_path, line, start, end, weight))
            else:
                add("A", weight(ZERO), areas_under(load_path, line, start, end))
            spreads.append((spread, start, end))
        for load in (load for load in self.problem.loads if not isinstance(load, Distributed)):
            stage, at = self._where(load) or (self.path[0], ZERO)
            side = self._side(load, section, stage, at, line)
            arrows.append((replace(sketches.loaded(Drawing((), ()), [load]).arrows[0], inward=0j), at, side))
            if isinstance(load, Force):
                add("y", -load.size * load.direction.y, [load_path.ordinate(line, at, side)])
            else:
                add("y'", -load.size, [self._slope(load_path, line, at, side)])
        total_line = summed(load_path, named_line, named_line.symbol, terms)
        return loaded_figure(load_path.for_line(named_line), line, arrows, spreads), Effect(
            tuple(p for each in parts.values() for p in each), total_line
        )

    def _distributed(self, sketches: Sketches) -> list[tuple[Spread, Polynomial, Number, Number]]:
        """Each with its intensity along the path, and its ends. A uniform load runs on past a joint."""
        found: list[tuple[Spread, Polynomial, Number, Number]] = []
        for load in (load for load in self.problem.loads if isinstance(load, Distributed)):
            stage, at = self._where(load) or (self.path[0], ZERO)
            start, end = (at, stage.distance(load.end))[:: stage.way]
            down = -load.direction.y * load.share
            weight = Polynomial.of(load.intensity(stage.local(ZERO)), load.slope * stage.way) * down
            (spread,) = sketches.loaded(Drawing((), ()), [load]).spreads
            if stage.way < 0:
                spread = replace(spread, intensities=spread.intensities[::-1], labels=spread.labels[::-1])
            if found and not load.slope and found[-1][1] == weight and found[-1][3] == start:
                start = found.pop()[2]
            found.append((replace(spread, projected=False), weight, start, end))
        return found

    def _slope(self, load_path: LoadPath, line: Piecewise, at: Number, side: int) -> Line:
        """Per unit of horizontal distance to the right."""
        piece = line.piece_at(at, side) or line.piece_at(at, -side)
        assert piece is not None
        stage = next(s for s in self.path if load_path.signs.compare(piece.start, s.end) < 0 and s.beam)
        assert stage.beam is not None
        slope = load_path.local(piece).derivative() * (stage.way / stage.beam.along.x)
        return Line(None, slope(at - load_path.origin(piece)), (substituted(slope, at - load_path.origin(piece)),))
