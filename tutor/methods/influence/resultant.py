"""The greatest moment of a simple span under a train, by the resultant's construction."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import isclose

from msgspec import Struct

from tutor import units
from tutor.algebra import ZERO, Number, Signs, total
from tutor.errors import CheckError
from tutor.log.drawing import Arrow, Chain, Drawing, JointMark, MemberMark, SupportMark
from tutor.log.formula import (
    Column,
    Limits,
    Line,
    Name,
    Node,
    Power,
    Product,
    Ratio,
    Sense,
    Sum,
    Table,
    Word,
    minus,
    plus,
)
from tutor.mechanics.moving.placing import Sweep, Wheel
from tutor.methods.influence.load_steps import Resultant
from tutor.methods.influence.named_lines import LoadPath
from tutor.problem.model.travel import Train
from tutor.working.writing.sums import difference, signed_product, summed_line

_MOST_RIVALS = 2


class _Trial(Struct, frozen=True):
    """The wheels on the span, at their distances from the first of them, and the one that the section is under."""

    wheels: tuple[Wheel, ...]
    under: Wheel
    span: Number
    turned: bool

    @property
    def size(self) -> Number:
        return total(wheel.load for wheel in self.wheels)

    @property
    def centre(self) -> Number:
        return total(wheel.load * wheel.distance for wheel in self.wheels) / self.size

    @property
    def offset(self) -> Number:
        return self.centre - self.under.distance

    @property
    def at(self) -> Number:
        return (self.span - self.offset) / 2

    @property
    def left(self) -> Sequence[Wheel]:
        return self.wheels[: self.wheels.index(self.under)]

    @property
    def moment(self) -> Line:
        terms: list[Node] = [Ratio(Product((self.size, Power(self.at, 2))), self.span)]
        terms += [signed_product((w.load, self.under.distance - w.distance), -1) for w in self.left]
        return summed_line(None, terms)


def _trials(train: Train, span: Number, signs: Signs) -> Iterator[_Trial]:
    """Every run of wheels and every wheel of it, for which just that run is then on the span."""
    for turned in (False, True)[: 1 + train.reversible]:
        every = Sweep(train, turned, span, signs).wheels
        for first, last in combinations(range(len(every) + 1), 2):
            if signs.compare(every[last - 1].distance - every[first].distance, span) > 0:
                continue
            run = tuple(wheel._replace(distance=wheel.distance - every[first].distance) for wheel in every[first:last])
            for under in run:
                trial = _Trial(run, under, span, turned)
                start = signs.drawn(trial.at - under.distance - every[first].distance)
                on = [0 <= start + signs.drawn(wheel.distance) <= signs.drawn(span) for wheel in every]
                edge = [
                    isclose(start + signs.drawn(w.distance), end, abs_tol=1e-9)
                    for w in every
                    for end in (0, signs.drawn(span))
                ]
                if all(there == (first <= i < last) or edge[2 * i] or edge[2 * i + 1] for i, there in enumerate(on)):
                    yield trial


def resultant(load_path: LoadPath, train: Train, span: Number, true: Number) -> Resultant:
    """`true` is the greatest moment by the general search."""
    trials = sorted(
        _trials(train, span, load_path.signs),
        key=lambda trial: -float(f"{load_path.signs.drawn(trial.moment.number):.11e}"),
    )
    best, system = trials[0], load_path.units
    if best.moment.number != true:
        raise CheckError("The resultant's construction disagrees with the search of every section.")
    force, length = system.name(units.FORCE), system.name(units.LENGTH)
    size, centre, offset, place, reaction = (
        Name("R"),
        Name("x", mark="bar"),
        Name("e"),
        Name("a"),
        Name(load_path.name(ZERO), ("y",)) if len(load_path.name(ZERO)) == 1 else Name("R", (load_path.name(ZERO),)),
    )
    turning = plus(Product((wheel.load, wheel.distance)) for wheel in best.wheels[1:])
    sums = (
        Line(size, best.size, (plus(wheel.load for wheel in best.wheels),), unit=force),
        Line(centre, best.centre, (Ratio(turning, best.size),), unit=length),
        Line(offset, best.offset, (difference(best.centre, best.under.distance),), unit=length),
    )
    held = best.size * best.at / span
    terms = [signed_product((w.load, best.under.distance - w.distance), -1) for w in best.left]
    before = held - total(wheel.load for wheel in best.left)
    halved = Ratio(difference(span, best.offset), Number.of(2))
    lines = (
        Line(place, best.at, (halved,), Ratio(Sum((Name("L"), minus(offset))), Number.of(2)), length),
        Line(
            reaction,
            held,
            (Ratio(Product((best.size, best.at)), span),),
            Ratio(Product((size, place)), Name("L")),
            force,
        ),
        Line(
            Name("M", note="max"),
            true,
            (plus([Product((held, best.at)), *terms]),),
            unit=system.name(units.MOMENT),
            sense=Sense("face-bottom", 1),
            boxed=True,
        ),
    )
    shears = (
        Line(Name("V", mark="-"), before, (plus([held, *(minus(wheel.load) for wheel in best.left)]),), unit=force),
        Line(Name("V", mark="+"), before - best.under.load, (plus((before, minus(best.under.load))),), unit=force),
    )
    on = tuple(wheel.number for wheel in best.wheels)
    off = tuple(number for number in range(1, len(train.loads) + 1) if number not in on)
    rivals = (
        _table(sorted(trials[:_MOST_RIVALS], key=lambda trial: trial.under.number), load_path)
        if len(trials) > 1
        else None
    )
    return Resultant(
        best.under.number,
        on,
        off,
        load_path.name(ZERO),
        best.turned,
        sums,
        rivals,
        _figure(best, load_path),
        lines,
        shears,
    )


def _table(trials: Sequence[_Trial], load_path: LoadPath) -> Table:
    numeric, system = trials[0].moment.number.is_constant, load_path.units
    heads = (
        Column(Word("wheel")),
        Column(Word("on-span")),
        Column(Name("R"), system.force if numeric else ""),
        *(Column(Name(letter), system.length if numeric else "", shows_working=letter == "e") for letter in "ea"),
        Column(Name("M"), system.name(units.MOMENT) if numeric else "", shows_working=True),
    )
    rows = (
        (
            Number.of(t.under.number),
            Limits(Number.of(t.wheels[0].number), Number.of(t.wheels[-1].number)),
            t.size,
            Line(None, t.offset, (difference(t.centre, t.under.distance),) if t.under.distance else ()),
            t.at,
            t.moment,
        )
        for t in trials
    )
    return Table(heads, tuple(rows))


def _figure(trial: _Trial, load_path: LoadPath) -> Drawing:
    start, ends = trial.at - trial.under.distance, (load_path.at(ZERO), load_path.at(trial.span))
    wheel, middle, centre = load_path.at(trial.at), load_path.at(trial.span / 2), load_path.at(start + trial.centre)
    arrows = [Arrow(load_path.at(start + w.distance), Line(None, w.load), "load", -1j) for w in trial.wheels]
    drop = (ends[1] - ends[0]) * 0.085j
    return Drawing(
        joints=(JointMark(load_path.name(ZERO), ends[0]), JointMark(load_path.name(trial.span), ends[1])),
        members=(MemberMark(*ends, "beam"),),
        supports=(SupportMark(ends[0], "pin"), SupportMark(ends[1], "roller")),
        arrows=(*arrows, Arrow(centre, Name("R"), "pull", -1j)),
        guides=((middle + drop / 3, middle - drop / 2),) if centre != middle else (),
        chains=(
            Chain(
                "x",
                (ends[0], wheel, ends[1]),
                (load_path.length(trial.at, Name("a")), load_path.length(trial.span - trial.at)),
            ),
            *([Chain("arm", (wheel, centre), (Name("e"),))] if centre != wheel else []),
        ),
        frame=ends,
    )
