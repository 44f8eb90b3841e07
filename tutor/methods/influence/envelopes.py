"""The envelopes of moment and shear along the beams of the path."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import groupby, pairwise
from math import ceil, floor

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number
from tutor.algebra.rough import leaps, summit
from tutor.errors import CheckError, Refusal
from tutor.log.drawing import Drawing, Ordinate, Panel, Plot
from tutor.log.formula import Cell, Column, Line, Name, Table, Word
from tutor.mechanics.moving.absolute import BeamSearch, Worst
from tutor.methods.influence.load_steps import Envelopes
from tutor.methods.influence.plots import baseline
from tutor.methods.influence.unloaded import UnloadedStructure
from tutor.problem.model.structure import Component, Release, Section
from tutor.problem.model.travel import Stage
from tutor.units import Dimension

_DRAWN_STEPS = 20
_JUST_INSIDE = 1e-7  # as a share of the path
_BANDS: tuple[tuple[Component, Dimension, complex], ...] = (("M", units.MOMENT, -1j), ("V", units.FORCE, 1j))


class EnvelopeWriter:
    def __init__(self, unloaded: UnloadedStructure) -> None:
        self.unloaded, self.load_path, self.drawn = unloaded, unloaded.load_path, unloaded.signs.drawn
        whole, travel = unloaded.whole, unloaded.travel
        self.stages = [(stage, stage.beam) for stage in travel.beams if stage.beam]
        self.searches = {
            (beam, c): BeamSearch(beam, c, unloaded.line_of, whole.final, travel)
            for _, beam in self.stages
            for c, *_ in _BANDS
        }
        sizes = [*travel.sizes, travel.path[-1].end, *whole.final.unknowns.values()]
        lines = (piece for search in self.searches.values() for line in search.at_start for piece in line.pieces)
        self.numeric = all(v.is_constant for v in (*sizes, *(c for piece in lines for c in piece.curve.coefficients)))

    def step(self, peaks: Sequence[tuple[Component, Worst]]) -> Envelopes:
        """`peaks` are the extremes that have been found exactly, which no other section may beat."""
        try:
            table = self._table()
        except Refusal:
            table = None
        panels = (
            Panel(
                self._figure(c, side, [worst for of, worst in peaks if of == c]),
                f"envelope-{c}",
                unit=self.load_path.units.name(size),
            )
            for c, size, side in _BANDS
        )
        return Envelopes(
            table,
            tuple(panels),
            self.load_path.name(ZERO),
            bool(self.unloaded.whole.problem.loads or self.unloaded.whole.problem.imposed),
        )

    def _range(self, section: Section, component: Component) -> tuple[Number, Number, Number]:
        """The fixed value, the greatest and the least. Among numbers, floats are good to far more than is printed."""
        search = self.searches[section.member, component]
        fixed = self.unloaded.whole.final.value(Release(section, component))
        stage = search.stage
        # A wheel on the very end of the path is past a section that is just inside it, which floats cannot tell.
        at_an_end = stage is not None and stage.distance(section.at) in (ZERO, self.unloaded.travel.path[-1].end)
        if not self.numeric or (at_an_end and component == "V"):
            return fixed, search.at_section(section, 1).value, search.at_section(section, -1).value
        least, greatest = search.envelope.at(self.drawn(section.at), section.after)
        return fixed, _rounded(greatest), _rounded(least)

    def _sections(self) -> Iterator[tuple[Number, Section]]:
        every, count = self.unloaded.travel.every, len(self.stages)
        length = self.unloaded.travel.path[-1].end
        for stage, beam in self.stages:
            parts = max(
                1,
                round(
                    (10 if count == 1 and self.numeric else 8 if count < 3 else 12) * self.drawn(beam.length / length)
                ),
            )
            parts = (
                next(n for n in (1, 2, 4, 5, 8, 10) if n >= min(parts, 10)) if self.numeric else 4 if count == 1 else 2
            )
            distances = [stage.start + beam.length * Fraction(step, parts) for step in range(1, parts)]
            if every:
                steps = range(
                    floor(self.drawn(stage.start / every) + 1e-9) + 1, ceil(self.drawn(stage.end / every) - 1e-9)
                )
                distances = [every * step for step in steps]
            jumps = [
                stage.distance(at)
                for at in self.unloaded.whole.primary.loading.stations(beam)
                if at and at != beam.length
            ]
            for at in self.unloaded.signs.in_order([stage.start, stage.end, *distances, *jumps]):
                sides = (
                    (stage.way > 0,)
                    if at == stage.start
                    else (stage.way < 0,)
                    if at == stage.end
                    else (stage.way < 0, stage.way > 0)
                )
                yield from ((at, Section(beam, stage.local(at), after)) for after in sides[: 2 if at in jumps else 1])

    def _table(self) -> Table:
        load_path, whole = self.load_path, self.unloaded.whole.problem
        first = 0 if whole.loads or whole.imposed else 1
        found = [(at, tuple(v for c, *_ in _BANDS for v in self._range(s, c)[first:])) for at, s in self._sections()]
        rows: list[tuple[Cell, ...]] = []
        for at, alike in groupby(found, key=lambda pair: pair[0]):
            sides = list(dict.fromkeys(values for _, values in alike))
            for values, mark in zip(sides, "-+" if len(sides) > 1 else [""], strict=True):
                rows.append((Name(name, mark=mark) if (name := load_path.name(at)) else None, at, *values))
        heads = [
            Column(Name(c, note=note), load_path.units.name(size) if self.numeric else "", group=group)
            for group, (c, size, _) in enumerate(_BANDS, 1)
            for note in ("fixed", "max", "min")[first:]
        ]
        return Table(
            (Column(Word("section")), Column(Word("distance"), load_path.units.length if self.numeric else ""), *heads),
            tuple(rows),
        )

    def _figure(self, component: Component, side: complex, peaks: Sequence[Worst]) -> Drawing:
        plots, labels, load_path, reached = [], [], self.load_path, [0.0]
        for stage, beam in self.stages:
            search = self.searches[beam, component]
            origin = load_path.at(stage.distance(ZERO))
            for a, b in self._smooth_lengths(search):
                values = [search.envelope.at(z, True) for z in self._samples(a, b)]
                least, greatest = zip(*values, strict=True)
                plots.append(Plot(origin + a * stage.way, origin + b * stage.way, side, greatest, least))
                reached += [*least, *greatest]
                if component == "M" and self.numeric and all(worst.section.member is not beam for worst in peaks):
                    labels += self._crest(stage, search, (a, b), greatest, side)
            for joint, at, inward in zip(stage.joints, (stage.start, stage.end), (1, -1), strict=True):
                if self.numeric and (self.unloaded.whole.structure.restraints_at[joint] or len(self.stages) < 4):
                    values_there = self._range(beam.end_section(joint, inside=True), component)[1:]
                    labels += [
                        Ordinate(load_path.at(at), side, float(v), Line(None, v), inward) for v in values_there if v
                    ]
        for worst in peaks:
            height, slack = self.drawn(worst.value), 1e-7 * max(map(abs, reached))
            if min(reached[1:]) + slack < height < max(reached[1:]) - slack:
                raise CheckError("A section of the envelope beats the extreme that was found.")
            on = next((s for s, beam in self.stages if beam is worst.section.member), None)
            if on and height:
                foot = load_path.at(on.distance(worst.section.at))
                labels.append(Ordinate(foot, side, height, Line(None, worst.value)))
        return replace(baseline(load_path), plots=tuple(plots), ordinates=tuple(_once_each(labels)))

    def _samples(self, start: float, end: float) -> list[float]:
        """At even steps, with the first and the last just inside."""
        path = self.drawn(self.unloaded.travel.path[-1].end)
        steps = max(4, round(_DRAWN_STEPS * 2 * (end - start) / path))
        inner = (start + (end - start) * step / steps for step in range(1, steps))
        return [start + path * _JUST_INSIDE, *inner, end - path * _JUST_INSIDE]

    def _smooth_lengths(self, search: BeamSearch) -> Iterator[tuple[float, float]]:
        """The envelope of shear also steps on an overhang, wherever one more wheel fits beyond the section."""
        path, held = self.unloaded.travel.path, self.unloaded.whole.structure.restraints_at
        overhung = search.component == "V" and not (held[path[0].joints[0]] and held[path[-1].joints[1]])
        for ends in pairwise(map(self.drawn, search.stations)):
            places = self._samples(*ends) if overhung else []
            steps = [z for edge in (0, 1) for z in leaps(partial(_edge, search, edge), places)]
            yield from pairwise([ends[0], *sorted({round(z, 9) for z in steps}), ends[1]])

    def _crest(
        self, stage: Stage, search: BeamSearch, ends: tuple[float, float], heights: Sequence[float], side: complex
    ) -> list[Ordinate]:
        """The greatest sagging moment between two stations, if it is not at either."""
        best, step = heights.index(max(heights)), (ends[1] - ends[0]) / (len(heights) - 1)
        if best in (0, len(heights) - 1) or heights[best] <= 1e-9 * max(map(abs, heights)):
            return []
        near = ends[0] + best * step
        greatest = partial(_edge, search, 1)
        z = summit(greatest, near - step, near + step)
        height, at = greatest(z), self.load_path.at(stage.distance(ZERO)) + z * stage.way
        return [Ordinate(at, side, height, Line(None, _rounded(height)))]


def _edge(search: BeamSearch, which: int, z: float) -> float:
    return search.envelope.at(z, True)[which]


def _rounded(value: float) -> Number:
    return Number.of(Decimal(f"{round(value, 9):.11g}"))


def _once_each(labels: Sequence[Ordinate]) -> Iterable[Ordinate]:
    found: dict[tuple[float, str], Ordinate] = {}
    for label in labels:
        key = round(label.at.real, 6), f"{label.height:.6g}"
        found[key] = (
            replace(label, inward=0j) if key in found and found[key].inward * label.inward else found.get(key, label)
        )
    return found.values()
