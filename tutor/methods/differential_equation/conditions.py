"""The boundary and matching conditions, and the constants of integration that they give."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tutor import units
from tutor.algebra import ONE, ZERO, Number
from tutor.algebra.elimination import Row
from tutor.algebra.forms import CONSTANT, combined, constant, varying
from tutor.errors import Inapplicable
from tutor.log.formula import Cell, Column, Equation, Line, Name, Node, Table, Word, nonzero, plus
from tutor.methods.differential_equation.fields import DEFLECTION, MOMENT, SHEAR, SLOPE, Boundary, Field
from tutor.methods.differential_equation.steps import FieldConditions
from tutor.problem.model.loads import settlement_of
from tutor.problem.model.structure import Restraint
from tutor.working.ends.terms import terms_of_form
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.writing.linear_systems import solved_systems
from tutor.working.writing.sums import signed_product

Side = tuple[Field, Number]  # a field, and its x at the boundary


class Condition(NamedTuple):
    """What is `said` of y, M or V, and the same as a `form` in the constants that must be zero."""

    reason: str
    said: Equation
    form: Row


def field_name(field: Field, order: int, *, is_alone: bool) -> Name:
    """y, y′, M or V, with the field's number unless it is the only one."""
    index = () if is_alone else (str(field.index + 1),)
    return Name("yyMV"[order], index, mark="prime" if order == SLOPE else "")


def constant_name(number: int) -> Name:
    """Counted from 0, and named from 1."""
    return Name("C", (str(number + 1),))


