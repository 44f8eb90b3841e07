"""Which sloping lengths go by a name, because they are the root of a sum of symbols."""

from tutor.algebra import Number
from tutor.algebra.terms import Root
from tutor.log.formula import Line, Name
from tutor.problem.model.problem import Problem
from tutor.problem.model.structure import Member


def slants(problem: Problem) -> tuple[Line, ...]:
    """L_AB, after the first member to have each root. Where joints have longer names it is ℓ, or ℓ₁ and so on."""
    found: dict[Root, Member] = {}
    for member in () if problem.curve else problem.structure.members:
        unknown = problem.design is not None and problem.design.unknown.name in member.length.symbols
        if (root := _root_of(member.length)) and not unknown:
            found.setdefault(root, member)
    ends = [(member.start.name, member.end.name) for member in found.values()]
    if all(len(name) == 1 and name.isalpha() for pair in ends for name in pair):
        names = [Name("L", pair) for pair in ends]
    else:
        names = [Name("ell", (str(number),) if len(ends) > 1 else ()) for number in range(1, len(ends) + 1)]
    lines = (Line(name, member.length) for name, member in zip(names, found.values(), strict=True))
    return tuple(line for line in lines if problem.symbols.isdisjoint(spellings(line)))


def spellings(slant: Line) -> set[str]:
    """How its name may be typed."""
    assert isinstance(slant.symbol, Name)
    index = "".join(slant.symbol.index)
    letters = ("l", "ell") if slant.symbol.letter == "ell" else ("L",)
    return {letter + joiner + index for letter in letters for joiner in ("", "_" if index else "")}


def _root_of(length: Number) -> Root | None:
    match list(length.generators):
        case [Root(numeric=False) as root] if len(root.square) > 1:
            return root if (length / Number.symbol(root)).fraction is not None else None
    return None
