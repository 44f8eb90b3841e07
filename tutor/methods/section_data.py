"""The members' properties, as the statement lists them."""

from collections.abc import Sequence

from tutor.algebra import Number
from tutor.log.formula import Line, Name
from tutor.log.statement import SectionData
from tutor.methods.writing.names import span_of
from tutor.methods.writing.stated import measured
from tutor.problem.loads import Temperature
from tutor.problem.model import Problem
from tutor.problem.structure import RIGIDITIES, Component, Member
from tutor.units import Measure


def section_data(problem: Problem, counted: Sequence[Component]) -> tuple[SectionData, ...]:
    """What the working uses of each member's section. Members that are alike are listed together."""
    structure = problem.structure
    groups: list[tuple[tuple[Line, ...], list[Member]]] = []
    for member in structure.members:
        section = member.properties
        used = [RIGIDITIES[c] for c in counted] if member.bends else ["EA"]
        used = ["flexibility"] if section.flexibility is not None and not member.bends else used
        keys = [key for name in used for key in (name if _stated_in_parts(member, name) else [name])]
        for heat in problem.imposed:
            if isinstance(heat, Temperature) and heat.member is member:
                keys += ["alpha", "depth"] if heat.difference else []
        keys += ["alpha"] * (section.alpha is not None and any(isinstance(a, Temperature) for a in problem.imposed))
        lines = tuple(_property(member, key) for key in dict.fromkeys(keys))
        group = next((members for known, members in groups if known == lines), None)
        if group is None:
            groups.append((lines, group := []))
        group.append(member)
    shared = tuple(line for line in groups[0][0] if all(line in lines for lines, _ in groups)) if groups else ()
    own = [(tuple(line for line in lines if line not in shared), members) for lines, members in groups]
    listed = (SectionData(tuple(map(span_of, members)), lines) for lines, members in own if lines)
    return (*[SectionData((), shared)] * bool(shared), *listed)


def _stated_in_parts(member: Member, rigidity: str) -> bool:
    """E and I are listed apart, unless that would say something like I = 2I."""
    parts = member.properties.parts.get(rigidity, ())
    return any(part.is_constant for part in parts) and not any(
        part.symbols & set(rigidity) and part.size == 1 and part not in map(Number.symbol, rigidity) for part in parts
    )


def _property(member: Member, key: str) -> Line:
    """A line with no symbol is a property that is in terms of symbols of its own, such as 2EI."""
    section = member.properties
    if key in ("EI", "EA", "GA") and not (rigidity := getattr(section, key)).is_constant:
        return Line(None, rigidity, stated=True)
    measure = section.written.get(key) or Measure(Number.symbol(key), "")
    symbol = Name({"depth": "d", "flexibility": "L/EA"}.get(key, key))
    return measured(measure, None if measure.value == Number.symbol(symbol.letter) else symbol)
