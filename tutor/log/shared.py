"""The records that many kinds of step share."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from tutor.algebra import Number
from tutor.log.arithmetic import linear_form
from tutor.log.drawing import Arrow, Drawing, Panel
from tutor.log.formula import Equation, Line, Name, Node, Span, Table, plus, times
from tutor.log.needs import Needs

_MOST_JOINTS_IN_A_ROW = 5


class Place(Struct, frozen=True):
    """A point that the working has had to name."""

    name: str
    member: Span
    distance: Line


class Subject(Struct, frozen=True):
    """A quantity as a sentence speaks of it: `what` it is, and at which point or in which member."""

    what: str
    symbol: Node | None = None
    point: str = ""
    member: Span | None = None
    ambiguous: bool = False  # the point alone would not say which member is meant
    distance: Line | None = None  # on an arch or a cable, from A
    of: "Subject | None" = None  # whose greatest size is meant, or from which a movement is measured


class Released(Struct, frozen=True):
    """A redundant. `unknown` is Xᵢ, and `force` the reaction or internal force that it stands for."""

    unknown: Name
    force: Subject
    direction: Line


class Balance(Struct, frozen=True):
    """An equation of equilibrium of a free body: the whole, a joint, or a part with the `points` named."""

    body: str
    points: tuple[str, ...]
    axis: str
    about: Span | None
    equation: Equation
    couples: tuple[Node, ...] = ()  # those of its terms that are applied couples
    slid: tuple[tuple[Name, str], ...] = ()  # bar forces that are resolved at their other joint


class SolvedTogether(Struct, frozen=True):
    """A record of a few equations, and of the values that they give."""

    def equations_and_results(self) -> tuple[tuple[Equation, ...], tuple[Line, ...]]:
        raise NotImplementedError


class Solved(SolvedTogether, frozen=True):
    """`figures` are the free bodies of its equations, where they are drawn."""

    balances: tuple[Balance, ...]
    results: tuple[Line, ...]
    figures: tuple[Panel, ...] = ()

    def equations_and_results(self) -> tuple[tuple[Equation, ...], tuple[Line, ...]]:
        return tuple(balance.equation for balance in self.balances), self.results

    def without_values_of(self, symbols: Collection[Node | None]) -> "Solved":
        """Its figures show those forces by name."""

        def drawn(arrow: Arrow) -> Arrow:
            named = arrow.unsolved
            return replace(named, at=arrow.at) if named and named.label in symbols else arrow

        figures = (
            replace(each, drawing=replace(each.drawing, arrows=tuple(map(drawn, each.drawing.arrows))))
            for each in self.figures
        )
        return replace(self, figures=tuple(figures))

    def collected(self, balance: Balance) -> list[Equation]:
        """One of two simultaneous equations with its numbers gathered on the right, if that shortens it."""
        unknowns = [line.symbol for line in self.results if isinstance(line.symbol, Name)]
        form = linear_form(balance.equation, unknowns) if len(unknowns) > 1 else None
        if form is None or len(getattr(balance.equation.left, "terms", ())) <= sum(map(bool, form[0])) + 1:
            return []
        row, right = form
        if not all(value.is_one_term or value.is_constant for value in row) or not any(row):
            return []
        signs = [-1 if all(c < 0 for c in value.terms.values()) else 1 for value in row]
        turn = next(sign for sign, value in zip(signs, row, strict=True) if value)
        terms = zip(row, signs, unknowns, strict=True)
        return [Equation(plus(times(c * sign, x, negative=sign != turn) for c, sign, x in terms if c), right * turn)]


class FreeBodyGroup(NamedTuple):
    """Free bodies, and the equations that follow them on the page."""

    figures: list[Panel]
    solved: list[Solved]

    @property
    def has_one_body(self) -> bool:
        return len({(balance.body, balance.points) for each in self.solved for balance in each.balances}) == 1

    def has_room_for(self, figures: Sequence[Panel]) -> bool:
        """The joints of a truss are small, and share a row."""
        together = [*self.figures, *figures]
        are_joints = all(panel.subject == "free-body-joint" for panel in together)
        return bool(self.figures and figures) and are_joints and len(together) <= _MOST_JOINTS_IN_A_ROW


def _moves_on(last: Solved, following: Solved) -> bool:
    return (last.balances[0].body, last.balances[0].points) != (
        following.balances[0].body,
        following.balances[0].points,
    )


def by_free_body(solved: Sequence[Solved], drawn: str) -> list[FreeBodyGroup]:
    """A new group begins with each new figure, and with the first equation that is not of the figure's body."""
    groups: list[FreeBodyGroup] = []
    seen: set[Panel] = set()
    for each in solved:
        figures = [] if drawn == "all" else dict.fromkeys(each.figures)
        fresh = [panel for panel in figures if panel not in seen and panel.subject != f"free-body-{drawn}"]
        seen.update(fresh)
        if groups and groups[-1].has_room_for(fresh):
            groups[-1].figures.extend(fresh)
        elif fresh or not groups or (groups[-1].figures and _moves_on(groups[-1].solved[-1], each)):
            groups.append(FreeBodyGroup(fresh, []))
        groups[-1].solved.append(each)
    return groups


