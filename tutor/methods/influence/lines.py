"""The step that works out one quantity's line, and draws it."""

from collections.abc import Sequence
from typing import cast

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, Number, total
from tutor.algebra.piecewise import Piece
from tutor.errors import CheckError
from tutor.log.arithmetic import value_of
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Cell, Column, Equation, Line, Name, Node, Product, Ratio, Table, Word, plus
from tutor.log.steps import Place
from tutor.log.travel_steps import InfluenceLine
from tutor.mechanics.equilibrium import ReleasedReaction, shares_of
from tutor.mechanics.portions import portion_at, share
from tutor.mechanics.released_shapes import released_shape
from tutor.mechanics.state import Portion, State
from tutor.mechanics.virtual_work import elastic_terms
from tutor.methods.force.choice import first_safe
from tutor.methods.influence.deflections import Deflector, Source
from tutor.methods.influence.plots import line_figure, turns_of
from tutor.methods.influence.tracks import Strip, Track
from tutor.methods.writing.names import redundant_name
from tutor.methods.writing.plots import moved
from tutor.methods.writing.sketches import Sketches
from tutor.methods.writing.sums import signed_product
from tutor.methods.writing.work_lines import unit_notation, work_line
from tutor.problem.quantities import Displacement, InternalForce, Reaction, Response
from tutor.problem.structure import Axis, Release, Section
from tutor.problem.travel import Stage


class LineWriter:
    def __init__(self, deflector: Deflector, quantity: Response, track: Track) -> None:
        self.deflector, self.survey, self.quantity, self.track = deflector, deflector.survey, quantity, track
        self.analysis, self.names, self.strip = deflector.analysis, deflector.names, self.survey.strip
        self.primary, self.shares = self.survey.parts(quantity)
        self.force = self.survey.force(quantity) if isinstance(quantity, InternalForce) else None
        acting = [index for index, share in enumerate(self.shares) if share]
        alone = len(acting) == 1 and self.shares[acting[0]] == 1 and not any(p.curve for p in self.primary.pieces)
        self.redundant = redundant_name(acting[0]) if alone else None
        self.free_body = ""

    def step(self, places: tuple[Place, ...], stations: Sequence[Number]) -> InfluenceLine:
        track, strip = self.track, self.strip
        rows = (
            []
            if self.redundant
            else [(p, self._in_primary(region, p)) for region, p in self.survey.stands(self.primary)]
        )
        superposed = any(self.shares) and not self.redundant
        own = replace(track.symbol, index=(*track.symbol.index, "0"))
        if isinstance(self.quantity, Displacement):
            own = Name("f", (self.survey.letter, self._source.index))
        worked = [row for row in rows if row[1].value and row[1].working]
        shares = tuple(self._share(index) for index, share in enumerate(self.shares) if share and superposed)
        terms = (
            Product((line.symbol, redundant_name(int(line.symbol.index[-1]) - 1)))
            for line in shares
            if isinstance(line.symbol, Name)
        )
        pieces = self._superposed() if superposed else joined_rows(rows, strip)
        between = [
            (p, Line(None, strip.in_x(p), self._interpolated(p)))
            for r in self.survey.influence.regions
            if not r.beam
            for p in track.line.between(r.start, r.end)
        ]
        return InfluenceLine(
            subject=track.subject,
            places=places,
            redundant=self.redundant,
            free_body=self.free_body,
            primary=strip.table(worked, own) if superposed and worked else None,
            shares=shares,
            superposed=Equation(track.symbol, plus([own, *terms])) if superposed else None,
            pieces=strip.table(pieces, track.symbol) if pieces else None,
            between=strip.table(joined_rows(between, strip), track.symbol) if between else None,
            turns=turns_table(strip, track),
            released=self._released(),
            figure=Panel(line_figure(strip, track.line, stations), "line", track.symbol, strip.unit_of_ordinate(track)),
            vanishes=not any(piece.curve for piece in track.line.pieces),
        )

    @property
    def _source(self) -> Source:
        return next(source for source in self.deflector.sources if source.target == self.quantity)

    def _interpolated(self, piece: Piece) -> tuple[Node, ...]:
        first, last, start = piece.curve(piece.start), piece.curve(piece.end), piece.start - self.strip.origin(piece)
        slope = Ratio(
            plus([*[last] * bool(last), *[signed_product((first,), -1)] * bool(first)]), piece.end - piece.start
        )
        return (plus([*[first] * bool(first), Product((slope, self.survey.x - start))]),) * (first != last)

    def _in_primary(self, region: Stage, piece: Piece) -> Line:
        value = self.strip.in_x(piece)
        if self.force and self.force.section.member.bends:
            with self.survey.standing(region, piece) as state:
                line = self._at_section(state, self.force, self.deflector.portions(state))
            if line.value != value:
                raise CheckError("The statics of a section disagrees with its influence line.")
            return line
        return Line(None, value)

    def _at_section(self, state: State, force: Release, portions: Sequence[Portion]) -> Line:
        """From the forces on one side of it: by name, and then with their values."""
        section, every = force.section, self.analysis.portions
        portion = portion_at(portions, section, self.survey.signs)
        self.free_body = self.free_body or self._side(portion, section)
        named, filled = [], []
        for action in every.behind(portion, state.loading).actions:
            size = state.value(action.unknown) if action.unknown else ONE
            if size and (arm := share(portion, action, force.component)(portion.x(section.at))):
                sign = self.survey.signs.drawn_sign(arm)
                named.append(
                    signed_product((self.names.force(action.unknown) if action.unknown else ONE, arm * sign), sign)
                )
                filled.append(signed_product((size, arm * sign), sign))
        formula = plus(named) if named and not self.analysis.degree else None
        return Line(None, total(map(value_of, filled)), (plus(filled),) * bool(filled), formula)

    def _side(self, portion: Portion, section: Section) -> str:
        """Where on the page the free body is."""
        way = self.names.at(section.member.along) * (-1 if portion.forward else 1)
        return ("right" if way.real > 0 else "left") if abs(way.real) > 0.3 else "above" if way.imag > 0 else "below"

    def _share(self, index: int) -> Line:
        analysis, quantity, unit = self.analysis, self.quantity, self.analysis.units[index]
        if isinstance(quantity, Displacement):
            source, portions = self._source, analysis.portions.split_at(*self.survey.breaks)
            terms = elastic_terms(self.deflector.state(source), unit, portions, analysis.counted)
            symbol, notations = Name("f", (source.index, str(index + 1))), (source.notation, unit_notation(index))
            return work_line(analysis, symbol, terms, notations, tabled=False)
        letter = "r" if self.force is None else self.force.component.lower() if self.force.section.member.bends else "p"
        line = Line(Name(letter, (str(index + 1),)), self.shares[index])
        if self.force and self.force.section.member.bends:
            working = self._at_section(unit, self.force, analysis.portions.all).working
            return replace(line, working=() if working == (line.value,) else working)
        return line

    def _superposed(self) -> list[tuple[Piece, Line]]:
        rows, strip = [], self.strip
        for (region, piece), (_, own) in zip(*map(self.survey.stands, (self.track.line, self.primary)), strict=True):
            terms: list[Node] = [strip.in_x(own)] if own.curve else []
            for index, size in enumerate(self.shares):
                if size and (whole := self.survey.influence.redundant(index).piece_at(region.start)):
                    value = strip.in_x(whole) if region.beam else whole.curve(piece.start)
                    terms += [signed_product((size, value))] * bool(value)
            rows.append((piece, Line(None, strip.in_x(piece), (plus(terms),))))
        return rows

    def _released(self) -> Drawing | None:
        """Müller-Breslau's picture. For a displacement it is the real structure under a unit load there."""
        analysis, sketches, quantity = self.analysis, Sketches(self.names), self.quantity
        if isinstance(quantity, Displacement):
            sizes = (
                -total(c * share for c, share in zip(row, self.shares, strict=True))
                for row in self.survey.influence.inverse
            )
            state = self.survey.source(quantity).plus(zip(sizes, analysis.units, strict=True))
            outline, shape = (
                sketches.loaded(sketches.outline(), state.loading.loads, "unit"),
                analysis.deflections.shape(state),
            )
        elif force := self.force or self._reaction():
            others = first_safe(analysis.equilibrium, ((each,) for each in analysis.primary.released), [force])
            shape = released_shape(self.survey.influence, force, others)
            outline = sketches.with_redundant(sketches.outline([force]), force, self.track.symbol)
        else:
            return None
        if not any(abs(shift) > 0 for run in shape for _, shift in run):
            return None
        named = [point for point, name in self.names.points.items() if name == self.track.subject.point]
        return replace(moved(sketches.with_points(outline, named), shape, bold=True), frame=self.strip.frame)

    def _reaction(self) -> ReleasedReaction | None:
        assert isinstance(self.quantity, Reaction)
        shares = shares_of(self.quantity, self.analysis.structure)
        return (
            ReleasedReaction(shares[0][0], cast(Axis, self.quantity.axis), shares[0][1]) if len(shares) == 1 else None
        )


