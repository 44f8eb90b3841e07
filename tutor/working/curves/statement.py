"""The statement of an arch or a cable, and the names of their quantities."""

from collections.abc import Collection, Iterable, Mapping

from msgspec.structs import replace

from tutor import units
from tutor.algebra import Number
from tutor.algebra.terms import is_symbolic_root
from tutor.errors import Refusal
from tutor.log.drawing import Drawing
from tutor.log.formula import Name
from tutor.log.shared import Subject
from tutor.log.statement import CurveStatement
from tutor.problem.model.loads import Temperature
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import (
    AtDistance,
    Designed,
    InfluenceOrdinate,
    Overall,
    Quantity,
    Reaction,
    Request,
    is_moving,
)
from tutor.problem.model.structure import Point
from tutor.working.curves.statics import reaction_name
from tutor.working.statement.statement import imposed_actions, symbol_lines
from tutor.working.writing.names import Names
from tutor.working.writing.stated import as_stated, measured
from tutor.working.writing.subjects import subject_of

_LONGEST_UNASKED = 4
_SYMBOLS = {
    "H": Name("H"),
    "max T": Name("T", note="max"),
    "min T": Name("T", note="min"),
    "max sag": Name("d", note="max"),
    "max stress": Name("sigma", note="max"),
    "length": Name("S"),
    "backstay": Name("T", ("b",)),
    "tower_x": Name("F", ("x",)),
    "tower_y": Name("F", ("y",)),
    "tower_M": Name("M", note="base"),
    "delta_sag": Name("delta d"),
    "delta_rise": Name("delta h"),
    "delta_H": Name("delta H"),
    "delta_T": Name("delta T", note="max"),
}


def symbol_of(name: str) -> Name:
    """The symbol of one of an arch's or a cable's quantities."""
    return _SYMBOLS[name]


def point_at(names: Names, x: Number) -> str:
    """The name of the point at this distance from A."""
    return names.point(Point(names.structure.members[0], x))


def curve_subject(quantity: Quantity, names: Names) -> Subject:
    """A quantity of an arch or a cable, as a sentence speaks of it."""
    match quantity:
        case Overall(name):
            return Subject(f"curve-{names.structure.kind if name in ('H', 'delta_H') else ''}{name}", _SYMBOLS[name])
        case AtDistance(name, at, side):
            point = point_at(names, at) if names.structure.kind == "arch" else ""
            symbol = Name(
                "d" if name == "sag" else name, (point,) if point else (), mark={-1: "-", 1: "+", 0: ""}[side]
            )
            return Subject(f"along-{name}", symbol, point, distance=as_stated(at, names.unit(units.LENGTH)))
        case Reaction():
            return replace(subject_of(quantity, names), symbol=reaction_name(quantity, names))
    return subject_of(quantity, names)


def curve_statement(
    names: Names, data: Mapping[str, Number | None], figure: Drawing, features: Iterable[str]
) -> CurveStatement:
    """What arches and cables have in common. A value of `data` that is None or zero is left out."""
    problem, length = names.problem, names.unit(units.LENGTH)
    listed = [
        r.quantity
        for r in problem.listed
        if not isinstance(r.quantity, InfluenceOrdinate | Designed) and not is_moving(r.quantity)
    ]
    if not problem.find and not problem.design:
        listed = [q for q in listed if isinstance(q, AtDistance) or getattr(q, "name", "").startswith("delta")]
    lines = {key: as_stated(value, length) for key, value in data.items() if value}
    if "level" in lines:
        lines["level"] = replace(lines["level"], sense=names.sense("up", lines["level"].number))
    heated = any(isinstance(action, Temperature) for action in problem.imposed)
    alpha = problem.structure.members[0].properties.written.get("alpha")
    return CurveStatement(
        structure=problem.structure.kind,
        shape="",
        hinges=0,
        data=lines,
        features=tuple(features),
        figure=figure,
        section=(measured(alpha, Name("alpha")),) if heated and alpha and alpha.value.is_constant else (),
        tie=(),
        imposed=tuple(imposed_actions(problem, names)),
        given=symbol_lines(problem.given),
        typical=symbol_lines(problem.typical),
        usual=not problem.find and not problem.design and bool(problem.loads or problem.imposed),
        asked=tuple(dict.fromkeys(curve_subject(quantity, names) for quantity in listed)),
    )


def not_one_side(request: Request) -> Refusal:
    """The refusal of a force that differs on the two sides of a load."""
    before, after = (f"{request.text[:-1]}{mark})" for mark in "-+")
    return Refusal(f"{request.text} is not one value: a load acts there.", f"Write {before} or {after}.", request.line)


def sides_of(quantity: AtDistance, span: Number) -> tuple[bool, ...]:
    """Whether a point load at the section counts as passed. At the ends, the section is just inside."""
    if not quantity.at or quantity.at == span:
        return (not quantity.at,)
    return (quantity.side > 0,) if quantity.side else (False, True)


def check_methods(problem: Problem, allowed: Collection[str]) -> None:
    """Refuses a method that an arch or a cable has no use for."""
    for method in (method for method in problem.methods if method not in allowed):
        cause = f"`{method}` does not apply here: this {problem.structure.kind} is solved by {' or '.join(allowed)}."
        raise Refusal(cause, "Remove `method`.", problem.line("method"))


def is_unwieldy(value: Number) -> bool:
    """True of a formula too long to be worth giving unasked."""
    roots = (Number.of_terms(g.square).size for g in value.generators if is_symbolic_root(g))
    return value.size > _LONGEST_UNASKED or max(roots, default=0) > _LONGEST_UNASKED // 2
