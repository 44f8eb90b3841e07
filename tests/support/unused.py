"""Finds worked lines that lead nowhere."""

from collections import Counter
from collections.abc import Mapping

from msgspec import Struct

from tutor.algebra import Number, Polynomial
from tutor.log.formula import Derivative, Line, Name
from tutor.log.graph import Graph

# These are ends in themselves: counts, checks, comparisons, and what a diagram or an influence line is plotted from.
_CONCLUSIONS = {"degree", "check", "slack", "agreement", "reciprocity", "cable_length", "arch_moments", "load_history"}
_PLOTTED_OR_COMPARED = {"diagrams", "lines", "extremes", "redundant_lines"}


def _mentions(item, found):
    """Every name and every size in a part of the page, figures included."""
    if isinstance(item, Name):
        found[item] += 1
    elif isinstance(item, Number | Polynomial):
        for value in (item, *getattr(item, "coefficients", ())):
            found[frozenset((value, -value))] += 1
    elif isinstance(item, tuple | list | Mapping):
        for part in item.values() if isinstance(item, Mapping) else item:
            _mentions(part, found)
    elif isinstance(item, Struct):
        for name in item.__struct_fields__:
            _mentions(getattr(item, name) if name != "uses" else (), found)
    return found


def _is_an_end(step, entry):
    if step.kind == "distribution_factors" or entry.line in getattr(step, "start", ()):
        return True  # a distribution table takes it up, rounded
    if {step.topic, step.kind} & _CONCLUSIONS or any(entry.line is each.line for each in getattr(step, "checks", ())):
        return True
    if entry.table and any(isinstance(column.head, Derivative) for column in entry.table.columns):
        return True  # it is integrated once its dummy load has been set to zero
    if entry.table and getattr(entry.symbol, "letter", "") == "m":
        return True  # its diagram is drawn
    return (entry.table and {step.topic, step.kind} & _PLOTTED_OR_COMPARED) or getattr(step, "is_drawn", False)


def unused_lines(steps):
    """A line is used if a later one rests on it, or if its name or its value is in any other formula or figure.

    A row of a table stands or falls together, and one with a zero in it shows why a term is missing.
    """
    entries = Graph(steps).entries
    rested_on = {index for entry in entries for index in entry.uses}
    from_here = [_mentions(steps[index:], Counter()) for index in range(len(steps))]

    def is_used(index, entry):
        line = entry.line
        keys = [frozenset((line.value, -line.value)), *([line.symbol] if isinstance(line.symbol, Name) else [])]
        own = _mentions(line, Counter())
        return (
            index in rested_on or line.boxed or line.sense or any(from_here[entry.step][key] > own[key] for key in keys)
        )

    used = {id(entry.line) for index, entry in enumerate(entries) if is_used(index, entry)}
    found = []
    for entry in entries:
        line, rows = entry.line, (*entry.table.rows, entry.table.totals) if entry.table else ()
        row = next((row for row in rows if any(cell is line for cell in row)), (line,))
        values = [getattr(cell, "value", cell) for cell in row if isinstance(cell, Line | Number | Polynomial)]
        if (line.working or line.uses) and all(values) and not used & {*map(id, row)}:
            found += (
                [] if _is_an_end(steps[entry.step], entry) else [(steps[entry.step].kind, entry.symbol, line.value)]
            )
    return found
