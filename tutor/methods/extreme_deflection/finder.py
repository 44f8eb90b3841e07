"""The greatest displacement anywhere: at a joint, or along a beam where the slope is zero."""

from collections.abc import Sequence

from msgspec import Struct

from tutor import units
from tutor.algebra import ZERO, Number, Polynomial
from tutor.algebra.peaks import foremost
from tutor.algebra.roots import sign_changes
from tutor.algebra.signs import unclear
from tutor.errors import NoClosedForm, Refusal
from tutor.log.formula import Cell, Column, Equation, Limits, Line, Name, Node, Span, Table, Word, X, over, plus, times
from tutor.mechanics.beams.elastic_curves import CurvePiece, curve_pieces, straight_runs
from tutor.methods.extreme_deflection.steps import ElasticCurve, ExtremeDeflection
from tutor.problem.model.quantities import Displacement, ExtremeDisplacement, Request
from tutor.problem.model.structure import RIGHT, UP, Joint, Member, Point
from tutor.working.displacements.sought import asked_displacement, is_worked_downward
from tutor.working.primary.core import CoreSolution
from tutor.working.tables.portions import substituted
from tutor.working.writing.subjects import subject_of

_MOST_RIVALS = 8
_CONSTANT = Name("C", ("0",))


class _Curve(Struct, frozen=True, eq=False):
    """The movement of a run of beams. `tilt` is the slope that its two ends add to the bulge."""

    run: Sequence[Member]
    pieces: Sequence[CurvePiece]
    ends: tuple[Number, Number]
    tilt: Number

    def on(self, piece: CurvePiece) -> Polynomial:
        return piece.bulge + Polynomial.of(self.ends[0], self.tilt)

    @property
    def span(self) -> Span:
        return Span((self.run[0].start.name, self.run[-1].end.name))


class _Peak(Struct, frozen=True, eq=False):
    """At a `place` that is a joint or a member's end, or else at `x` in a piece of the curve."""

    value: Number
    place: Joint | Point | None
    curve: _Curve | None = None
    piece: CurvePiece | None = None
    x: Number = ZERO


