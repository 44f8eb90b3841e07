"""The table of bar forces and their products, from which a truss's displacements are summed."""

from collections.abc import Sequence

from msgspec import Struct

from tutor import units
from tutor.algebra import ONE, RIGID, ZERO, Number, product, total
from tutor.log.formula import Cell, Column, Line, Name, Node, Power, Product, Ratio, Sum, Table, Use, Word
from tutor.log.shared import BarTable
from tutor.mechanics.core.state import State
from tutor.mechanics.core.virtual_work import rigidity_of
from tutor.problem.model.loads import Misfit, Temperature
from tutor.problem.model.structure import Member
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.writing.names import span_of

LENGTH, HEAT, MISFIT = (
    Name("L", ("i",)),
    Product((Name("alpha"), Name("Delta T"), Name("L", ("i",)))),
    Name("e", ("i",)),
)
_MOST_STRETCHES_WRITTEN_OUT = 4


class Forces(Struct, frozen=True):
    symbol: Node
    state: State


class _Builder:
    def __init__(self, bars: Sequence[Member]) -> None:
        self.bars, self.group = bars, 0
        self.sources: dict[Member, Number] = {}  # a real force as statics gave it, before a value was put in
        self.columns = [Column(Word("bar"))]
        self.cells: list[Sequence[Cell]] = [[span_of(bar) for bar in bars]]
        self.totals: list[Line | None] = [None]

    def add(self, head: Node | Word, values: Sequence[Cell], unit: str = "") -> None:
        self.columns.append(Column(head, unit, group=self.group))
        self.cells.append(values)
        self.totals.append(None)

    def add_products(self, head: Node, *factors: Sequence[Number]) -> None:
        """A column that is summed. One that is all zeros is left out. All factors but the last are bar forces."""
        rows = list(zip(*factors, strict=True))
        if not any(map(all, rows)):
            return
        cells = []
        for bar, row in zip(self.bars, rows, strict=True):
            forces = [self.sources[bar]] if bar in self.sources else row[:-1]
            uses = tuple(Use(Name("N", span_of(bar).points), force) for force in forces if force)
            cells.append(Line(None, product(row), (Product(row),), uses=uses))
        self.add(head, cells)
        values = tuple(cell.number for cell in cells)
        self.totals[-1] = Line(None, total(values), (Sum(values),), uses=tuple(Use(head, v) for v in values if v))

    def table(self) -> Table:
        totals = tuple(self.totals) if len(self.bars) > 1 and any(self.totals) else ()
        return Table(tuple(self.columns), tuple(zip(*self.cells, strict=True)), totals)


def shared_base(primary: PrimaryStructure, bars: Sequence[Member]) -> Number | None:
    """The rigidity that can be kept outside the bars' sums, if there is one."""
    bases = [primary.rigidities.split(rigidity_of(bar, "N"), "N")[1] for bar in bars if "N" not in bar.rigid_in]
    measured = any(bar.properties.flexibility is not None for bar in bars)
    return bases[0] if bases and not measured and all(base == bases[0] for base in bases) else None


