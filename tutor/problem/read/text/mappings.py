"""A problem that is given as a dict, written out as the text of a file. Nothing in it is evaluated."""

import re
import sys
from collections.abc import Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

import yaml

from tutor.errors import ProblemError, Refusal
from tutor.units import UNITS

_DEEPEST = 20
_FUNCTIONS = ("sin", "cos", "tan", "exp")
_REMEDY = "Use numbers, symbols, + - * / **, sqrt, sin, cos, tan, exp and pi, or write the value as text."


def as_file_text(problem: Mapping[str, object]) -> str:
    """Each key starts a line, so that the line of a fault tells which key it is under."""
    lines = []
    for line, (key, value) in enumerate(problem.items(), 1):
        try:
            lines.append(f"{_flow(_as_text(key))}: {_flow(_as_text(value))}")
        except Refusal as refusal:
            fault = Refusal(f"Under `{key}`: {refusal.cause}", refusal.remedy).fault(line)
            raise ProblemError("problem", [fault]) from None
    return "\n".join(lines)


def _flow(value: object) -> str:
    options: dict[str, Any] = {"default_style": "'", "default_flow_style": True, "allow_unicode": True}
    return str(yaml.safe_dump([value], sort_keys=False, width=sys.maxsize, **options)).strip()[1:-1]


def _as_text(value: Any, depth: int = 0) -> object:
    """The same lists and dicts, with text for every value."""
    if depth > _DEEPEST:
        raise Refusal(f"Lists and dicts nest past the limit of {_DEEPEST}.", "Check that none contains itself.")
    if value is None:
        return ""
    if isinstance(value, Mapping):
        return {_key(key): _as_text(each, depth + 1) for key, each in value.items()}
    if type(value).__module__.startswith("sympy."):
        return [_as_text(each, depth + 1) for each in value] if hasattr(value, "__iter__") else _with_unit(value)
    if isinstance(value, str | Real | Decimal):
        return str(value)
    if isinstance(value, list | tuple) or hasattr(value, "tolist"):
        return [_as_text(each, depth + 1) for each in value]
    raise Refusal(f"A {type(value).__name__} is not a value.", "Use text, numbers, SymPy expressions, lists and dicts.")


def _key(key: object) -> str:
    text = _as_text(key)
    return text if isinstance(text, str) else str(key)


def _with_unit(value: Any) -> str:
    """A unit of `sympy.physics.units` goes at the end, where a file has it."""
    quantities = value.find(lambda part: hasattr(part, "abbrev")) if hasattr(value, "find") else ()
    if not quantities:
        return _expression(value)
    size, unit = value.as_independent(*quantities, as_Add=False)
    above: list[str] = []
    below: list[str] = []
    for base, power in unit.as_powers_dict().items():
        if str(getattr(base, "abbrev", "")) not in UNITS or not power.is_Integer:
            raise Refusal(f"The unit {unit} is not one that tutor knows.", 'Write the value as text, like "10 kN/m".')
        (above if power > 0 else below).append(f"{base.abbrev}^{abs(power)}")
    return f"{_expression(size)} " + "/".join(["*".join(above), *below]).replace("^1", "")


def _expression(value: Any) -> str:
    import sympy

    if not isinstance(value, sympy.Expr):
        raise Refusal(f"{value} is not a value.", _REMEDY)
    for part in sympy.preorder_traversal(value):
        plain = part.is_Add or part.is_Mul or part.is_Pow or part.is_Rational or part.is_Float or part is sympy.pi
        if part.is_Symbol:
            _check_name(part.name)
        elif not plain and type(part).__name__ not in _FUNCTIONS:
            raise Refusal(f"tutor cannot take {part} in a value.", _REMEDY)
        elif isinstance(part, sympy.sin | sympy.cos | sympy.tan):
            number = part.args[0].as_independent(sympy.Symbol, as_Add=True)[0]
            if number and not (number / sympy.pi).is_Rational:
                cause = f"The angle in {part} is in radians to SymPy, but would be in degrees in a file."
                raise Refusal(cause, 'Write it as a multiple of pi, or as text, like "cos(30 deg)".')
    return str(sympy.sstr(value, full_prec=False))


def _check_name(name: str) -> None:
    if name.lower() in {unit.lower() for unit in UNITS if len(unit) > 1} or name in UNITS or name == "pi":
        raise Refusal(f"The symbol `{name}` would be read as a unit or a constant.", "Give it another name.")
    if not re.fullmatch(r"[^\W\d_]\w*", name):
        raise Refusal(f"The symbol `{name}` has a name that tutor cannot take.", "Use letters, digits and _.")