class ExtremeFinder:
    def __init__(
        self, core: CoreSolution, request: Request, wanted: ExtremeDisplacement, *, curve_is_shown: bool
    ) -> None:
        """With `curve_is_shown`, a route has given the equation of the elastic curve already."""
        self.core, self.names, self.signs = core, core.names, core.signs
        self.wanted, self.what = wanted, f"Where {request.text.partition(' (')[0]} is"
        structure = core.structure
        try:
            self.rivals = [self._best(self._peaks(self._curve(run))) for run in straight_runs(structure)]
        except (NoClosedForm, ZeroDivisionError):
            cause = f"{self.what} cannot be found: the deflected shape has no closed form."
            raise Refusal(cause, "Ask for the displacement at named points.") from None
        self.rivals += [_Peak(self._moved(joint), joint) for joint in structure.joints if not structure.beams_at(joint)]
        self.peak = self._best(self.rivals)
        self.by_macaulay = curve_is_shown and wanted.axis == "y"

    def _best(self, peaks: Sequence[_Peak]) -> _Peak:
        return foremost(peaks, lambda peak: peak.value, 1 if self.wanted.greatest else -1, self.signs, self.what)

    def _moved(self, place: Joint | Point) -> Number:
        asked = Displacement(place, self.wanted.axis)
        moved = asked_displacement(self.core, asked).true
        return -moved if is_worked_downward(asked) else moved

    def _ends(self, run: Sequence[Member]) -> list[Joint | Point]:
        """The joints, unless the beam slides past one."""
        ends = Point(run[0], ZERO), Point(run[-1], run[-1].length)
        slides = [r.section for r in self.core.structure.releases if r.component != "M"]
        return [end if any(s.joint is end.joint for s in slides) else end.joint or end for end in ends]

    def _curve(self, run: Sequence[Member]) -> _Curve:
        core, direction = self.core, RIGHT if self.wanted.axis == "x" else UP
        pieces = list(curve_pieces(run, direction, core.final, core.primary.counted, core.problem.imposed))
        first, last = map(self._moved, self._ends(run))
        length = pieces[-1].end
        return _Curve(run, pieces, (first, last), (last - first - pieces[-1].bulge(length)) / length)

    def _peaks(self, curve: _Curve) -> list[_Peak]:
        peaks = [_Peak(value, end, curve) for value, end in zip(curve.ends, self._ends(curve.run), strict=True)]
        for piece in curve.pieces:
            levels = sign_changes(curve.on(piece).derivative(), piece.start, piece.end, self.signs)
            if levels is None:
                raise unclear(self.what)
            places = levels if piece is curve.pieces[-1] else [*levels, piece.end]
            peaks += [_Peak(curve.on(piece)(x), None, curve, piece, x) for x in places]
        return peaks

    @property
    def needs(self) -> list[Displacement]:
        """The displacements that must be worked out before this one."""
        peak = self.peak
        if peak.place:
            moving = [peak.place] if peak.value else []
        elif peak.curve and not self.by_macaulay:
            moving = [end for end, value in zip(self._ends(peak.curve.run), peak.curve.ends, strict=True) if value]
        else:
            moving = []
        return [Displacement(place, self.wanted.axis) for place in moving]

    def step(self) -> ExtremeDeflection:
        names, peak, subject = self.names, self.peak, subject_of(self.wanted, self.names)
        curve, working = self._working(peak.curve, peak.piece) if peak.curve and peak.piece else (None, ())
        line = Line(
            subject.symbol,
            peak.value,
            working,
            unit=names.unit(units.LENGTH),
            sense=names.sense("right" if self.wanted.axis == "x" else "up", peak.value),
            boxed=True,
            also=names.problem.units.small_length(peak.value),
        )
        return ExtremeDeflection(subject, curve, names.point(peak.place) if peak.place else "", line, self._elsewhere())

    def _working(self, curve: _Curve, piece: CurvePiece) -> tuple[ElasticCurve, tuple[Node, ...]]:
        """Everything is times the rigidity. After Macaulay's method, x is from the beam's left end, as it was there."""
        core, names, length = self.core, self.names, self.names.unit(units.LENGTH)
        EI = core.primary.rigidities.in_bending(core.structure.beams if self.by_macaulay else curve.run)
        rigidity, letter = names.true(EI), "u" if self.wanted.axis == "x" else "y"
        origin = core.structure.beams[0].start if self.by_macaulay else curve.run[0].start
        shift = curve.run[0].start.position.x - origin.position.x
        shape, x = curve.on(piece).of_line(-shift, 1) * rigidity, self.peak.x + shift
        ends = tuple(
            Line(Name(letter, (point,)), value, unit=length)
            for point, value in zip(curve.span.points, curve.ends, strict=True)
        )
        last = curve.pieces[-1]
        closing = [substituted(last.bulge * rigidity, last.end), times(last.end, _CONSTANT)]
        closing += [curve.ends[0] * rigidity] if curve.ends[0] else []
        bends_only = core.primary.counted == ["M"] and not core.problem.imposed
        working = ElasticCurve(
            member=curve.span,
            origin=origin.name,
            rigidity=EI,
            share=curve.run[0].along.left.dot(RIGHT if self.wanted.axis == "x" else UP) if bends_only else None,
            ends=ends,
            table=None if self.by_macaulay else self._table(curve, EI, letter),
            closing=Equation(plus(closing), curve.ends[1] * rigidity),
            constant=Line(_CONSTANT, curve.tilt * rigidity),
            portion=Span((names.point(piece.first), names.point(piece.last))),
            level=None if shape.derivative()(x) else Equation(shape.derivative()),
            x=Line(X, x, unit=length, uses=()),
            slopes=tuple(
                Line(times(EI, Name(letter, mark="prime")), shape.derivative()(at + shift), uses=())
                for at in (piece.start, piece.end)
            ),
            shape=Line(times(EI, Name(letter)), shape, uses=()),
        )
        return working, (over(substituted(shape, x), rigidity),)

    def _table(self, curve: _Curve, EI: Number, letter: str) -> Table:
        names, rigidity = self.names, self.names.true(EI)
        rows: list[tuple[Cell, ...]] = []
        for piece in curve.pieces:
            bulge = piece.bulge * rigidity
            slope, movement = bulge.derivative(), bulge + Polynomial.of(curve.ends[0] * rigidity)
            rows.append(
                (
                    Span((names.point(piece.first), names.point(piece.last))),
                    Limits(piece.start, piece.end),
                    slope.derivative(),
                    plus([slope, _CONSTANT]) if slope else _CONSTANT,
                    plus([movement, times(_CONSTANT, X)]) if movement else times(_CONSTANT, X),
                )
            )
        unit = names.column_unit(units.LENGTH, [piece.end for piece in curve.pieces])
        heads = (
            Column(times(EI, Name(letter, mark=mark)), group=i) for i, mark in enumerate(("second", "prime", ""), 1)
        )
        return Table((Column(Word("portion")), Column(Word("limits"), unit), *heads), tuple(rows))

    def _elsewhere(self) -> Table | None:
        """The other runs and joints that move the same way, from the farthest."""
        names, sign = self.names, 1 if self.wanted.greatest else -1
        others = [p for p in self.rivals if p is not self.peak and sign * self.signs.drawn(p.value) > 0]
        others = [peak for peak in others if peak.place is None or peak.place is not self.peak.place]
        others = sorted(others, key=lambda peak: -sign * self.signs.drawn(peak.value))[:_MOST_RIVALS]
        rows: dict[Span, Number] = {}
        for peak in others:
            if peak.place:
                rows[Span((names.point(peak.place),))] = peak.value
            elif peak.curve:
                rows[peak.curve.span] = peak.value
        head = Column(Name("u" if self.wanted.axis == "x" else "y"), names.column_unit(units.LENGTH, rows.values()))
        return Table((Column(Word("place")), head), tuple(rows.items())) if rows else None
