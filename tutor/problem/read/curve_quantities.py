"""Reads the quantities of an arch or a cable: `H`, `M(5)`, `max T`, `tower_x`."""

import re

from tutor import units
from tutor.algebra import ZERO, Number
from tutor.errors import Refusal
from tutor.problem.model.curves import Arch, Cable
from tutor.problem.model.quantities import AtDistance, Overall, Quantity
from tutor.problem.model.structure import Point
from tutor.problem.read.layout import Layout
from tutor.problem.read.text.entries import brief, quoted, suggestion

_ALONG = {Arch: ("M", "N", "V", "y"), Cable: ("T", "sag")}
_TOWER = ("backstay", "tower_x", "tower_y", "tower_M")
_OVERALL = {
    Arch: ("H", "delta_rise", "delta_H"),
    Cable: ("H", "max T", "min T", "max sag", "max stress", "length", *_TOWER, "delta_sag", "delta_H", "delta_T"),
}
_SYNONYMS = {"tower_moment": "tower_m", "sag": "max sag", "stress": "max stress", "thrust": "h"}


def curve_quantity(text: str, layout: Layout, curve: Arch | Cable, line: int) -> Quantity | None:
    """None for what is spelt as in any other structure: a reaction, an extreme or an ordinate."""
    word, overall = " ".join(text.lower().split()), _OVERALL[type(curve)]
    if name := next((name for name in overall if name.lower() == _SYNONYMS.get(word, word)), None):
        if isinstance(curve, Cable):
            _check_data(name, curve)
        return Overall(name)
    function = re.fullmatch(r"(\w+)\s*\((.+?)\s*([-+]?)\)", text)
    along = _ALONG[type(curve)]
    if function and (name := next((name for name in along if name.lower() == function[1].lower()), None)):
        return AtDistance(
            name,
            horizontal_distance(function[2].strip(), layout, "The distance", line),
            {"-": -1, "+": 1, "": 0}[function[3]],
        )
    of_an_arch = isinstance(curve, Arch) and re.fullmatch(r"(il\s.*|(max|min)\s*[mvn])", word)
    if (
        of_an_arch
        or (layout.moving and word[:4] in ("max ", "min "))
        or (function and re.fullmatch(r"(?i)R[xym]?", function[1]))
    ):
        return None
    known = [
        *overall,
        *(f"{name}(5)" for name in along),
        "Ry(A)",
        "R(A)",
        *(["max M", "min M"] if isinstance(curve, Arch) else []),
    ]
    raise Refusal(
        f"{quoted(text)} is not a quantity of {'an arch' if isinstance(curve, Arch) else 'a cable'}.",
        suggestion(text, known),
    )


def _check_data(name: str, cable: Cable) -> None:
    if name in _TOWER and cable.tower is None:
        raise Refusal(f"`{name}` needs a tower.", "Add `towers: {top: saddle, backstay: 30}`.")
    if name == "tower_M" and cable.tower and cable.tower.height is None:
        raise Refusal("The moment at the tower's base needs its height.", "Add `height` to `towers`.")
    if name == "max stress" and cable.area is None:
        raise Refusal("The stress needs the cable's area.", "Add `section: {A: 2000 mm^2}`.")


def horizontal_distance(text: str, layout: Layout, what: str, line: int) -> Number:
    """From A. It may be spelt as an end, or as the crown."""
    curve, (beam,) = layout.curve, layout.members
    assert curve is not None
    places = {"A": ZERO, "B": curve.span} | (
        {"C": curve.middle, "crown": curve.crown} if isinstance(curve, Arch) else {}
    )
    if text in places and text not in layout.values.used and not layout.values.is_given(text):
        return places[text]
    at = (
        curve.span / 2
        if layout.names_the_middle(text)
        else layout.values.measured(text, units.LENGTH, what, line).number
    )
    if not (layout.ordering.require_not_negative(at) and layout.ordering.require_not_negative(curve.span - at)):
        span = brief(curve.span)
        raise Refusal(
            f"{quoted(text)} is off the span, which is {span} long.",
            f"Give a horizontal distance from A, from 0 to {span}.",
            line,
        )
    layout.stations.append((Point(beam, at), line))
    return at
