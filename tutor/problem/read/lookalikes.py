"""Names that are symbols by the rules, but that the writer most likely meant as a unit, a place or a product."""

import re
from collections.abc import Collection, Iterator, Sequence

from tutor import units
from tutor.algebra import Number
from tutor.errors import Fault
from tutor.problem.read.layout import MIDDLES
from tutor.problem.read.text.entries import quoted
from tutor.problem.read.values.unit_lookalikes import FORCE_LOOKALIKES
from tutor.problem.read.values.values import UsedValue

_DISTANCES = {"at", "from", "to", "The distance"}
_PLACES = {"end", "start", "tip", "left", "right", "top", "bottom", "half", "third", "quarter"}


def lookalikes(
    name: str, uses: Sequence[UsedValue], lengths: Collection[str], members: Collection[str]
) -> Iterator[Fault]:
    """For a symbol with no value. `lengths` are the symbols that measure something."""
    line, keys = uses[0].line, {use.key for use in uses}
    loads = all(use.dimension.force == 1 and use.key in ("force", "moment", "distributed") for use in uses)
    multiples = [(use.number / Number.symbol(name)).fraction for use in uses]
    if name.lower() in FORCE_LOOKALIKES and loads and not lengths and not {None, 1, -1} & {*multiples}:
        cause = f"`{name}` looks like a unit, but would be a symbol."
        yield Fault(line, cause, f"{FORCE_LOOKALIKES[name.lower()]}, or rename it.")
    elif name.lower() in _PLACES | MIDDLES and keys <= _DISTANCES:
        yield Fault(line, f"`{name}` would be a symbol for a distance.", "Give the distance, a joint's name or `mid`.")
    elif name.startswith("L") and (member := name[1:].lstrip("_")) in members and keys <= _DISTANCES:
        yield Fault(
            line, f"`{name}` would be a symbol of its own, not the length of {member}.", "Write that length out."
        )
    elif (parts := re.fullmatch(r"([PFWwq])([A-Za-z])([23]?)", name)) and _is_product(parts, uses[0], lengths):
        cause = f"{quoted(name)} is a symbol of its own, but `{parts[2]}` is a length."
        written = f"{parts[1]}*{parts[2]}" + (f"^{parts[3]}" if parts[3] else "")
        yield Fault(line, cause, f"Write `{written}`, or rename it.")


def _is_product(parts: re.Match[str], use: UsedValue, lengths: Collection[str]) -> bool:
    """A load times a length is a moment, or if the load is distributed, a force."""
    fits = use.dimension == units.MOMENT or (use.dimension == units.FORCE and parts[1].islower())
    return fits and parts[2] in lengths
