"""Unevaluated mathematics, and the worked line that is built from it."""

from collections.abc import Iterable
from fractions import Fraction

from msgspec import Struct

from tutor.algebra import ZERO, Number, Polynomial
from tutor.units import Measure

_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
GREEK = {*_GREEK.split(), "Gamma", "Delta", "Theta", "Lambda", "Sigma", "Phi", "Psi", "Omega"}


class Name(Struct, frozen=True):
    """A symbol of the working. `index` holds joints, numbers or axes; `note` is a word such as "max"."""

    letter: str
    index: tuple[str, ...] = ()
    note: str = ""
    mark: str = ""  # "bar", "prime" to "fourth", "size", "-", "+", "fixed", "released" or "imposed"


class Sum(Struct, frozen=True):
    terms: tuple["Node", ...]


class Product(Struct, frozen=True):
    factors: tuple["Node", ...]
    negative: bool = False


class Ratio(Struct, frozen=True):
    top: "Node"
    bottom: "Node"


class Power(Struct, frozen=True):
    base: "Node"
    exponent: int | Fraction


class Integral(Struct, frozen=True):
    """Over x, unless a `variable` is named. It has no limits in a general formula."""

    integrand: "Node"
    limits: "tuple[Node, Node] | None" = None
    variable: Number | None = None
    worked: str = ""  # unless it is of a polynomial: "closed" for by a closed form, or "numerical"


class Evaluated(Struct, frozen=True):
    """An antiderivative between its limits: [F(x)] from a to b."""

    antiderivative: Polynomial
    limits: tuple[Number, Number]


class Total(Struct, frozen=True):
    """Σ, in a general formula."""

    term: "Node"


class Bracket(Struct, frozen=True):
    """Macaulay's ⟨x − start⟩ⁿ, which is zero until x passes `start`."""

    start: Number
    power: int


class Derivative(Struct, frozen=True):
    of: "Node"
    by: "Node"
    total: bool = False  # d rather than ∂


Node = Number | Polynomial | Name | Sum | Product | Ratio | Power | Integral | Evaluated | Total | Bracket | Derivative
X = Polynomial.of(0, 1)


def nonzero(*terms: Node) -> list[Node]:
    """The terms that are written: not a zero, nor a product with a zero in it."""
    return [term for term in terms if (all(term.factors) if isinstance(term, Product) else term)]


def plus(terms: Iterable[Node]) -> Node:
    """A sum. That of one term is the term, and that of none is zero."""
    found = tuple(part for term in terms for part in (term.terms if isinstance(term, Sum) else (term,)))
    return Sum(found) if len(found) > 1 else found[0] if found else ZERO


def times(*factors: Node, negative: bool = False) -> Node:
    """A product with its factors of one left out."""
    kept = tuple(factor for factor in factors if not (isinstance(factor, Number) and factor == 1)) or factors[:1]
    return kept[0] if len(kept) == 1 and not negative else Product(kept, negative)


def minus(term: Node) -> Node:
    """The term with a minus sign before it."""
    return Product((term,), negative=True)


def over(top: Node, bottom: Node) -> Node:
    """A fraction, unless the bottom is one."""
    return top if isinstance(bottom, Number) and bottom == 1 else Ratio(top, bottom)


def root(square: Node) -> Node:
    """A square root."""
    return Power(square, Fraction(1, 2))


def root_of_squares(*parts: Node) -> Node:
    """√(a² + b² + …)."""
    return root(plus(Power(part, 2) for part in parts))


class Sense(Struct, frozen=True):
    """What a positive value means, and the value's sign if that is known.

    `positive` is right, up, down, anticlockwise, inclined (at `angle` degrees), tension,
    or for a bending moment the face that it stretches: bottom, top, left or right, after "face-".
    """

    positive: str
    sign: int | None
    angle: float = 0.0


class Use(Struct, frozen=True):
    """An earlier line whose result is put into another: the latest that has this symbol, this value, or both.

    Where the other line is linear in it, `rate` is what multiplies the value there.
    """

    symbol: Node | None
    value: Number | Polynomial | None = None
    rate: Node | None = None


class Line(Struct, frozen=True):
    """symbol = formula = each stage of `working` = value. Every stage is equal to the value.

    Unless it says what it `uses`, the names and values in its working do: see `graph.py`.
    """

    symbol: Node | None
    value: Number | Polynomial
    working: tuple[Node, ...] = ()
    formula: Node | None = None
    unit: str = ""
    sense: Sense | None = None
    boxed: bool = False
    also: Measure | None = None  # the same value in a handier unit
    stated: bool = False  # a value of the problem itself, in the unit that the file wrote
    uses: tuple[Use, ...] | None = None

    @property
    def number(self) -> Number:
        """The value of a line that does not depend on x."""
        assert isinstance(self.value, Number)
        return self.value


class Equation(Struct, frozen=True):
    left: Node
    right: Node = ZERO


class Span(Struct, frozen=True):
    """A member or a part of the structure, by the points along it."""

    points: tuple[str, ...]


class Spans(Struct, frozen=True):
    named: tuple[Span, ...]
    and_others: bool


class Limits(Struct, frozen=True):
    start: Number
    end: Number


class Word(Struct, frozen=True):
    """A key into WORDS, in `templates/words.j2` or in the `words.j2` of the step's own method."""

    key: str


Cell = Node | Line | Equation | Span | Spans | Limits | Word | None


class Column(Struct, frozen=True):
    head: Node | Word
    unit: str = ""
    shows_working: bool = False
    group: int = 0  # columns of one group stay together if the table is split
    optional: bool = False  # left out rather than split the table
    value_follows: bool = False  # in the next column, so that this one has only the working
    decimals: int | None = None  # its plain numbers all have this many


class Table(Struct, frozen=True):
    """The first column names the row, and is repeated if the table has to be split. It has None for its total."""

    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    totals: tuple[Line | None, ...] = ()
    rules: tuple[int, ...] = ()  # the rows that have a line above them

    def __post_init__(self) -> None:
        if any(len(row) != len(self.columns) for row in (*self.rows, self.totals) if row):
            raise ValueError("Each row of a table, and its totals, must have one entry for each column.")

    def has(self, word: str) -> bool:
        return any(column.head == Word(word) for column in self.columns)
