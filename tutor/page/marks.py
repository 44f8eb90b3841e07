"""Shares a problem's marks among its steps, so that they add up exactly."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

from msgspec import Struct
from msgspec.structs import replace

from tutor.errors import OutputError
from tutor.log.formula import Line, Table
from tutor.log.handout import USUAL_MARKS
from tutor.log.shared import TrialTable
from tutor.log.solution import Part, Solution, parts_of
from tutor.log.step import Finding, Located
from tutor.log.topics import WEIGHTS
from tutor.page.selection import selected

_UNITS = (Fraction(1, 2), Fraction(1, 4))


class Row(Struct, frozen=True):
    """A line of the key: all the steps of one topic in one part."""

    part: str
    topic: str
    findings: tuple[Finding, ...]
    marks: Fraction


def scheme(solution: Solution) -> list[Row]:
    """Parts share the marks in proportion to their own `marks`, or else to the weights of their steps."""
    handout, parts = solution.handout, parts_of(selected(solution))
    weights = {topic: handout.weights.get(topic, Fraction(usual)) for topic, usual in WEIGHTS.items()}
    topics = [_topics(part, solution) for part in parts]
    sums = [sum((weights[topic] for topic in each), Fraction(0)) for each in topics]
    if not all(sums):
        raise OutputError("Every step of the problem has a weight of 0. Give one of them a weight under `weights`.")
    own = [part.solution.handout.marks or weight for part, weight in zip(parts, sums, strict=True)]
    totals = apportioned(handout.marks or USUAL_MARKS, own, (Fraction(1), *_UNITS))
    return [
        Row(part.label, topic, tuple(found[topic]), marks)
        for part, found, total in zip(parts, topics, totals, strict=True)
        for topic, marks in zip(found, apportioned(total, [weights[topic] for topic in found]), strict=True)
    ]


def _topics(part: Part, whole: Solution) -> dict[str, list[Finding]]:
    """What has no result of its own is listed only if the teacher gives it a weight."""
    found: dict[str, list[Finding]] = defaultdict(list)
    gathering = ""
    for step in part.steps:
        gathering = gathering if step.opens is None else step.opens
        topic = gathering or step.topic
        listed = [] if gathering else [each for earlier in found.values() for each in earlier]
        topic = "superposition" if topic == "bars" and "superposition" in found else topic
        weighted = whole.handout.weights.get(topic)
        results = (
            [each for each in map(_bare, filter(None, step.findings())) if each not in listed] if WEIGHTS[topic] else []
        )
        if gathering:  # they are on the way to a result, and none is one itself
            results = [replace(each, boxed=False) if isinstance(each, Line) else each for each in results]
        if weighted or results:
            found[topic] += results
    return found


def apportioned(total: Fraction, weights: Sequence[Fraction], units: Sequence[Fraction] = _UNITS) -> list[Fraction]:
    """By largest remainders, in the largest unit that leaves no share empty. Quarters that come out exact are kept."""
    quotas = [total * weight / sum(weights) for weight in weights]
    if all(quota % _UNITS[-1] == 0 for quota in quotas):
        return quotas
    for unit in (unit for unit in units if total % unit == 0):
        shares = [quota // unit * unit for quota in quotas]
        neediest = sorted(range(len(quotas)), key=lambda i: (bool(shares[i]) or not quotas[i], shares[i] - quotas[i]))
        for index in neediest[: (total - sum(shares)) // unit]:
            shares[index] += unit
        if all(share or not quota for share, quota in zip(shares, quotas, strict=True)):
            break
    return shares


def _bare(found: Finding) -> Finding:
    if isinstance(found, Located):
        return replace(found, line=replace(found.line, working=(), formula=None, uses=None))
    if isinstance(found, Table):
        return _without_working(found)
    if isinstance(found, TrialTable):
        return replace(found, table=_without_working(found.table))
    return replace(found, working=(), formula=None, uses=None) if isinstance(found, Line) else found


def _without_working(table: Table) -> Table:
    return replace(table, columns=tuple(replace(column, shows_working=False) for column in table.columns))
