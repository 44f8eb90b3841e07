"""The step that places a moving load for the greatest or least value of one quantity."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from math import inf

from msgspec.structs import replace

from tutor.algebra import ZERO, Number, Polynomial, polynomial_sum, total
from tutor.algebra.functions import tidy
from tutor.errors import CheckError
from tutor.log.formula import (
    Cell,
    Column,
    Equation,
    Line,
    Name,
    Product,
    Ratio,
    Table,
    Total,
    Use,
    Word,
    X,
    nonzero,
    plus,
)
from tutor.mechanics.moving.placing import Placing, Sweep, Wheel, sweeps, worst_placing
from tutor.methods.influence.effects import areas_under, numbered, summed
from tutor.methods.influence.load_steps import Effect, Extremum, Peaking
from tutor.methods.influence.named_lines import LoadPath, NamedLine
from tutor.methods.influence.plots import placing_figure, turns_of
from tutor.problem.model.travel import Band, Train
from tutor.working.tables.portions import substituted
from tutor.working.writing.sums import signed_product, summed_line

_MOST_TRIALS = 8


def kind_of_load(load: Train | Band | None) -> str:
    """The word by which the templates tell moving loads apart."""
    if isinstance(load, Train):
        return "train" if load.spacing else "single"
    return "unit" if load is None else "band" if load.length else "pattern"


def peaking(
    load_path: LoadPath, placing: Placing, load: Train | Band, course: Line, stations: Sequence[Number]
) -> Peaking:
    """`course` is in the distance that the load has moved since a part of it last passed one of the stations."""
    assert placing.moved is not None and isinstance(course.value, Polynomial)
    marks = [(str(wheel.number), wheel.distance) for wheel in placing.wheels]
    for ends in placing.covered if isinstance(load, Band) else ():
        marks += [pair for pair in zip(("tail", "head"), ends, strict=True) if pair[1] not in stations]
    starts = [(mark, at - placing.moved) for mark, at in marks]
    mark, start = next((pair for pair in starts if pair[1] in stations), starts[0])
    point = load_path.length(start, Name(load_path.name(start)) if load_path.name(start) else None)
    return Peaking(mark, point, course, Equation(course.value.derivative()), load_path.length(placing.moved, X))


class ExtremeWriter:
    def __init__(self, load_path: LoadPath, named_line: NamedLine, load: Train | Band, sign: int) -> None:
        self.load_path, self.named_line = load_path.for_line(named_line), named_line
        self.load, self.sign, self.signs = load, sign, load_path.signs
        self.line = named_line.line.merged

    def step(self, placing: Placing | None = None, symbol: Name | None = None) -> Extremum:
        """A `placing` is given where it has been found together with the section."""
        load_path, named_line, load, given = self.load_path, self.named_line, self.load, placing is not None
        placing = placing or worst_placing(self.line, load, self.sign)
        note = "max" if self.sign > 0 else "min"
        effect = self.effect(placing, symbol or replace(named_line.symbol, note=note, mark=""))
        rule = "none" if not placing.wheels and not placing.covered else "given" if given else self._rule(placing)
        apex = self._apex()
        trials = self._trials(placing) if rule in ("trials", "averages") else None
        stationary = self._peaking(placing) if placing.moved and rule in ("trials", "level") else None
        return Extremum(
            subject=named_line.subject,
            which="greatest" if self.sign > 0 else "least",
            load=kind_of_load(load),
            rule=rule,
            apex=load_path.name(apex) if apex is not None else "",
            averages=self._averages(apex, placing.turned) if rule == "averages" and apex is not None else None,
            trials=trials,
            stationary=stationary,
            position=tuple(self._position(placing, rule, apex)),
            turned=placing.turned,
            figure=placing_figure(load_path, named_line.line, placing, load) if rule != "none" else None,
            wheels=self._wheels(placing) if len(placing.wheels) > 1 else None,
            effect=effect,
            fixed=Line(None, named_line.fixed, unit=effect.line.unit) if named_line.fixed else None,
            lane=isinstance(load, Train) and bool(placing.covered),
            anywhere=symbol is not None,
            straight=self.line.is_straight,
            side=self._side(placing.wheels[0]) if len(placing.wheels) == 1 else 0,
            governing=self._governing(placing) if kind_of_load(load) == "train" and placing.wheels else None,
            repeats=trials is not None and len(trials.rows) < len(self._tried),
            at_the_peak=self._at_the_peak(stationary, effect.line) if stationary and not placing.covered else None,
        )

    def _side(self, wheel: Wheel) -> int:
        is_inside = wheel.distance not in (ZERO, self.line.stations[-1])
        return wheel.side if is_inside and self.line.at(wheel.distance, -1) != self.line.at(wheel.distance, 1) else 0

    def _governing(self, placing: Placing) -> tuple[int, Line]:
        """The wheel on the greatest ordinate, of those that are at a corner of the line if any is."""

        def rank(wheel: Wheel) -> tuple[bool, float]:
            return wheel.distance in self.line.stations, abs(self.signs.drawn(self.line.at(wheel.distance, wheel.side)))

        wheel = max(placing.wheels, key=rank)
        name = self.load_path.name(wheel.distance)
        return wheel.number, self.load_path.length(wheel.distance, Name(name) if name else None)

    def _at_the_peak(self, peak: Peaking, result: Line) -> Line:
        assert isinstance(peak.course.value, Polynomial)
        fixed = nonzero(self.named_line.fixed)
        uses = (
            *(Use(self.named_line.symbol, self.named_line.fixed) for _ in fixed),
            Use(peak.course.symbol, peak.course.value),
        )
        return replace(result, working=(plus([*fixed, substituted(peak.course.value, peak.found.number)]),), uses=uses)

    def effect(self, placing: Placing, symbol: Name) -> Effect:
        load_path, line = self.load_path, self.named_line.line
        terms = [(w.load, load_path.ordinate(line, w.distance, w.side, Name("y"))) for w in placing.wheels]
        parts = [part for _, part in terms] if len(terms) == 1 else []
        if band := self.load.lane if isinstance(self.load, Train) else self.load:
            areas = numbered("A", (area for ends in placing.covered for area in areas_under(load_path, line, *ends)))
            terms += [(band.intensity, area) for area in areas]
            parts += areas
        result = summed(load_path, self.named_line, symbol, terms, self.named_line.fixed)
        if result.number != placing.effect(line, self.load) + self.named_line.fixed:
            raise CheckError("The effect of the moving load, as it would be printed, is not that of its position.")
        uses = [Use(part.symbol, part.value) for part in parts]
        uses += [Use(self.named_line.symbol, self.named_line.fixed)] if self.named_line.fixed else []
        return Effect(tuple(replace(part, uses=()) for part in parts), replace(result, uses=tuple(uses)))

    def _apex(self) -> Number | None:
        """Where the line is a single triangle of the right sign: its tip."""
        acting = [piece for piece in self.line.pieces if piece.curve]
        if len(acting) != 2 or not self.line.is_straight or acting[0].end != acting[1].start:
            return None
        (left, right), tip = acting, acting[0].curve(acting[0].end)
        closed = not left.curve(left.start) and not right.curve(right.end) and tip == right.curve(right.start)
        return left.end if closed and self.signs.drawn_sign(tip) == self.sign else None

    @property
    def _base(self) -> tuple[Number, Number]:
        acting = [piece for piece in self.line.pieces if piece.curve]
        return acting[0].start, acting[-1].end

    def _rule(self, placing: Placing) -> str:
        kind, triangular = kind_of_load(self.load), self._apex() is not None
        if kind == "band":
            if placing.moved is None or placing.covered[0][1] - placing.covered[0][0] != getattr(
                self.load, "length", 0
            ):
                return "edge"
            return "divides" if triangular else "level"
        return {"single": "peak", "pattern": "pattern"}.get(kind, "averages" if triangular else "trials")

    def _position(self, placing: Placing, rule: str, apex: Number | None) -> Iterator[Line]:
        """A single load's distance, or the ends of each length that is covered. A band's first part comes before."""
        if rule == "divides" and apex is not None:
            (start, end), (low, high) = placing.covered[0], self._base
            working = Ratio(Product((end - start, apex - low)), high - low)
            formula = Ratio(Product((Name("c"), Name("a"))), Name("L"))
            yield replace(self.load_path.length(apex - start, Name("c", ("1",))), working=(working,), formula=formula)
        distances = [at for ends in placing.covered for at in ends] or [w.distance for w in placing.wheels[:1]]
        for at in distances:
            yield self.load_path.length(at, Name(name) if (name := self.load_path.name(at)) else None)

    def _crests(self) -> list[tuple[Number, int]]:
        """The tips of the line on the side that is wanted."""
        places = []
        for piece in self.line.pieces:
            places += [(piece.start, 1), *((tidy(at), 1) for at in turns_of(piece, self.load_path)[0]), (piece.end, -1)]
        places = [(ZERO, -1), *places, (self.line.stations[-1], 1)]
        heights = [float(f"{self.sign * self.signs.drawn(self.line.at(*place)):.10e}") for place in places]
        tips: dict[Number, tuple[Number, int]] = {}
        for index, (place, height) in enumerate(zip(places, heights, strict=True)):
            before = next((h for h in reversed(heights[:index]) if h != height), -inf)
            if height > max(0, before, next((h for h in heights[index:] if h != height), -inf)):
                tips[place[0]] = (
                    place if place[0] not in tips or not self.line.piece_at(*tips[place[0]]) else tips[place[0]]
                )
        return list(tips.values())

    @cached_property
    def _tried(self) -> list[tuple[Wheel, Placing]]:
        """Each wheel in turn at each tip."""
        trials = []
        for sweep in sweeps(self.load, self.line):
            for at, side in self._crests():
                for wheel in sweep.wheels:
                    placing = sweep.placed(at - wheel.distance, side if self.line.piece_at(at, side) else 0)
                    trials.append((wheel._replace(distance=at, side=side), placing))
        return trials

    def _trials(self, governing: Placing) -> Table:
        load_path, trials = self.load_path, self._tried
        values = [placing.effect(self.line, self.load) for _, placing in trials]
        best = replace(governing, covered=()).effect(self.line, self.load)
        if best not in values and not governing.moved:
            wheel = next((w for w in governing.wheels if w.distance in self.line.stations), governing.wheels[0])
            trials, values = [*trials, (wheel, governing)], [*values, best]
        distinct = (
            range(len(trials)) if self.line.is_straight else {value: values.index(value) for value in values}.values()
        )
        kept = sorted(sorted(distinct, key=lambda i: -self.sign * self.signs.drawn(values[i]))[:_MOST_TRIALS])
        rows: list[tuple[Cell, ...]] = []
        for wheel, placing in (trials[index] for index in kept):
            name, jumps = (
                load_path.name(wheel.distance),
                self.line.at(wheel.distance, -1) != self.line.at(wheel.distance, 1),
            )
            where = Name(name, mark=("-" if wheel.side < 0 else "+") if jumps else "") if name else wheel.distance
            terms = [signed_product((w.load, y)) for w in placing.wheels if (y := self.line.at(w.distance, w.side))]
            value = replace(summed_line(None, terms), uses=())
            rows.append((Number.of(wheel.number), where, Word("turned" if placing.turned else "listed"), value))
        heads = [
            Column(Word("wheel")),
            Column(Word("at")),
            Column(Word("order")),
            Column(Total(Product((Name("P"), Name("y")))), shows_working=True),
        ]
        keep = [0, 1, 2, 3] if getattr(self.load, "reversible", False) else [0, 1, 3]
        return Table(tuple(heads[i] for i in keep), tuple(tuple(row[i] for i in keep) for row in rows))

    def _averages(self, apex: Number, turned: bool) -> Table:
        (low, high), compare, rows = self._base, self.signs.compare, list[tuple[Cell, ...]]()
        wheels = Sweep(self.load, turned, self.line.stations[-1], self.signs).wheels
        for wheel in wheels:
            places = [(w.load, apex + w.distance - wheel.distance) for w in wheels]
            left = total(size for size, at in places if compare(low, at) < 0 < compare(apex, at))
            right = total(size for size, at in places if compare(apex, at) < 0 < compare(high, at))
            # A wheel at the foot of the triangle is on it with the train moved that way, and off it with the other.
            entering, leaving = (total(size for size, at in places if at == foot) for foot in (low, high))
            sums = (left + entering, right + wheel.load, left + wheel.load, right + leaving)
            lengths = (apex - low, high - apex) * 2
            means = [
                Line(None, load / length, (Ratio(load, length),) if load else ())
                for load, length in zip(sums, lengths, strict=True)
            ]
            turns = compare(means[0].number, means[1].number) <= 0 <= compare(means[2].number, means[3].number)
            rows.append((Number.of(wheel.number), *means, Word("yes" if turns else "no")))
        heads = (
            Column(Word(key), shows_working=True)
            for key in ("wheel", "left-without", "right-with", "left-with", "right-without", "critical")
        )
        return Table(tuple(heads), tuple(rows))

    def _peaking(self, placing: Placing) -> Peaking:
        moved = placing.moved or ZERO
        if isinstance(self.load, Band):
            sweep, start = Sweep(self.load, False, self.line.stations[-1], self.signs), placing.covered[0][0] - moved
            course = Line(self.named_line.symbol, sweep.effect(self.line, start).of_line(start, 1))
        else:
            pieces = ((w, self.line.piece_at(w.distance, w.side)) for w in placing.wheels)
            terms = [
                (w.load, piece.curve.of_line(w.distance - moved, 1)) for w, piece in pieces if piece and piece.curve
            ]
            whole = polynomial_sum(curve * size for size, curve in terms)
            course = Line(self.named_line.symbol, whole, (plus(Product(term) for term in terms),))
        return peaking(self.load_path, placing, self.load, course, self.line.stations)

    def _wheels(self, placing: Placing) -> Table:
        load_path, numeric = self.load_path, all(w.distance.is_constant and w.load.is_constant for w in placing.wheels)
        rows = tuple(
            (Number.of(w.number), w.load, w.distance, load_path.ordinate(self.named_line.line, w.distance, w.side))
            for w in placing.wheels
        )
        heads = (
            Column(Word("wheel")),
            Column(Name("P"), load_path.units.force if numeric else ""),
            Column(Word("distance"), load_path.units.length if numeric else ""),
            Column(Name("y"), shows_working=True),
        )
        return Table(heads, rows)