class Conditions:
    def __init__(self, primary: PrimaryStructure, fields: Sequence[Field], boundaries: Sequence[Boundary]) -> None:
        self.primary, self.names, self.is_alone = primary, primary.names, len(fields) == 1
        self.unknowns = [constant_name(number) for number in range(4 * len(fields))]
        self.listed = [(boundary, [*self._across(boundary), *self._turning(boundary)]) for boundary in boundaries]

    def _name(self, field: Field, order: int) -> Name:
        return field_name(field, order, is_alone=self.is_alone)

    def _sides(self, boundary: Boundary) -> list[Side]:
        left, right = boundary.left, boundary.right
        return [*([(left, left.length)] if left else []), *([(right, ZERO)] if right else [])]

    def _imposed(self, boundary: Boundary, order: int, value: Number, reason: str) -> Iterator[Condition]:
        """The same value on each side. The forms of y and y′ are times EI."""
        for field, x in self._sides(boundary):
            target = value * field.rigidity if order < MOMENT else value
            form = combined([(1, field.form(order, x)), (-1, constant(target))])
            yield Condition(reason, Equation(self._name(field, order), value), form)

    def _continuous(self, boundary: Boundary, order: int, reason: str) -> Iterator[Condition]:
        if len(sides := self._sides(boundary)) == 2:
            (left, end), (right, start) = sides
            form = combined([(1, left.form(order, end)), (-left.rigidity / right.rigidity, right.form(order, start))])
            yield Condition(reason, Equation(self._name(left, order), self._name(right, order)), form)

    def _jump(self, boundary: Boundary, order: int, applied: Number, spring: Restraint | None) -> Condition:
        """V steps up by an upward force, and M by a clockwise couple. A spring pushes back against the movement."""
        sides, motion = self._sides(boundary), DEFLECTION if order == SHEAR else SLOPE
        field, x = sides[-1]
        sign = 1 if boundary.right else -1  # the last field's value is the subject of the equation
        form = combined([(1, field.form(order, x)), (-sign, constant(applied))])
        right: list[Node] = nonzero(applied * sign)
        if len(sides) == 2:
            form = combined([(1, form), (-1, sides[0][0].form(order, sides[0][1]))])
            right.insert(0, self._name(sides[0][0], order))
        if spring and spring.stiffness:
            rate = spring.stiffness * sign * (-1 if order == SHEAR else 1)
            moved = combined([(field.rigidity.reciprocal(), field.form(motion, x))])
            settled = settlement_of(spring, self.primary.problem.imposed)
            form = combined([(1, form), (-rate, moved), (rate, constant(settled))])
            right.append(signed_product((rate, plus([self._name(field, motion), *nonzero(-settled)]))))
        what = "spring" if spring else "applied" if applied else "none"
        reason = f"{'force' if order == SHEAR else 'couple'}-{what}"
        return Condition(reason, Equation(self._name(field, order), plus(right)), form)

    def _across(self, boundary: Boundary) -> Iterator[Condition]:
        support = boundary.holding
        if support and not support.stiffness:
            settled = settlement_of(support, self.primary.problem.imposed) / support.direction.y
            yield from self._imposed(boundary, DEFLECTION, settled, "settles" if settled else "supported")
        else:
            yield from self._continuous(boundary, DEFLECTION, "no-gap")
            yield self._jump(boundary, SHEAR, boundary.force, support)

    def _turning(self, boundary: Boundary) -> Iterator[Condition]:
        clamp = boundary.clamping
        if boundary.is_hinge:
            if clamp or boundary.couple:
                raise Inapplicable(f"the hinge at {self.names.point(boundary.place)} has a couple or a clamp on it")
            yield from self._imposed(boundary, MOMENT, ZERO, "hinge")
        elif clamp and not clamp.stiffness:
            turned = settlement_of(clamp, self.primary.problem.imposed)
            yield from self._imposed(boundary, SLOPE, turned, "turned" if turned else "clamped")
        else:
            yield from self._continuous(boundary, SLOPE, "no-kink")
            yield self._jump(boundary, MOMENT, -boundary.couple, clamp)

    def _equation(self, form: Row) -> Equation:
        return Equation(plus(terms_of_form(varying(form), self.unknowns)), -form.get(CONSTANT, ZERO))

    def _table(self) -> Table:
        rows: list[tuple[Cell, ...]] = []
        rules = []
        for boundary, conditions in self.listed:
            rules.append(len(rows))
            for index, each in enumerate(conditions):
                point = None if index else Name(self.names.point(boundary.place))
                rows.append((point, Word(each.reason), each.said, self._equation(each.form)))
        heads = ("at", "reason", "condition", "equation")
        return Table(tuple(Column(Word(head)) for head in heads), tuple(rows), rules=tuple(rules[1:]))

    def solved(self) -> tuple[list[Number], FieldConditions]:
        """Equations with one unknown go first, and what they give is put into the others."""
        forms = [each.form for _, conditions in self.listed for each in conditions]
        found: dict[int, Number] = {}
        while single := next((form for form in forms if len(varying(form)) == 1), None):
            ((number, factor),) = varying(single).items()
            found[number] = -single.get(CONSTANT, ZERO) / factor
            known = {number: -ONE, **constant(found[number])}
            forms = [combined([(1, form), (form.get(number, ZERO), known)]) for form in forms if form is not single]
        at_once = tuple(self._line(number, value) for number, value in found.items())
        left = [number for number in range(len(self.unknowns)) if number not in found]
        forms = _with_a_diagonal(forms, left)
        matrix = [[form.get(number, ZERO) for number in left] for form in forms]
        right = [-form.get(CONSTANT, ZERO) for form in forms]
        names = [self.unknowns[number] for number in left]
        values, systems = solved_systems(matrix, right, names, self.names.signs) if left else ([], ())
        found |= zip(left, values, strict=True)
        constants = [found[number] for number in range(len(self.unknowns))]
        lines = tuple(self._line(number, value) for number, value in enumerate(constants))
        return constants, FieldConditions(self._table(), at_once, tuple(map(self._equation, forms)), systems, lines)

    def _line(self, number: int, value: Number) -> Line:
        dimension = units.FORCE.times(units.LENGTH, number % 4)
        return Line(self.unknowns[number], value, unit=self.names.unit(dimension), uses=())


def _with_a_diagonal(forms: Sequence[Row], unknowns: Sequence[int]) -> list[Row]:
    """In an order in which each equation has the unknown of its own place, as elimination by hand needs."""
    taken: dict[int, int] = {}  # the unknown of each equation

    def place(unknown: int, tried: set[int]) -> bool:
        for index, form in enumerate(forms):
            if unknown in form and index not in tried:
                tried.add(index)
                if index not in taken or place(taken[index], tried):
                    taken[index] = unknown
                    return True
        return False

    for unknown in unknowns:
        place(unknown, set())
    return [forms[index] for index in sorted(taken, key=taken.__getitem__)]