def joined_rows(rows: Sequence[tuple[Piece, Line]], strip: Strip) -> list[tuple[Piece, Line]]:
    """Neighbours with one equation make one row."""
    joined: list[tuple[Piece, Line]] = []
    for piece, line in rows:
        last = joined[-1][0] if joined else None
        running = last is not None and last.start != last.end and piece.start != piece.end and last.end == piece.start
        if last and running and last.curve == piece.curve and strip.origin(last) == strip.origin(piece):
            joined[-1] = replace(last, end=piece.end), joined[-1][1]
        else:
            joined.append((piece, line))
    return joined


def turns_table(strip: Strip, track: Track) -> Table | None:
    rows: list[tuple[Cell, ...]] = []
    for piece in track.line.pieces:
        origin, curve, (peaks, zeros) = strip.origin(piece), strip.local(piece), turns_of(piece, strip)
        for word, vanishing, places in (("slope", curve.derivative(), peaks), ("line", curve, zeros)):
            rows += [(strip.span(piece), Word(word), vanishing(strip.x), at - origin, piece.curve(at)) for at in places]
    unit = strip.units.name(units.LENGTH) * track.line.stations[-1].is_constant
    heads = (
        Column(Word("load-on")),
        Column(Word("zero-of")),
        Column(Word("expression"), optional=True),
        Column(strip.x, unit),
        Column(track.symbol),
    )
    return Table(heads, tuple(rows)) if rows else None
