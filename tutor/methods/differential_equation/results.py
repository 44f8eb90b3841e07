"""What follows from the elastic curve, once its constants are known."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number, Polynomial
from tutor.algebra.peaks import foremost
from tutor.algebra.roots import sign_changes
from tutor.algebra.signs import unclear
from tutor.log.formula import Equation, Line, Name, Node, Product, Span, Table, X, nonzero, over, plus
from tutor.log.step import Step
from tutor.mechanics.core.equilibrium import force_at
from tutor.methods.differential_equation.conditions import field_name
from tutor.methods.differential_equation.fields import DEFLECTION, MOMENT, SHEAR, SLOPE, Boundary, Field
from tutor.methods.differential_equation.steps import FieldPeak, FieldResults, Jump
from tutor.problem.model.quantities import (
    Displacement,
    Extreme,
    ExtremeDisplacement,
    InternalForce,
    Quantity,
    Reaction,
    Request,
)
from tutor.problem.model.structure import Joint, Point, Restraint
from tutor.working.ends.movements import require_equal
from tutor.working.primary.core import CoreSolution
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.results.diagrams import DiagramsWriter
from tutor.working.results.readings import require_one_value
from tutor.working.results.steps import Reading
from tutor.working.tables.portions import substituted
from tutor.working.writing.subjects import subject_of
from tutor.working.writing.sums import signed_product, summed_line

_ORDERS = {"y": DEFLECTION, "m": SLOPE, "M": MOMENT, "V": SHEAR}


def rigidity_symbol(primary: PrimaryStructure, field: Field) -> Number:
    """As the page writes it: EI, 2EI₀ or a number."""
    multiple, base = primary.rigidities.split(field.rigidity, "M")
    return multiple * base


class Results:
    def __init__(
        self, core: CoreSolution, fields: Sequence[Field], boundaries: Sequence[Boundary], constants: Sequence[Number]
    ) -> None:
        self.core, self.names, self.fields, self.constants = core, core.names, fields, constants
        self.jumps = dict(pair for boundary in boundaries for pair in self._reactions(boundary))
        self.reactions = {restraint: jump.reaction for restraint, jump in self.jumps.items()}
        pairs = [(line.number, core.final.value(restraint)) for restraint, line in self.reactions.items()]
        require_equal(pairs, core.names.signs, "The differential equation")
        extremes = (r for r in core.problem.requests if isinstance(r.quantity, Extreme | ExtremeDisplacement))
        self.peaks = {r.quantity: self._peak(r) for r in extremes if _letter(r.quantity) in _ORDERS}

    def _curve(self, field: Field, order: int) -> Polynomial:
        return field.solved(order, self.constants)

    def _span(self, field: Field) -> Span:
        return Span((self.names.point(field.start), self.names.point(field.end)))

    def _symbol(self, field: Field, order: int) -> Node:
        name = field_name(field, order, is_alone=len(self.fields) == 1)
        return Product((rigidity_symbol(self.core.primary, field), name)) if order < MOMENT else name

    def _reactions(self, boundary: Boundary) -> Iterator[tuple[Restraint, Jump]]:
        """V steps up by an upward force, and M steps down by an anticlockwise couple."""
        sides = [(boundary.right, ZERO, 1), (boundary.left, boundary.left.length if boundary.left else ZERO, -1)]
        for restraint, order, sign, applied in (
            (boundary.holding, SHEAR, 1, boundary.force),
            (boundary.clamping, MOMENT, -1, boundary.couple),
        ):
            if restraint:
                there = [(field, x, side * sign) for field, x, side in sides if field]
                values = [signed_product((self._curve(field, order)(x),), way) for field, x, way in there]
                named = [signed_product((self._symbol(field, order),), way) for field, _, way in there]
                ends = tuple(self._at_its_end(field, order, x) for field, x, _ in there)
                line = summed_line(None, [*nonzero(*values), *nonzero(-applied)])
                result = self.names.result(restraint, line.number, *line.working)
                result = replace(result, formula=plus([*named, *nonzero(-applied)]), uses=None)
                yield restraint, Jump(self.names.point(boundary.place), ends, result)

    def _at_its_end(self, field: Field, order: int, x: Number) -> Line:
        curve = self._curve(field, order)
        return Line(self._symbol(field, order), curve(x), (substituted(curve, x),) if x else (), uses=())

    def steps(self) -> Iterator[Step]:
        expressions = (
            tuple(Line(self._symbol(field, order), self._curve(field, order), uses=()) for order in _ORDERS.values())
            for field in self.fields
        )
        listed = tuple(zip(map(self._span, self.fields), expressions, strict=True))
        yield FieldResults(listed, tuple(self.jumps.values()))
        diagrams = DiagramsWriter(self.core).step()
        panels = tuple(replace(p, symbol=Name(p.subject[-1])) if p.symbol else p for p in diagrams.panels)
        diagrams = replace(diagrams, panels=panels)
        yield replace(diagrams, table=Table((), ()), segments=(), crossings=(), cuts=None, final=False)
        yield from self.peaks.values()

    def usual(self) -> dict[str, Quantity]:
        acting = (each for each in self.core.structure.restraints if not each.nominal)
        return {f"R{each.axis}({each.joint.name})": Reaction(each.joint, each.axis) for each in acting}

    def read(self, request: Request) -> tuple[Number, Reading | None]:
        quantity = request.quantity
        if quantity in self.peaks:
            return self.peaks[quantity].line.number, None
        if isinstance(quantity, Reaction):
            own = (line for r, line in self.reactions.items() if (r.joint, r.axis) == (quantity.joint, quantity.axis))
            if line := next(own, None):
                return line.number, None
            subject = subject_of(quantity, self.names)
            return ZERO, Reading(subject, Line(subject.symbol, ZERO, boxed=True, uses=()))
        if isinstance(quantity, InternalForce):
            require_one_value(request, quantity, self.core)
            section = quantity.sections[0]
            is_past = not section.at if section.joint else section.after
            field, x = self._field_at(section, is_past=is_past)
        else:
            assert isinstance(quantity, Displacement)
            place = quantity.place
            field, x = self._field_at(place, is_past=isinstance(place, Point) and not place.at)
        line = self._value(quantity, field, x)
        at = Line(X, x, unit=self.names.unit(units.LENGTH), uses=())
        return line.number, Reading(subject_of(quantity, self.names), line, self._span(field), at)

    def _field_at(self, place: Joint | Point, *, is_past: bool) -> tuple[Field, Number]:
        compare, x = self.names.signs.compare, place.position.x
        touching = [f for f in self.fields if compare(f.start.position.x, x) <= 0 <= compare(f.end.position.x, x)]
        field = touching[-1 if is_past else 0]
        return field, x - field.start.position.x

    def _value(self, quantity: Quantity, field: Field, x: Number) -> Line:
        names, order = self.names, _ORDERS[_letter(quantity)]
        curve, symbol = self._curve(field, order), subject_of(quantity, self.names).symbol
        working = substituted(curve, x) if x else curve(x)
        if order >= MOMENT:
            force = force_at(field.start.member.end_section(field.start.member.start), "M" if order == MOMENT else "V")
            unit = names.unit(units.MOMENT if order == MOMENT else units.FORCE)
            sense = names.sense_of(force, curve(x))
            return Line(symbol, curve(x), (working,), unit=unit, sense=sense, boxed=True, uses=())
        value = curve(x) / field.rigidity
        return Line(
            symbol,
            value,
            (over(working, field.rigidity),) if value else (),
            unit=names.unit(units.LENGTH if order == DEFLECTION else units.PURE),
            sense=names.sense("up" if order == DEFLECTION else "anticlockwise", value),
            boxed=True,
            also=names.problem.units.small_length(value) if order == DEFLECTION else None,
            uses=(),
        )

    def _peak(self, request: Request) -> FieldPeak:
        """At the end of a field, or within one where the next derivative is zero."""
        quantity, signs, what = request.quantity, self.names.signs, f"Where {request.text} is"
        assert isinstance(quantity, Extreme | ExtremeDisplacement)
        order, places = _ORDERS[_letter(quantity)], []
        for field in self.fields:
            levels = sign_changes(self._curve(field, order).derivative(), ZERO, field.length, signs)
            if levels is None:
                raise unclear(what)
            places += [(self._value(quantity, field, x), field, x) for x in (ZERO, *levels, field.length)]
        line, field, x = foremost(places, lambda place: place[0].number, 1 if quantity.greatest else -1, signs, what)
        level = Equation(self._curve(field, order).derivative()) if x not in (ZERO, field.length) else None
        at = Line(X, x, unit=self.names.unit(units.LENGTH), uses=())
        return FieldPeak(subject_of(quantity, self.names), self._span(field), level, at, line)


def _letter(quantity: Quantity) -> str:
    """The axis of a displacement, or the component of a force."""
    if isinstance(quantity, Displacement | ExtremeDisplacement):
        return quantity.axis
    assert isinstance(quantity, InternalForce | Extreme)
    return quantity.component
