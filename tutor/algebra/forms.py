"""Linear forms: sums of multiples of numbered unknowns, with a constant."""

from collections.abc import Iterable, Sequence

from tutor.algebra.elimination import Row, subtract_multiple
from tutor.algebra.number import ONE, ZERO, Number, total

CONSTANT = -1  # the key of the term that has no unknown


def constant(value: Number) -> Row:
    """The form that is just this value."""
    return {CONSTANT: value} if value else {}


def combined(multiples: Iterable[tuple[Number | int, Row]]) -> Row:
    """The sum of each factor times its form."""
    form: Row = {}
    for factor, other in multiples:
        if factor:
            subtract_multiple(form, -Number.of(factor), other)
    return form


def varying(form: Row) -> Row:
    """The form without its constant."""
    return {index: value for index, value in form.items() if index != CONSTANT}


def evaluated(form: Row, values: Sequence[Number]) -> Number:
    """With a value for each unknown."""
    return total(value if index == CONSTANT else value * values[index] for index, value in form.items())


def constrained(count: int, zeros: Iterable[Row]) -> tuple[list[int], list[Row]] | None:
    """The unknowns that stay free when all these forms are zero, and every unknown in terms of those, renumbered.

    The earliest unknowns are the ones that stay free. None if the conditions contradict each other.
    """
    bound: dict[int, Row] = {}
    for zero in zeros:
        form = combined((value, bound.get(index, {index: ONE})) for index, value in zero.items())
        if not form:
            continue
        if (last := max(form)) == CONSTANT:
            return None
        solved = combined([(-form.pop(last).reciprocal(), form)])
        for other in bound.values():
            if last in other:
                subtract_multiple(other, -other.pop(last), solved)
        bound[last] = solved
    free = [index for index in range(count) if index not in bound]
    number = {index: new for new, index in enumerate(free)} | {CONSTANT: CONSTANT}
    forms = (bound.get(index, {index: ONE}) for index in range(count))
    return free, [{number[index]: value for index, value in form.items() if value is not ZERO} for form in forms]
