"""Sets an iteration out as the table that a student would write."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

from tutor.algebra import ZERO, Number
from tutor.log.formula import Cell, Column, Line, Name, Node, Ratio, Table, Word
from tutor.methods.moment_distribution.factors import Factors, Slot, head_of
from tutor.methods.moment_distribution.iteration import Entries, Iteration


def distribution_table(iteration: Iteration) -> Table:
    """Between the two ends of a beam, where they are neighbours, a narrow column has the carry-over arrows."""
    factors = iteration.factors
    joints = list(factors.at)
    heads = [Column(Word("end"))]
    named = (Name(row.joint.name) if row.joint else Word(row.kind) for row in iteration.rows)
    labels: list[Cell] = [Word("factor"), *named, Word("sum")]
    columns: list[list[Cell]] = []
    sums = iteration.sums
    pinned = factors.model.skeleton.pinned
    for slot, following in pairwise([*(each for each in factors.slots if sums[each] or each.end not in pinned), None]):
        assert slot is not None
        moments = [Number.of(row.moments[slot]) if slot in row.moments else None for row in iteration.rows]
        heads.append(Column(head_of(slot), group=joints.index(slot.joint), decimals=iteration.places))
        columns.append([_factor(iteration, slot), *moments, Number.of(sums[slot])])
        if following and slot.end and slot.end.far == following.end:
            arrows = [_arrow(factors, row, slot, following) for row in iteration.rows]
            if any(arrows):
                heads.append(Column(Word("blank"), group=joints.index(slot.joint), optional=True))
                columns.append([None, *arrows, None])
    rows = tuple((label, *cells) for label, cells in zip(labels, zip(*columns, strict=True), strict=True))
    return Table(tuple(heads), rows, rules=(1, len(rows) - 1))


def _factor(iteration: Iteration, slot: Slot) -> Cell:
    """Written as a formula, so that it is not given the decimals of the moments under it."""
    if slot.joint not in iteration.unbalanced:
        return None
    share = iteration.shares.get(slot, Fraction(0))
    if 10**4 % share.denominator:
        return Ratio(Number.of(share.numerator), Number.of(share.denominator))
    return Line(None, Number.of(share), stated=True, uses=())


def _arrow(factors: Factors, row: Entries, left: Slot, right: Slot) -> Word | None:
    if row.kind == "carry":
        ways = [way for way, slot in (("right", right), ("left", left)) if slot in row.moments]
        return Word("carry-" + "-".join(ways)) if ways else None
    for way, slot in (("right", left), ("left", right)):
        if row.joint is slot.joint and slot in factors.far:
            return Word(f"pass-{way}")
    return None


def final_table(
    rows: Sequence[tuple[Node | Word, Mapping[Slot, Number]]], slots: Sequence[Slot], places: int | None
) -> Table:
    """The stages and their sum. With no `places`, each entry has the page's figures."""
    heads = (Column(Word("end")), *(Column(head_of(slot), decimals=places, group=i) for i, slot in enumerate(slots)))
    body = tuple((label, *(moments.get(slot, ZERO) for slot in slots)) for label, moments in rows)
    return Table(heads, body, rules=(len(body) - 1,))
