"""The figures of an influence line: by itself, and with loads standing on it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, groupby, pairwise

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number, Signs
from tutor.algebra.piecewise import Piece, Piecewise
from tutor.algebra.roots import sign_changes
from tutor.algebra.rough import value_at
from tutor.log.drawing import Arrow, Chain, Drawing, JointMark, MemberMark, Ordinate, Plot, Spread
from tutor.log.formula import Line
from tutor.mechanics.moving.placing import Placing
from tutor.methods.influence.named_lines import LoadPath
from tutor.problem.model.travel import Band, Train
from tutor.units import Units
from tutor.working.writing.stated import as_stated

_STEPS = 24
_DECK, _TALLEST = 0.052, 0.1  # the loads' height above the line, and its greatest ordinate, as shares of the width
_LEAST_GAP = 0.085  # between ordinates that are labelled, as a share of the width
_MOST_LABELLED = 14


def turns_of(piece: Piece, load_path: LoadPath) -> tuple[list[Number], list[Number]]:
    """Its peaks and its zeros, unless where they are depends on the symbols."""
    peaks, zeros = (
        sign_changes(c, piece.start, piece.end, load_path.signs) for c in (piece.curve.derivative(), piece.curve)
    )
    return peaks or [], zeros or []


def baseline(load_path: LoadPath) -> Drawing:
    """The path of the load, on which a line is plotted."""
    ends = (load_path.at(ZERO), max(map(load_path.at, load_path.points.values()), key=lambda at: at.real))
    joints = tuple(JointMark(name, load_path.at(at)) for name, at in load_path.points.items())
    return Drawing(joints, (MemberMark(*ends, "beam"),), frame=load_path.frame or ends)


def _plotted(load_path: LoadPath, line: Piecewise) -> Drawing:
    plots = []
    for piece in line.merged.pieces:
        curve = piece.curve.of_line(piece.start, piece.end - piece.start).drawn(load_path.signs.drawn)
        steps = _STEPS if len(curve) > 2 else 1
        heights = tuple(value_at(curve, step / steps) for step in range(steps + 1))
        if curve:
            plots.append(Plot(load_path.at(piece.start), load_path.at(piece.end), 1j, heights))
    return replace(baseline(load_path), plots=tuple(plots))


def _labels(load_path: LoadPath, line: Piecewise, places: Iterable[tuple[Number, int]]) -> tuple[Ordinate, ...]:
    """Side 0 stands for both sides of a jump."""
    found = []
    for distance, side in dict.fromkeys(places):
        values = {way: line.at(distance, way) for way in (-1, 1) if line.piece_at(distance, way) or way == side}
        jumps = len(values) == 1 or values[-1] != values[1]
        for way in [side or 1] if not jumps else [side] if side else values:
            if value := values[way]:
                height = load_path.signs.drawn(value)
                found.append(
                    Ordinate(
                        load_path.at(distance),
                        1j,
                        height,
                        Line(None, value.in_decimals() if value.is_constant else value),
                        way if jumps else 0,
                    )
                )
    return tuple(dict.fromkeys(found))


def line_figure(
    load_path: LoadPath, line: Piecewise, stations: Sequence[Number] = (), *, peaks: bool = True
) -> Drawing:
    """An influence line, with its ordinates."""
    turns = [turns_of(piece, load_path) for piece in line.merged.pieces]
    places = [*line.merged.stations, *(at for found, _ in turns for at in found if peaks)]
    width = load_path.signs.drawn(line.stations[-1])
    apart = [
        at
        for at in stations
        if (load_path.name(at) or (not line.is_straight and at not in load_path.unnamed))
        and all(abs(load_path.at(at) - load_path.at(other)) > 0.045 * width for other in places)
    ]
    extra = _labels(load_path, line, ((at, 0) for at in apart)) if len(places) + len(apart) <= _MOST_LABELLED else ()
    crossings = [at for _, found in turns for at in found if not load_path.name(at)]
    labelled = line.is_straight and len(load_path.origins) == 1
    zeros = (
        Ordinate(load_path.at(at), 1j, 0.0, load_path.length(at, load_path.x) if labelled else None) for at in crossings
    )
    drawing = _plotted(load_path, line)
    ordinates = (*_labels(load_path, line, ((at, 0) for at in places)), *zeros)
    ordinates += tuple(replace(each, optional=True) for each in extra)
    return replace(drawing, ordinates=ordinates, lobes=tuple(_lobes(drawing.plots)))


def sampled_figure(load_path: LoadPath, line: Piecewise, stations: Sequence[Number]) -> Drawing:
    """Of a curve that is known at some stations, and drawn straight between them."""
    drawing = _plotted(load_path, line)
    plots = tuple(replace(plot, last_side=plot.side) for plot in drawing.plots)
    ordinates = _labels(load_path, line, ((at, 0) for at in stations))
    return replace(drawing, plots=plots, ordinates=ordinates, lobes=tuple(_lobes(plots)))


def _lobes(plots: Sequence[Plot]) -> Iterator[Ordinate]:
    """The sign goes a little way from the tallest part of each stretch of one sign."""
    samples = []
    for plot in plots:
        for share in (0.2, 0.35, 0.5, 0.65, 0.8):
            index, rest = divmod(share * (len(plot.ordinates) - 1), 1)
            height = plot.ordinates[int(index)] * (1 - rest) + plot.ordinates[int(index) + 1] * rest
            samples.append(Ordinate(plot.start + (plot.end - plot.start) * share, 1j, height, None))
    for _, alike in groupby(samples, key=lambda sample: sample.height > 0):
        yield max(alike, key=lambda sample: abs(sample.height))


def loaded_figure(
    load_path: LoadPath,
    line: Piecewise,
    arrows: Sequence[tuple[Arrow, Number, int]],
    spreads: Sequence[tuple[Spread, Number, Number]],
) -> Drawing:
    """The loads stand on a copy of the path above the line. Each comes with its distance and side, or its two ends."""
    drawing = _plotted(load_path, line)
    (base,) = drawing.members
    heights = [height for plot in drawing.plots for height in plot.ordinates]
    tallest = max([0.0, *heights]) / max([*map(abs, heights), 1e-300])
    rise = (base.end - base.start) * (_DECK + _TALLEST * tallest) * 1j
    places = [(at, side) for _, at, side in arrows] + [
        (at, way) for _, *ends in spreads for at, way in zip(ends, (1, -1), strict=True)
    ]
    places += [(p.start, 0) for _, *ends in spreads for p in line.merged.between(*ends)[1:]]
    taken = {at for at, _ in places}
    corners = [(at, 0) for at in line.merged.stations if at not in taken and line.is_straight]
    choices = (_labels(load_path, line, each) for each in ([*places, *corners], places, corners))
    labels = next((each for each in choices if _have_room(each, abs(base.end - base.start))), ())
    return replace(
        drawing,
        members=(base, MemberMark(base.start + rise, base.end + rise, "faint")),
        arrows=tuple(replace(arrow, at=load_path.at(at) + rise) for arrow, at, _ in arrows),
        spreads=tuple(
            replace(spread, start=load_path.at(a) + rise, end=load_path.at(b) + rise) for spread, a, b in spreads
        ),
        guides=tuple((load_path.at(at), load_path.at(at) + rise) for at, side in dict.fromkeys(places) if side),
        ordinates=tuple(replace(label, inward=label.inward or 1) for label in labels),
        frame=(base.start, base.end),
    )


def _have_room(labels: Sequence[Ordinate], width: float) -> bool:
    stations = sorted({label.at.real for label in labels})
    return len(labels) <= 3 or all(b - a > _LEAST_GAP * width for a, b in pairwise(stations))


def placing_figure(load_path: LoadPath, line: Piecewise, placing: Placing, load: Train | Band) -> Drawing:
    """An influence line with the moving load in one position."""
    force = load_path.units.name(units.FORCE) if len(placing.wheels) < 3 else ""
    arrows = [(Arrow(0j, Line(None, w.load, unit=force), "load", -1j), w.distance, w.side) for w in placing.wheels]
    band = load.lane if isinstance(load, Train) else load
    label = Line(None, band.intensity if band else ZERO, unit=load_path.units.name(units.FORCE_PER_LENGTH))
    spreads = [(Spread(0j, 0j, -1j, (1.0, 1.0), (label,)), *ends) for ends in placing.covered]
    places = {
        ZERO,
        line.stations[-1],
        *(w.distance for w in placing.wheels),
        *(at for ends in placing.covered for at in ends),
    }
    stations = sorted(places | set(line.merged.stations if line.is_straight else ()), key=load_path.signs.drawn)
    gaps = [b - a for a, b in pairwise(stations)]
    shortest, width = min(map(load_path.signs.drawn, gaps)), load_path.signs.drawn(line.stations[-1])
    figure = loaded_figure(load_path, line, arrows, spreads)
    if shortest < 0.04 * width or any(gap.size > 1 for gap in gaps):
        return figure
    return replace(
        figure, chains=(Chain("x", tuple(map(load_path.at, stations)), tuple(Line(None, gap) for gap in gaps)),)
    )


def train_figure(train: Train, signs: Signs, system: Units) -> Drawing:
    """The wheels and their spacings."""
    places = [complex(signs.drawn(at)) for at in accumulate(train.spacing, initial=ZERO)]
    force, length = system.name(units.FORCE), system.name(units.LENGTH)
    return Drawing(
        joints=tuple(JointMark(str(number), at) for number, at in enumerate(places, 1)),
        members=tuple(MemberMark(a, b, "faint") for a, b in pairwise(places)),
        arrows=tuple(
            Arrow(at, as_stated(size, force), "load", -1j) for at, size in zip(places, train.loads, strict=True)
        ),
        chains=(Chain("x", tuple(places), tuple(as_stated(gap, length) for gap in train.spacing)),),
    )