class Case(Struct, frozen=True):
    """The statics of the primary structure under the loads, or under `unit` = 1."""

    unit: Name | None
    solved: tuple[Solved, ...]


class BarTable(Struct, frozen=True):
    """`weight` is what multiplies the forces: length, reduced (length) or flexibility."""

    table: Table
    idle: tuple[Span, ...]
    weight: str
    base: Number
    loaded: bool

    @property
    def forces_only(self) -> Table:
        """The bars' names, lengths and forces, without their products."""
        table = self.table
        kept = [i for i in range(len(table.columns)) if not table.totals or table.totals[i] is None]
        return Table(tuple(table.columns[i] for i in kept), tuple(tuple(row[i] for i in kept) for row in table.rows))


class MatrixEquation(Struct, frozen=True):
    """factor · matrix · unknowns = right_factor · right."""

    factor: Number
    matrix: tuple[tuple[Number, ...], ...]
    right_factor: Number
    right: tuple[Number, ...]


class Inverse(Struct, frozen=True):
    """unknowns = scale / determinant · adjugate · right."""

    scale: Number
    determinant: Number
    adjugate: tuple[tuple[Number, ...], ...]


class RowMultiple(Struct, frozen=True):
    """In an elimination, `size` times the reduced equation of this number is added or taken away."""

    number: int
    size: Number
    added: bool


class System(Struct, frozen=True):
    """Compatibility equations that are solved together. `reduced` is what elimination leaves of them."""

    unknowns: tuple[Name, ...]
    values: tuple[Number, ...]
    equations: tuple[Equation, ...]
    matrix: MatrixEquation | None = None
    inverse: Inverse | None = None
    reduced: tuple[Equation, ...] = ()
    lines: tuple[Line, ...] = ()
    symmetry: tuple[Equation, ...] = ()
    multiples: tuple[tuple[RowMultiple, ...], ...] = ()  # what makes each of the `reduced`


class TrialTable(Struct, frozen=True):
    """For the key: the forces under the unit or dummy load of one displacement."""

    subject: Subject
    table: Table


class Working(Struct, frozen=True):
    """What a route writes down for one case."""

    def findings(self) -> Iterator[Line | Equation | Table | TrialTable | Panel | None]:
        """What a marker looks for on the way to the displacement."""
        return iter(())

    def for_the_page(self, needs: Needs) -> "Working":
        """What is left of it, once the results that it leads to are known to be used."""
        return self


class Areas(Struct, frozen=True):
    """A diagram in standard shapes, drawn and tabulated."""

    panel: Panel
    table: Table | None


class Trial(Struct, frozen=True):
    """The unit or dummy load of one displacement that is asked for."""

    subject: Subject
    panels: tuple[Panel, ...]
    solved: tuple[Solved, ...]
    portions: Table | None = None


class Derivatives(Working, frozen=True):
    """Forces in terms of `variables`, and their derivatives. `setting` is the value that a load Q is then given."""

    variables: tuple[Node, ...]
    trial: Trial | None
    solved: tuple[Solved, ...]
    portions: Table | None
    bars: BarTable | None
    setting: Line | None
    end_force: Subject | None
    cuts: Drawing | None = None  # the structure as a free body, with each portion's x
    carried: bool = False  # some bar forces are taken from an earlier table

    def findings(self) -> Iterator[Line | Equation | Table | TrialTable | None]:
        if self.portions:
            yield TrialTable(self.trial.subject, self.portions) if self.trial else self.portions

    def for_the_page(self, needs: Needs) -> Working:
        if self.portions or not self.bars or not self.trial:
            return self
        needs.use(self.bars)
        return replace(self, solved=tuple(filter(needs.is_used, self.solved)))


def bar_forces_in(table: Table) -> Iterator[Line]:
    """The results of a table whose last column has each bar's force."""
    for bar, *_, force in table.rows:
        if isinstance(bar, Span) and isinstance(force, Line):
            yield replace(force, symbol=Name("N", bar.points), unit=table.columns[-1].unit, boxed=True)
