"""Checks that can be made only once the whole file has been read."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from functools import cmp_to_key

from tutor.algebra import ZERO
from tutor.algebra.terms import ALONG
from tutor.errors import Fault, Refusal
from tutor.problem.read.layout import Layout
from tutor.problem.read.lookalikes import lookalikes
from tutor.problem.read.properties import PROPERTIES
from tutor.problem.read.supports import SPRINGS
from tutor.problem.read.text.entries import Entry, quoted
from tutor.problem.read.values.values import Values
from tutor.units import LENGTH, PURE

_MOST_SYMBOLS = 40
_WIDEST_RATIO = 1e9
_ANY_SIZE = (*PROPERTIES, *SPRINGS, "settlement", "misfit")


def check_stations(layout: Layout, root: Entry) -> None:
    """The places named along each member must have one clear order."""
    for member in layout.members:
        stations = [(point.at, line) for point, line in layout.stations if point.member is member]
        try:
            distances = [ZERO, member.length, *(at for at, _ in stations)] if stations else []
            sorted(distances, key=cmp_to_key(layout.ordering.compare))
        except Refusal as refusal:
            root.faults.append(refusal.fault(stations[-1][1]))


def check_symbols(
    layout: Layout, given: Mapping[str, Entry], added: Collection[str], meant: Collection[str], root: Entry
) -> None:
    """Catches the slips that would otherwise make a new symbol in silence.

    `added` are set from outside the file. `meant` are named elsewhere in it, and so are no slip.
    """
    values, members = layout.values, {member.name for member in layout.members}
    free = {name: reading.line for reading in reversed(values.readings) for name in reading.number.symbols}
    free.pop(ALONG, None)
    if len(free) > _MOST_SYMBOLS:
        root.report(f"There are {len(free)} symbols.", f"The limit is {_MOST_SYMBOLS}: give some of them values.")
        return
    for name in given.keys() - values.used:
        if twin := next((symbol for symbol in free if symbol.lower() == name.lower()), None):
            given[name].report(f"`{name}` is given, but the problem uses `{twin}`.", "Spell the two alike.")
        elif name in added and not root.faults:
            given[name].report(f"`{name}` is set, but the problem has no such symbol.", "Check its spelling.")
    names = free.keys() | given.keys()
    lengths = {name for reading in values.readings if reading.dimension == LENGTH for name in reading.number.symbols}
    for reading in (reading for reading in values.readings if reading.dimension != PURE):
        for name in reading.number.generators & layout.ordering.angles:
            cause = f"`{name}` is an angle elsewhere, but stands here outside any sine or cosine."
            root.faults.append(Fault(reading.line, cause, "Use another name for one of the two."))
    for name in sorted(free.keys() - {"EI", "EA", "GA"}):
        splits = [(name[:i], name[i:]) for i in range(1, len(name)) if name[:i] in names and name[i:] in names]
        for first, rest in splits:
            cause = f"{quoted(name)} is a symbol of its own, but `{first}` and `{rest}` are symbols too."
            root.faults.append(Fault(free[name], cause, f"Write `{first}*{rest}`, or rename it."))
        if not splits and name not in meant:
            uses = [reading for reading in values.readings if name in reading.number.symbols]
            root.faults.extend(lookalikes(name, uses, lengths, members))


def check_proportions(values: Values, root: Entry) -> None:
    """Figures and searches work in floating point, where a value is lost beside one that is vastly greater."""
    sizes = defaultdict(list)
    for reading in values.readings:
        if reading.key not in _ANY_SIZE and reading.number and reading.number.is_constant:
            sizes[reading.dimension].append((abs(float(reading.number)), reading.line))
    for (least, line), (most, other) in ((min(found), max(found)) for found in sizes.values()):
        if most > least * _WIDEST_RATIO:
            cause = f"The value {least:.3g} is out of all proportion to the {most:.3g} on line {other}."
            remedy = f"Check their units, or write 0. The limit is a ratio of {_WIDEST_RATIO:.0e}."
            root.faults.append(Fault(line, cause, remedy))
