"""Letters after a number that are symbols by the rules, but that the writer most likely meant as a unit."""

import re
from collections.abc import Callable

from tutor.errors import Refusal
from tutor.problem.read.text.entries import quoted
from tutor.problem.read.values.tokens import plain
from tutor.units import Dimension

FORCE_LOOKALIKES = {"k": "Write `kip` or `kN`", "t": "There is no tonne: give it in kN"}


def check_unit_lookalike(text: str, dimension: Dimension, is_given: Callable[[str], bool]) -> None:
    """`30 C` or `2 t/m`."""
    typed = plain(text)
    scale = re.search(r"[\d.)]\s*/?\s*(o?[CF]|[Kcf])$", typed) if dimension.temperature else None
    if scale and not is_given(scale[1]):
        unit = "degF" if scale[1][-1] in "Ff" else "degC"
        raise _two_ways(text, scale[1], f"Write `{typed[: scale.start(1)]}{unit}`")
    force = re.fullmatch(r"[-+]?[\d.]+\s*([kKtT])\s*[-/*. ]\s*(?:m|ft|in)", typed) if dimension.force else None
    if force and not is_given(force[1]):
        raise _two_ways(text, force[1], FORCE_LOOKALIKES[force[1].lower()])


def _two_ways(text: str, name: str, remedy: str) -> Refusal:
    return Refusal(f"`{name}` in {quoted(text)} looks like a unit, but would be a symbol.", f"{remedy}, or rename it.")
