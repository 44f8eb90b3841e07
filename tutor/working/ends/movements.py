"""Gives the displacements that are asked for from a method's own unknowns, and checks them against the core."""

from collections.abc import Callable, Iterable, Sequence

from tutor import units
from tutor.algebra import Number, Signs
from tutor.algebra.elimination import Row
from tutor.algebra.forms import CONSTANT, combined, evaluated
from tutor.errors import CheckError
from tutor.log.formula import Line, Name, Node, Ratio, plus
from tutor.problem.model.quantities import Displacement
from tutor.problem.model.structure import Structure
from tutor.working.displacements.sought import asked_displacement, is_worked_downward
from tutor.working.ends.steps import Movements
from tutor.working.ends.terms import put_in, terms_of_form
from tutor.working.primary.core import CoreSolution
from tutor.working.writing.names import Names
from tutor.working.writing.subjects import subject_of

FormOf = Callable[[Displacement], Row | None]  # to the right, upward or anticlockwise; None if it is not among them
_CLOSE = 1e-9


def require_equal(pairs: Iterable[tuple[Number, Number]], signs: Signs, what: str) -> None:
    """Values that have gone over to decimals need agree only to the figures that they keep."""
    listed = [(signs.true(one), signs.true(other)) for one, other in pairs]
    unequal = [(one, other) for one, other in listed if one != other]
    size = max((abs(signs.drawn(other)) for _, other in listed), default=0) if unequal else 0
    if any(abs(signs.drawn(one) - signs.drawn(other)) > _CLOSE * size for one, other in unequal):
        raise CheckError(f"{what} disagrees with the mechanics core.")


def form_of(asked: Displacement, single: FormOf) -> Row | None:
    """A relative displacement is the difference of two forms."""
    forms = [single(Displacement(place, asked.axis)) for place in asked.places]
    if any(form is None for form in forms):
        return None
    return combined((sign, form or {}) for sign, form in zip((1, -1), forms, strict=False))


def movement_line(
    names: Names, asked: Displacement, form: Row, unknowns: Sequence[Name], values: Sequence[Number], turn: int
) -> Line:
    """A rotation is positive clockwise if `turn` is 1, as the method has it."""
    way = {"x": "right", "y": "up", "z": "", "m": "clockwise" if turn > 0 else "anticlockwise"}[asked.axis]
    form = combined([(-turn if asked.axis == "m" else 1, form)])
    found, symbol = evaluated(form, values), subject_of(asked, names).symbol
    value = names.true(found)
    working: list[Node] = [put_in(form, values)]
    if value != found and len(defined := found.generators & names.definitions.keys()) == 1:
        base = Number.symbol(min(defined))
        working += [] if (found * base).generators & defined else [Ratio(found * base, names.true(base))]
    formula = plus(terms_of_form(form, unknowns)) if form.keys() - {CONSTANT} else None
    return Line(
        symbol,
        value,
        tuple(working),
        None if formula == symbol else formula,
        unit=names.unit(units.PURE if asked.axis == "m" else units.LENGTH),
        sense=names.sense(way, value) if way else None,
        boxed=True,
        also=names.problem.units.small_length(value) if asked.axis != "m" else None,
    )


def asked_movements(
    core: CoreSolution, single: FormOf, unknowns: Sequence[Name], values: Sequence[Number], turn: int
) -> tuple[list[Movements], list[Displacement]]:
    """The step, if there is anything to put in it, and the displacements that it gives."""
    lines: dict[Displacement, Line] = {}
    for asked in (request.quantity for request in core.problem.requests):
        if isinstance(asked, Displacement) and (form := form_of(asked, single)) is not None:
            true = asked_displacement(core, asked).true * (-1 if is_worked_downward(asked) else 1)
            require_equal([(evaluated(form, values), true)], core.names.signs, "A joint's movement")
            lines[asked] = movement_line(core.names, asked, form, unknowns, values, turn)
    step = Movements(tuple(subject_of(asked, core.names) for asked in lines), tuple(lines.values()))
    return [step] if lines else [], list(lines)


def has_surds(structure: Structure) -> bool:
    """True if its lengths are all numbers, and some are irrational."""
    lengths = [member.length for member in structure.members]
    return all(each.is_constant for each in lengths) and any(each.fraction is None for each in lengths)


def workable(core: CoreSolution, value: Number) -> Number:
    """In decimals, where the surds of sloping lengths would make exact answers long and slow."""
    return value.in_decimals() if has_surds(core.structure) or any(each.rounded for each in core.redundants) else value
