"""The step that works out one quantity's line, and draws it."""

from collections.abc import Sequence

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, Number, total
from tutor.algebra.piecewise import Piece, Piecewise
from tutor.errors import CheckError
from tutor.log.arithmetic import value_of
from tutor.log.drawing import Drawing, Panel
from tutor.log.formula import Cell, Column, Equation, Line, Name, Node, Product, Ratio, Table, Word, nonzero, plus
from tutor.log.shared import Place
from tutor.mechanics.core.portions import portion_at, share
from tutor.mechanics.core.state import Portion, State
from tutor.mechanics.core.virtual_work import elastic_terms
from tutor.mechanics.moving.released_shapes import released_shape
from tutor.methods.influence.deflections import LoadPointDeflections, Source
from tutor.methods.influence.named_lines import LoadPath, NamedLine
from tutor.methods.influence.plots import line_figure, turns_of
from tutor.methods.influence.steps import InfluenceLine
from tutor.problem.model.quantities import Displacement, InternalForce, Response
from tutor.problem.model.structure import Release, Section
from tutor.problem.model.travel import Stage
from tutor.working.drawings.plots import moved
from tutor.working.drawings.sections import piece_to_a_section
from tutor.working.drawings.sketches import Sketches
from tutor.working.linkages.releases import released_force
from tutor.working.primary.choice import first_safe
from tutor.working.tables.work_lines import unit_notation, work_line
from tutor.working.writing.names import redundant_name
from tutor.working.writing.sums import signed_product


