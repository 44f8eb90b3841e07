"""Builds a formula with Python's operators, puts values into it, and works it out."""

from collections.abc import Mapping, Sequence

from msgspec import Struct

from tutor.algebra import ONE, ZERO, Number, product, total
from tutor.log.formula import Equation, Name, Node, Power, Product, Ratio, Sum, minus, plus


class Formula(Struct, frozen=True):
    node: Node

    @staticmethod
    def of(number: int) -> "Formula":
        """A whole number, to stand in a formula."""
        return Formula(Number.of(number))

    def __add__(self, other: "Formula") -> "Formula":
        return Formula(plus((self.node, other.node)))

    def __sub__(self, other: "Formula") -> "Formula":
        return Formula(plus((self.node, negated(other.node))))

    def __mul__(self, other: "Formula") -> "Formula":
        first = self.node.factors if isinstance(self.node, Product) and not self.node.negative else (self.node,)
        return Formula(Product((*first, other.node)))

    def __rmul__(self, other: int) -> "Formula":
        return Formula.of(other) * self

    def __truediv__(self, other: "Formula") -> "Formula":
        return Formula(Ratio(self.node, other.node))

    def __pow__(self, power: int) -> "Formula":
        return Formula(Power(self.node, power))


def negated(node: Node) -> Node:
    """The formula with its sign turned."""
    return Product(node.factors, not node.negative) if isinstance(node, Product) else minus(node)


def filled(node: Node, values: Mapping[Name, Node]) -> Node:
    """The formula with a value in place of each name."""
    match node:
        case Name():
            return values[node]
        case Sum(terms):
            return Sum(tuple(filled(term, values) for term in terms))
        case Product(factors, negative):
            return Product(tuple(filled(factor, values) for factor in factors), negative)
        case Ratio(top, bottom):
            return Ratio(filled(top, values), filled(bottom, values))
        case Power(base, exponent):
            return Power(filled(base, values), exponent)
    return node


def value_of(node: Node) -> Number:
    """Of a formula that has only numbers in it."""
    match node:
        case Sum(terms):
            return total(map(value_of, terms))
        case Product(factors, negative):
            return product(map(value_of, factors)) * (-1 if negative else 1)
        case Ratio(top, bottom):
            return value_of(top) / value_of(bottom)
        case Power(base, int(exponent)):
            return value_of(base) ** exponent
    assert isinstance(node, Number)
    return node


def names_in(node: Node) -> set[Name]:
    """The names that a formula has."""
    match node:
        case Name():
            return {node}
        case Sum(parts) | Product(parts):
            return {name for part in parts for name in names_in(part)}
        case Ratio(top, bottom):
            return names_in(top) | names_in(bottom)
        case Power(base, _):
            return names_in(base)
    return set()


def is_arithmetic(node: Node) -> bool:
    """True if `value_of` can work it out."""
    match node:
        case Sum(parts) | Product(parts):
            return all(map(is_arithmetic, parts))
        case Ratio(top, bottom):
            return is_arithmetic(top) and is_arithmetic(bottom)
        case Power(base, int()):
            return is_arithmetic(base)
    return isinstance(node, Number)


def linear_form(equation: Equation, unknowns: Sequence[Name]) -> tuple[list[Number], Number] | None:
    """The coefficients and the right-hand side, if all else in it is a number."""
    zeros: dict[Name, Node] = dict.fromkeys(unknowns, ZERO)
    if not names_in(equation.left) <= zeros.keys():
        return None
    if not is_arithmetic(Sum((filled(equation.left, zeros), equation.right))):
        return None
    known = value_of(filled(equation.left, zeros))
    row = [value_of(filled(equation.left, zeros | {name: ONE})) - known for name in unknowns]
    return row, value_of(equation.right) - known
