"""The members' properties, as the statement lists them."""

from collections.abc import Iterator, Sequence

from tutor.algebra import RIGID, Number
from tutor.algebra.terms import ALONG
from tutor.log.formula import Line, Name, Span
from tutor.log.statement import SectionData, Varying
from tutor.problem.model.loads import Temperature
from tutor.problem.model.problem import Problem
from tutor.problem.model.structure import RIGIDITIES, Component, Member
from tutor.problem.read.properties import PROPERTIES
from tutor.units import Measure
from tutor.working.writing.names import span_of
from tutor.working.writing.stated import measured


def section_data(problem: Problem, counted: Sequence[Component]) -> tuple[SectionData, ...]:
    """What the working uses of each member's section. Members that are alike are listed together."""
    groups: list[tuple[tuple[Line, ...], list[Member]]] = []
    for member in problem.structure.members:
        lines = tuple(_property(member, key) for key in _keys(problem, member, counted) if not _varies(member, key))
        group = next((members for known, members in groups if known == lines), None)
        if group is None:
            groups.append((lines, group := []))
        group.append(member)
    shared = tuple(line for line in groups[0][0] if all(line in lines for lines, _ in groups)) if groups else ()
    own = [(tuple(line for line in lines if line not in shared), members) for lines, members in groups]
    listed = [SectionData(tuple(map(span_of, members)), lines) for lines, members in own if lines]
    return (SectionData((), shared), *listed) if shared else tuple(listed)


def rigid_members(problem: Problem, counted: Sequence[Component]) -> tuple[Span, ...]:
    """Those that none of the forces that count can strain."""
    return tuple(span_of(member) for member in problem.structure.members if _is_rigid(member, counted))


def varying_rigidities(problem: Problem, counted: Sequence[Component]) -> Iterator[Varying]:
    """Each as the file wrote it, with the members that it runs along."""
    runs: dict[tuple[str, Line], list[Span]] = {}
    for member in problem.structure.members:
        section = member.properties
        for key in _keys(problem, member, counted):
            if section.origin and _varies(member, key):
                written = section.written[key]
                if written.value.symbols == {ALONG} and not written.unit:
                    written = Measure(written.value, problem.units.name(PROPERTIES[key]))
                is_own_factor = written.value.symbols & {key, *key}
                formula = measured(written, None if is_own_factor and len(key) > 1 else Name(key))
                runs.setdefault((section.origin.name, formula), []).append(span_of(member))
    return (Varying(tuple(members), origin, formula) for (origin, formula), members in runs.items())


def _is_rigid(member: Member, counted: Sequence[Component]) -> bool:
    return member.rigid_in >= set(counted if member.bends else ["N"])


def _varies(member: Member, key: str) -> bool:
    written = member.properties.written.get(key)
    return written is not None and ALONG in written.value.symbols


def _keys(problem: Problem, member: Member, counted: Sequence[Component]) -> list[str]:
    """The file's names for the properties of a member that the working uses."""
    section, keys = member.properties, []
    if not member.bends and "flexibility" in section.written:
        keys.append("flexibility")
    elif not _is_rigid(member, counted):
        for name in [RIGIDITIES[component] for component in counted] if member.bends else ["EA"]:
            in_parts = _stated_in_parts(member, name) or any(_varies(member, letter) for letter in name)
            keys += name if in_parts else [name]
    heats = [action for action in problem.imposed if isinstance(action, Temperature)]
    if any(heat.member is member and heat.difference for heat in heats):
        keys += ["alpha", "depth"]
    elif heats and section.alpha is not None:
        keys.append("alpha")
    return list(dict.fromkeys(keys))


def _stated_in_parts(member: Member, rigidity: str) -> bool:
    """E and I are listed apart, unless that would say something like I = 2I."""
    parts = member.properties.parts.get(rigidity, ())
    return (
        RIGID not in parts
        and any(part.is_constant for part in parts)
        and not any(
            part.symbols & set(rigidity) and part.size == 1 and part not in map(Number.symbol, rigidity)
            for part in parts
        )
    )


def _property(member: Member, key: str) -> Line:
    """A line with no symbol is a property that is in terms of symbols of its own, such as 2EI."""
    section = member.properties
    if key in ("EI", "EA", "GA") and not (rigidity := getattr(section, key)).is_constant:
        return Line(Name(key) if rigidity is RIGID or rigidity.size > 1 else None, rigidity, stated=True)
    measure = section.written.get(key) or Measure(Number.symbol(key), "")
    symbol = Name({"depth": "d", "flexibility": "L/EA"}.get(key, key))
    return measured(measure, None if measure.value == Number.symbol(symbol.letter) else symbol)
