"""Slips in the arithmetic of any step, found by working its own lines again with one thing changed."""

from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import ZERO, Number
from tutor.algebra.elimination import Elimination
from tutor.log.arithmetic import is_arithmetic, linear_form, value_of
from tutor.log.formula import Line, Name, Node, Product, Span, Sum
from tutor.log.records import records
from tutor.log.shared import Solved, System

MOST_UNKNOWNS = MOST_TERMS = 4  # that a margin has room for


class Slip(Struct, frozen=True):
    """`key` picks the template's wording. `right` is the true line, and `wrong` what the slip makes of it."""

    key: str
    right: Line
    wrong: Line
    place: Span | None = None
    term: Node | None = None


def slip(key: str, line: Line, value: Number, place: Span | None = None, term: Node | None = None) -> Slip:
    """The slip that turns this line's value into `value`."""
    right = Line(line.symbol, line.value, unit=line.unit)
    return Slip(key, right, replace(right, value=value), place, term)


def terms_of(node: Node) -> tuple[Node, ...]:
    """The terms of a sum, or else the formula alone."""
    return node.terms if isinstance(node, Sum) else (node,)


def solved(matrix: Sequence[Sequence[Number]], right: Sequence[Number]) -> list[Number] | None:
    """None if it is singular, or too long to be worth a margin's room."""
    if len(right) > MOST_UNKNOWNS or any(entry.size > 2 for row in matrix for entry in row):
        return None
    elimination = Elimination([dict(enumerate(row)) for row in matrix], len(right))
    values = None if elimination.dependent_rows else elimination.solve(dict(enumerate(right)))
    return None if values is None else [values.get(index, ZERO) for index in range(len(right))]


def in_statics(step: object) -> Iterator[Slip]:
    """A force is not resolved, an arm is doubled, or a couple has the wrong sense."""
    for each in records(step, Solved):
        line, balance = each.results[0], each.balances[0]
        if any(one.body == "pulley" for one in each.balances):
            return  # a slip after it would have been made in finding the tension too
        if len(each.results) > 1 or not isinstance(line.symbol, Name) or not isinstance(line.value, Number):
            continue
        if not line.value or not (form := linear_form(balance.equation, [line.symbol])) or not (lever := form[0][0]):
            continue
        known = [term for term in terms_of(balance.equation.left) if is_arithmetic(term)]
        turning = balance.axis.startswith("m")
        if not turning and lever.is_constant and abs(float(lever)) < 1 and line.symbol.letter != "t":
            yield slip("resolve", line, line.value * lever * (1 if float(lever) > 0 else -1))
        uniform = [term for term in known if isinstance(term, Product) and len(term.factors) == 3]
        match uniform if turning else []:
            case [Product((_, Number() as length, Number() as arm)) as term] if length == 2 * arm:
                yield slip("arm", line, line.value - value_of(term) / lever, balance.about, arm)
        for couple in known if turning and len(known) > 1 else ():
            if couple in balance.couples:
                yield slip("couple", line, line.value + 2 * value_of(couple) / lever, balance.about, couple)


def matrix_form(system: System) -> tuple[list[list[Number]], list[Number]] | None:
    """The matrix and the right-hand side, read from the equations as they are written."""
    forms = [form for equation in system.equations if (form := linear_form(equation, system.unknowns))]
    if len(forms) != len(system.unknowns):
        return None
    return [row for row, _ in forms], [value for _, value in forms]
