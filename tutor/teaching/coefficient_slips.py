"""The wrong values that the usual slips give to a Δ or an fᵢⱼ."""

from collections.abc import Iterator
from typing import NamedTuple

from tutor.algebra import Number, total
from tutor.log.force_steps import Coefficient
from tutor.log.formula import Span


class Miscount(NamedTuple):
    """`slip` is member, spring, support, portion, stiffness or term."""

    slip: str
    place: Span | None
    value: Number


def miscounts(coefficient: Coefficient) -> Iterator[Miscount]:
    """The likeliest first."""
    shares, value = coefficient.shares, coefficient.value
    members = list(dict.fromkeys(share.member for share in shares))
    if any(share.stiffness != 1 for share in shares):
        yield Miscount("stiffness", None, total(share.value * share.stiffness for share in shares))
    for member in reversed(members) if len(members) > 1 else ():
        own = [share for share in shares if share.member == member]
        slip = {"spring": "spring", "settlement": "support"}.get(own[0].source, "member")
        yield Miscount(slip, member, value - total(share.value for share in own))
    for place in dict.fromkeys(share.place for share in reversed(shares) if share.place != share.member):
        if len(values := [share.value for share in shares if share.place == place]) < len(shares):
            yield Miscount("portion", place, value - total(values))
    for share in shares if len(shares) > 1 else ():
        yield Miscount("term", share.place, value - 2 * share.value)