class LineWriter:
    def __init__(self, at_the_load: LoadPointDeflections, quantity: Response, named_line: NamedLine) -> None:
        self.at_the_load, self.unloaded, self.quantity, self.named_line = (
            at_the_load,
            at_the_load.unloaded,
            quantity,
            named_line,
        )
        self.core, self.names, self.load_path = at_the_load.core, at_the_load.names, self.unloaded.load_path
        self.primary, self.shares = self.unloaded.parts(quantity)
        self.force = self.unloaded.force(quantity) if isinstance(quantity, InternalForce) else None
        acting = [index for index, share in enumerate(self.shares) if share]
        alone = len(acting) == 1 and self.shares[acting[0]] == 1 and not any(p.curve for p in self.primary.pieces)
        self.redundant = redundant_name(acting[0]) if alone else None
        self.free_body = ""
        self.cut: Drawing | None = None

    def step(self, places: tuple[Place, ...], stations: Sequence[Number]) -> InfluenceLine:
        named_line, load_path = self.named_line, self.load_path
        rows = (
            []
            if self.redundant
            else [(p, self._in_primary(region, p)) for region, p in self.unloaded.stands(self.primary)]
        )
        superposed = any(self.shares) and not self.redundant
        own = self.in_the_primary
        worked = [row for row in rows if row[1].value and row[1].working]
        shares = tuple(self._share(index) for index, share in enumerate(self.shares) if share and superposed)
        terms = (
            Product((line.symbol, redundant_name(int(line.symbol.index[-1]) - 1)))
            for line in shares
            if isinstance(line.symbol, Name)
        )
        pieces = self._superposed() if superposed else joined_rows(rows, load_path)
        between = [
            (p, Line(None, load_path.in_x(p), self._interpolated(p)))
            for r in self.unloaded.influence.regions
            if not r.beam
            for p in named_line.line.between(r.start, r.end)
        ]
        return InfluenceLine(
            subject=named_line.subject,
            places=places,
            redundant=self.redundant,
            free_body=self.free_body,
            primary=load_path.table(worked, own) if superposed and worked else None,
            shares=shares,
            superposed=Equation(named_line.symbol, plus([own, *terms])) if superposed else None,
            pieces=load_path.table(pieces, named_line.symbol) if pieces else None,
            between=load_path.table(joined_rows(between, load_path), named_line.symbol) if between else None,
            turns=turns_table(load_path, named_line),
            released=self.released(),
            figure=self.figure(stations),
            vanishes=not any(piece.curve for piece in named_line.line.pieces),
            zeros=zeros_of(load_path, named_line.line),
            cut=self.cut,
        )

    def figure(self, stations: Sequence[Number]) -> Panel:
        named_line, load_path = self.named_line, self.load_path
        drawing = line_figure(load_path.for_line(named_line), named_line.line, stations)
        return Panel(drawing, "line", named_line.symbol, load_path.unit_of_ordinate(named_line))

    @property
    def in_the_primary(self) -> Name:
        """The symbol of the quantity in the primary structure."""
        if isinstance(self.quantity, Displacement):
            return Name("f", (self.unloaded.letter, self._source.index))
        return replace(self.named_line.symbol, index=(*self.named_line.symbol.index, "0"))

    @property
    def _source(self) -> Source:
        return next(source for source in self.at_the_load.sources if source.target == self.quantity)

    def _interpolated(self, piece: Piece) -> tuple[Node, ...]:
        first, last, start = (
            piece.curve(piece.start),
            piece.curve(piece.end),
            piece.start - self.load_path.origin(piece),
        )
        slope = Ratio(plus(nonzero(last, signed_product((first,), -1))), piece.end - piece.start)
        return (plus([*nonzero(first), Product((slope, self.unloaded.x - start))]),) if first != last else ()

    def _in_primary(self, region: Stage, piece: Piece) -> Line:
        value = self.load_path.in_x(piece)
        if self.force and self.force.section.member.bends:
            with self.unloaded.standing(region, piece) as state:
                line = self._at_section(state, self.force, self.at_the_load.portions(state))
                cut = self._piece(state, self.force.section)
                self.cut = max(filter(None, (self.cut, cut)), key=_shows_the_load, default=None)
            if line.value != value:
                raise CheckError("The statics of a section disagrees with its influence line.")
            return line
        return Line(None, value)

    def _at_section(self, state: State, force: Release, portions: Sequence[Portion]) -> Line:
        """From the forces on one side of it: by name, and then with their values."""
        section, every = force.section, self.core.primary.portions
        portion = portion_at(portions, section, self.unloaded.signs)
        self.free_body = self.free_body or self._side(portion, section)
        named, filled = [], []
        for action in every.behind(portion, state.loading).actions:
            size = state.value(action.unknown) if action.unknown else ONE
            if size and (arm := share(portion, action, force.component)(portion.x(section.at))):
                sign = self.unloaded.signs.drawn_sign(arm)
                named.append(
                    signed_product((self.names.force(action.unknown) if action.unknown else ONE, arm * sign), sign)
                )
                filled.append(signed_product((size, arm * sign), sign))
        formula = plus(named) if named and not self.core.primary.degree else None
        return Line(None, total(map(value_of, filled)), (plus(filled),) if filled else (), formula)

    def _piece(self, state: State, section: Section) -> Drawing | None:
        """The free body on one side of the section, with its forces named. None if it has no length."""
        names = self.names
        portion = portion_at(self.at_the_load.portions(state), section, self.unloaded.signs)
        behind = self.core.primary.portions.behind(portion, state.loading)
        actions = [
            a for a in behind.actions if not a.unknown or a.direction is None or a.direction.y or state.value(a.unknown)
        ]
        actions = [a for a in actions if a.unknown not in self.core.primary.statics.bodies.known]
        return piece_to_a_section(names, portion, replace(behind, actions=tuple(actions)), section)

    def _side(self, portion: Portion, section: Section) -> str:
        """Where on the page the free body is."""
        way = self.names.at(section.member.along) * (-1 if portion.forward else 1)
        return ("right" if way.real > 0 else "left") if abs(way.real) > 0.3 else "above" if way.imag > 0 else "below"

    def _share(self, index: int) -> Line:
        primary, quantity = self.core.primary, self.quantity
        unit = primary.unit_cases[index]
        if isinstance(quantity, Displacement):
            source, portions = self._source, primary.portions.split_at(*self.unloaded.breaks)
            terms = elastic_terms(self.at_the_load.state(source), unit, portions, primary.counted)
            symbol, notations = Name("f", (source.index, str(index + 1))), (source.notation, unit_notation(index))
            return work_line(primary, symbol, terms, notations, tabled=False)
        letter = "r" if self.force is None else self.force.component.lower() if self.force.section.member.bends else "p"
        line = Line(Name(letter, (str(index + 1),)), self.shares[index])
        if self.force and self.force.section.member.bends:
            working = self._at_section(unit, self.force, primary.portions.all).working
            return replace(line, working=() if working == (line.value,) else working)
        return line

    def _superposed(self) -> list[tuple[Piece, Line]]:
        rows, load_path = [], self.load_path
        for (region, piece), (_, own) in zip(
            *map(self.unloaded.stands, (self.named_line.line, self.primary)), strict=True
        ):
            terms: list[Node] = [load_path.in_x(own)] if own.curve else []
            for index, size in enumerate(self.shares):
                if size and (whole := self.unloaded.influence.redundant(index).piece_at(region.start)):
                    value = load_path.in_x(whole) if region.beam else whole.curve(piece.start)
                    if value:
                        terms.append(signed_product((size, value)))
            rows.append((piece, Line(None, load_path.in_x(piece), (plus(terms),))))
        return rows

    def released(self) -> Drawing | None:
        """Müller-Breslau's picture. For a displacement it is the real structure under a unit load there."""
        primary, sketches, quantity = self.core.primary, Sketches(self.names), self.quantity
        if isinstance(quantity, Displacement):
            sizes = (
                -total(c * share for c, share in zip(row, self.shares, strict=True))
                for row in self.unloaded.influence.inverse
            )
            state = self.unloaded.source(quantity).plus(zip(sizes, primary.unit_cases, strict=True))
            outline, shape = (
                sketches.loaded(sketches.outline(), state.loading.loads, "unit"),
                primary.deflections.shape(state),
            )
        elif force := self.force or released_force(quantity, self.core.structure):
            others = first_safe(primary.equilibrium, ((each,) for each in primary.released), [force])
            shape = released_shape(self.unloaded.influence, force, others)
            outline = sketches.with_redundant(sketches.outline([force]), force, self.named_line.symbol)
        else:
            return None
        if not any(abs(shift) > 0 for run in shape for _, shift in run):
            return None
        named = [point for point, name in self.names.points.items() if name == self.named_line.subject.point]
        return replace(moved(sketches.with_points(outline, named), shape, bold=True), frame=self.load_path.frame)


