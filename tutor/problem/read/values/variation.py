"""Loads and rigidities that vary with x, the distance along a member from the first joint of its name."""

import re
from collections.abc import Iterator, Mapping

import yaml

from tutor.algebra import ZERO, Number, Polynomial, Signs
from tutor.algebra.expression import function_of_x
from tutor.algebra.factoring import factored
from tutor.algebra.roots import sign_changes
from tutor.algebra.terms import ALONG, STAND_IN, is_symbolic_root
from tutor.errors import Refusal
from tutor.problem.read.text.entries import Entry
from tutor.problem.read.values.ordering import Ordering
from tutor.problem.read.values.tokens import plain

_MAY_VARY = {"distributed", "udl", "e", "i", "a", "ei", "ea", "ga"}
_READ = ("loads", "parts", "members", "section")


def x_runs_along(fields: Mapping[str, Entry], given: Mapping[str, Entry]) -> bool:
    """True if x is in a distributed load or a rigidity, and has no value and is not the unknown of a design."""
    design = dict(_pairs(fields["design"].node)) if "design" in fields else {}
    if "x" in given or design.get("unknown", "").strip() == "x":
        return False
    texts = [text for key in _READ if key in fields for name, text in _pairs(fields[key].node) if name in _MAY_VARY]
    names = {name for text in texts for name in _names(text)} | {
        n for n in given if n.lower() in _MAY_VARY and n != "a"
    }
    for _ in given:
        names |= {name for used in names & given.keys() for name in _names(str(given[used].node.value))}
    return "x" in names


def _pairs(node: yaml.Node, key: str = "") -> Iterator[tuple[str, str]]:
    """Every single value under a node, with the key that it stands under."""
    if isinstance(node, yaml.MappingNode):
        for name, value in node.value:
            yield from _pairs(value, str(name.value).strip().lower())
    elif isinstance(node, yaml.SequenceNode):
        for item in node.value:
            yield from _pairs(item, key)
    else:
        yield key, str(node.value)


def _names(text: str) -> list[str]:
    return re.findall(r"[A-Za-z]\w*", re.sub(r"(?<![A-Za-z_])[\d.]+(?:[eE][-+]?\d+)?", " ", plain(text[:400])))


def in_x(value: Number, ordering: Ordering) -> Polynomial:
    """A value that varies along a member, as a function of x."""
    return function_of_x(value, Signs((), {}, region=ordering.region))


def sign_between(value: Number, start: Number, end: Number, ordering: Ordering) -> int | None:
    """The sign that a function of x is proved to keep strictly between two distances."""
    function, share = in_x(value, ordering), Number.symbol("share" + STAND_IN)
    if sign := ordering.region.sign(function(start + (end - start) * share / (1 + share))):
        return sign
    if sign_changes(function, start, end, Signs((), {}, region=ordering.region)) != []:
        return None
    return ordering.region.sign(function(start + (end - start) * 3 / 7))


def check_defined(value: Number, start: Number, end: Number, ordering: Ordering, what: str) -> None:
    """It must be real and finite all the way from start to end."""
    remedy = "Check the formula and where x is measured from, or give its symbols `typical` values."
    for root in filter(is_symbolic_root, value.generators):
        square = Number.of_terms(root.square)
        if ALONG in square.symbols and sign_between(square, start, end, ordering) != 1:
            raise Refusal(f"{what} takes the root of {square}, which may be negative somewhere along it.", remedy)
    try:
        in_x(value, ordering)(start), in_x(value, ordering)(end)
        finite = all(sign_between(part, start, end, ordering) for part in _factors(value.denominator))
    except ZeroDivisionError:
        finite = False
    if not finite:
        raise Refusal(f"{what} has a divisor that may be zero somewhere along it.", remedy)


def _factors(value: Number) -> list[Number]:
    """Those with x in them."""
    parts = factored(value)
    factors = [*(Number.symbol(g) for g, _ in parts.monomial), *(Number.of_terms(t) for t, _ in parts.brackets)]
    return [factor for factor in factors if ALONG in factor.symbols]


def check_positive(rigidity: Number, length: Number, ordering: Ordering, what: str) -> None:
    """It may come to nothing at an end, as at the tip of a wedge."""
    check_defined(rigidity, ZERO, length, ordering, what)
    function = in_x(rigidity, ordering)
    ends = all(ordering.region.require_positive(function(at)) for at in (ZERO, length))
    signs = [sign_between(part, ZERO, length, ordering) for part in (rigidity, *_factors(rigidity))]
    if not ends or signs[0] != 1 or not all(signs):
        raise Refusal(
            f"{what} is not greater than zero all along it.",
            "Check the formula and where x is measured from, or give its symbols `typical` values.",
        )
