"""Shares a problem's marks among its steps, so that they add up exactly."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from tutor.errors import OutputError
from tutor.log.handout import USUAL_MARKS
from tutor.log.solution import Solution
from tutor.log.steps import Step
from tutor.log.topics import WEIGHTS, topic_of
from tutor.teaching.findings import Finding, findings

_UNITS = (Fraction(1, 2), Fraction(1, 4))


@dataclass(frozen=True)
class Row:
    """A line of the key: all the steps of one topic in one part."""

    part: str
    topic: str
    findings: tuple[Finding, ...]
    marks: Fraction


def scheme(solution: Solution) -> list[Row]:
    parts: list[tuple[str, Sequence[Step]]] = [(part.label, part.steps) for part in solution.parts]
    found: dict[tuple[str, str], list[Finding]] = defaultdict(list)
    weights = {topic: solution.handout.weights.get(topic, Fraction(usual)) for topic, usual in WEIGHTS.items()}
    for label, steps in parts or [("", solution.steps)]:
        for step in steps:
            topic = topic_of(step)
            # A step with no result of its own is listed only if the teacher gives it a weight.
            listed = [each for (part, _), earlier in found.items() if part == label for each in earlier]
            results = [each for each in findings(step) if each not in listed] if WEIGHTS[topic] else []
            if results or solution.handout.weights.get(topic):
                found[label, topic] += results
    shares = [weights[topic] for _, topic in found]
    if not any(shares):
        raise OutputError("Every step of the problem has a weight of 0. Give one of them a weight under `weights`.")
    marks = apportioned(solution.handout.marks or USUAL_MARKS, shares)
    return [Row(*key, tuple(results), share) for (key, results), share in zip(found.items(), marks, strict=True)]


def apportioned(total: Fraction, weights: Sequence[Fraction]) -> list[Fraction]:
    """By largest remainders: in halves, or in quarters where that is exact or a step would otherwise get nothing."""
    quotas = [total * weight / sum(weights) for weight in weights]
    if all(quota % _UNITS[-1] == 0 for quota in quotas):
        return quotas
    for unit in (unit for unit in _UNITS if total % unit == 0):
        shares = [quota // unit * unit for quota in quotas]
        neediest = sorted(range(len(quotas)), key=lambda i: (bool(shares[i]) or not quotas[i], shares[i] - quotas[i]))
        for index in neediest[: (total - sum(shares)) // unit]:
            shares[index] += unit
        if all(share or not quota for share, quota in zip(shares, quotas, strict=True)):
            break
    return shares