def _shows_the_load(piece: Drawing) -> int:
    """Best where the load is on the piece, and not over a support."""
    loads = [arrow.at for arrow in piece.arrows if arrow.role == "load"]
    return len(loads) + sum(all(arrow.at != at for arrow in piece.arrows if arrow.role != "load") for at in loads)


def joined_rows(rows: Sequence[tuple[Piece, Line]], load_path: LoadPath) -> list[tuple[Piece, Line]]:
    """Neighbours with one equation make one row."""
    joined: list[tuple[Piece, Line]] = []
    for piece, line in rows:
        last = joined[-1][0] if joined else None
        running = last is not None and last.start != last.end and piece.start != piece.end and last.end == piece.start
        if last and running and last.curve == piece.curve and load_path.origin(last) == load_path.origin(piece):
            joined[-1] = replace(last, end=piece.end), joined[-1][1]
        else:
            joined.append((piece, line))
    return joined


def zeros_of(load_path: LoadPath, line: Piecewise) -> tuple[Line, ...]:
    """Where a straight line crosses its axis, by similar triangles."""
    found = []
    for piece in line.pieces if line.is_straight else ():
        for at in turns_of(piece, load_path)[1]:
            sign = load_path.signs.drawn_sign(piece.curve(piece.start))
            first, last = piece.curve(piece.start) * sign, piece.curve(piece.end) * -sign
            share = Ratio(Product((piece.end - piece.start, first)), plus((first, last)))
            found.append(replace(load_path.length(at), working=(plus(nonzero(piece.start, share)),)))
    return tuple(found)


def turns_table(load_path: LoadPath, named_line: NamedLine) -> Table | None:
    """Where a curved influence line peaks, or None if it nowhere does."""
    rows: list[tuple[Cell, ...]] = []
    for piece in named_line.line.pieces:
        origin, curve, (peaks, zeros) = load_path.origin(piece), load_path.local(piece), turns_of(piece, load_path)
        for word, vanishing, places in (("slope", curve.derivative(), peaks), ("line", curve, zeros)):
            rows += [
                (load_path.span(piece), Word(word), vanishing(load_path.x), at - origin, piece.curve(at))
                for at in places
            ]
    unit = load_path.units.name(units.LENGTH) if named_line.line.stations[-1].is_constant else ""
    heads = (
        Column(Word("load-on")),
        Column(Word("zero-of")),
        Column(Word("expression"), optional=True),
        Column(load_path.x, unit),
        Column(named_line.symbol),
    )
    return Table(heads, tuple(rows)) if rows else None