def bar_table(
    primary: PrimaryStructure,
    real: Forces,
    virtual: Sequence[Forces],
    *,
    flexibilities: bool = False,
    varying: State | None = None,
    unit_real: bool = False,
) -> BarTable | None:
    """With `flexibilities`, the products of the virtual forces with each other follow the rest.

    `varying` is the real state before its variable load is given a value. With `unit_real`, the real state is that of
    a unit action, and the bars that it leaves idle are left out.
    """
    every = primary.structure.bars
    bars = [bar for bar in every if any(forces.state.stresses(bar) for forces in virtual)]
    bars = [bar for bar in bars if real.state.stresses(bar) or not unit_real]
    if not bars:
        return None
    builder, base = _Builder(bars), shared_base(primary, every)
    kind, weight, weights = _add_weights(builder, primary, base)
    loaded = [real.state.tension(bar) for bar in bars]
    if varying:
        builder.sources = {bar: varying.tension(bar) for bar in bars}
        builder.add(real.symbol, list(builder.sources.values()))
    elif any(loaded):
        builder.add(
            real.symbol,
            loaded,
            primary.names.unit(units.FORCE) if all(p.is_constant and not unit_real for p in loaded) else "",
        )
    columns = [(forces.symbol, [forces.state.tension(bar) for bar in bars]) for forces in virtual]
    for symbol, values in columns:
        builder.add(symbol, values)
    if varying and any(loaded):
        builder.add(Word("with-value"), loaded)
    free = _free_stretches(primary, bars) if has_many_stretches(primary) else []
    stretches = [(head, values) for head, values in free if any(values)]
    for head, values in stretches:
        builder.add(head, values, primary.names.column_unit(units.LENGTH, values))
    builder.group += 1
    for symbol, values in columns:
        builder.add_products(Product((real.symbol, symbol, weight)), loaded, values, weights)
        for head, stretch in stretches:
            builder.add_products(Product((symbol, *getattr(head, "factors", (head,)))), values, stretch)
    builder.group += 1
    for index, (symbol, values) in enumerate(columns if flexibilities else ()):
        builder.add_products(Product((Power(symbol, 2), weight)), values, values, weights)
        for other, others in columns[index + 1 :]:
            builder.add_products(Product((symbol, other, weight)), values, others, weights)
    return BarTable(
        builder.table(), tuple(span_of(bar) for bar in every if bar not in bars), kind, base or ONE, any(loaded)
    )


def _add_weights(builder: _Builder, primary: PrimaryStructure, base: Number | None) -> tuple[str, Name, list[Number]]:
    bars = builder.bars
    lengths = [bar.length for bar in bars]
    unit = primary.names.column_unit(units.LENGTH, lengths)
    measured = [bar.properties.flexibility is not None for bar in bars]
    if not all(measured):
        builder.add(LENGTH, lengths, unit)
    rigidities = [rigidity_of(bar, "N") for bar in bars]
    ratios = [primary.rigidities.split(rigidity, "N")[0] for rigidity in rigidities]
    if base and all(ratio == 1 for ratio in ratios) and RIGID not in rigidities:
        return "length", LENGTH, lengths
    head = Name("EA", ("i",))
    if base:
        builder.add(
            head, [RIGID if each is RIGID else ratio * base for ratio, each in zip(ratios, rigidities, strict=True)]
        )
    elif not all(measured):
        builder.add(head, [None if given else value for value, given in zip(rigidities, measured, strict=True)])
    divisors = ratios if base else rigidities
    cells = [
        Line(None, ZERO) if rigidity is RIGID else Line(None, length / divisor, (Ratio(length, divisor),), uses=())
        for length, divisor, rigidity in zip(lengths, divisors, rigidities, strict=True)
    ]
    weight = Name("L", ("i",), mark="prime") if base else Name("c", ("i",))
    builder.add(weight, cells, unit if base else "")
    return "reduced" if base else "flexibility", weight, [cell.number for cell in cells]


def has_many_stretches(primary: PrimaryStructure) -> bool:
    """True if so many bars are heated or misfit that they need columns. A few are written out in the sum itself."""
    strains = (action for action in primary.problem.imposed if isinstance(action, Misfit | Temperature))
    return sum(not action.member.bends for action in strains) > _MOST_STRETCHES_WRITTEN_OUT


def _free_stretches(primary: PrimaryStructure, bars: Sequence[Member]) -> list[tuple[Node, list[Number]]]:
    heat, misfit = dict.fromkeys(bars, ZERO), dict.fromkeys(bars, ZERO)
    for action in primary.problem.imposed:
        if isinstance(action, Misfit) and action.member in misfit:
            misfit[action.member] += action.size
        elif isinstance(action, Temperature) and action.member in heat and action.member.properties.alpha is not None:
            heat[action.member] += action.member.properties.alpha * action.mean * action.member.length
    return [(HEAT, list(heat.values())), (MISFIT, list(misfit.values()))]
