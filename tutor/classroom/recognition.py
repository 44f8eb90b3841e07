"""Names the slip that would give a student's wrong value."""

from collections.abc import Callable, Iterator

from tutor.algebra import Number, total
from tutor.classroom.dependence import Dependence
from tutor.log.formula import Name
from tutor.methods.force import slips
from tutor.methods.force.slips import miscounts
from tutor.problem.model.quantities import Coefficient, Request

_MISCOUNTS = {
    "member": "member {} is left out",
    "portion": "portion {} is left out",
    "spring": "the spring at {} is left out",
    "support": "the movement of support {} is left out",
    "stiffness": "one rigidity is used for all the members",
    "term": "the term for {} has the wrong sign",
}
_CAUSES = {"0": "the loads are", "T": "the temperature is", "S": "the settlement is", "E": "the misfit is"}


def recognised(model: Dependence, request: Request, own: Number, matches: Callable[[Number], bool]) -> str:
    """`own` is what the value should have been. Empty if no usual slip explains it."""
    return next((slip for slip, value in _slips(model, request, own) if value and matches(value)), "")


def _slips(model: Dependence, request: Request, own: Number) -> Iterator[tuple[str, Number]]:
    yield "the sign is wrong", -own
    for letters, members in (("EI", model.problem.structure.beams), ("EA", model.problem.structure.bars)):
        if members:
            rigidity = model.rigidities.get(letters) or Number.symbol(letters)
            yield from ((f"{letters} is forgotten", value) for value in (own * rigidity, own / rigidity))
    if isinstance(quantity := request.quantity, Coefficient) and quantity.name != "X":
        yield from _in_the_sum(model, quantity)
    elif (found := model.redundant_in(request)) and model.core.primary.degree > 1:
        (index, sign), (matrix, right) = found, model.compatibility.system
        if matrix[index][index]:
            yield "the other redundants are left out of its equation", right[index] / matrix[index][index] * sign
    elif shares := model.shares(request):
        redundant = total(share * x for share, x in zip(shares, model.core.redundants, strict=True))
        yield "the redundants are left out", model.true(request) - redundant
        yield "the redundants' share has the wrong sign", model.true(request) - 2 * redundant
    yield from (("a unit is not converted", value) for value in (own * 1000, own / 1000))


def _in_the_sum(model: Dependence, quantity: Coefficient) -> Iterator[tuple[str, Number]]:
    index = tuple(str(i + 1) for i in sorted(quantity.indices))
    sums = [
        each
        for each in model.coefficients
        if each.symbol.letter == quantity.name and each.symbol.index[: len(index)] == index
    ]
    whole = slips.Coefficient(Name(quantity.name), tuple(share for each in sums for share in each.shares))
    for each in sums if len(sums) > 1 else ():
        yield f"{_CAUSES[each.symbol.index[1]]} left out", whole.value - each.value
    alike: dict[tuple[str, Number], list[str]] = {}
    for slip, place, value in miscounts(whole):
        names = place.points if place else ()
        alike.setdefault((slip, value), []).append(("" if all(len(name) == 1 for name in names) else "-").join(names))
    for (slip, value), places in alike.items():
        yield _MISCOUNTS[slip].format(" or ".join(places)), value
