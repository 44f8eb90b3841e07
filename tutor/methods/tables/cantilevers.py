"""Displacements of a stepped beam or a frame, from the handbook's cases for a cantilever.

Each portion of one EI bends as a cantilever under the forces at its tip and the load along it. Its tip moves by δ and
turns by θ, relative to the tangent at its root, and adds vδ + mθ to a displacement: v and m are the shear and the
moment that a unit load there puts on the tip.
"""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor.algebra import ZERO, Number, Polynomial
from tutor.errors import CheckError, Inapplicable
from tutor.log.arithmetic import filled, value_of
from tutor.log.drawing import Chain, Drawing, JointMark, MemberMark, Spread, SupportMark
from tutor.log.formula import Cell, Column, Line, Name, Node, Table, Word, plus
from tutor.mechanics.core.free_bodies import joined, resultants
from tutor.mechanics.core.portions import share
from tutor.mechanics.core.state import Portion, State
from tutor.mechanics.core.virtual_work import rigidity_of
from tutor.methods.tables import standard_cases as handbook
from tutor.methods.tables.steps import Cantilever, Cantilevers
from tutor.problem.model.quantities import Displacement
from tutor.problem.model.structure import Release
from tutor.working.displacements.sought import RealSystem, SoughtDisplacement, finished
from tutor.working.displacements.steps import RouteCase
from tutor.working.displacements.unit_load import trial, virtual_work_terms
from tutor.working.drawings.sketches import acting_arrow
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.writing.names import Names
from tutor.working.writing.subjects import subject_of
from tutor.working.writing.sums import signed_product, summed_line

_LOADS = (Name("M", note="tip"), Name("P"), Name("w"), Name("w", ("0",)))  # the last is the peak of a triangular load
_STEPS = 12


def by_cantilevers(primary: PrimaryStructure, real_system: RealSystem) -> list[RouteCase]:
    """A displacement that is asked for has a unit load of its own, and so is a case. They share the cantilevers."""
    all_sought = real_system.all_sought
    if any(
        virtual_work_terms(primary, real_system, each, [c for c in primary.counted if c != "M"]) for each in all_sought
    ):
        raise Inapplicable("in a frame or a stepped beam it counts bending alone, and something else moves this one")
    asked = [each.target for each in all_sought if each.asked and isinstance(each.target, Displacement)]
    places = [place for displacement in asked for place in displacement.places]
    portions = primary.portions.split_at(*places) if places else all_sought[0].portions
    bent = {
        portion: _cantilever(primary, portion, real_system.state, all_sought)
        for portion in portions
        if "M" not in portion.member.rigid_in
        and real_system.state.along(portion, "M")
        and any(each.virtual.along(portion, "M") for each in all_sought)
    }
    cases = []
    for sought in all_sought:
        subject = subject_of(sought.target, primary.names) if isinstance(sought.target, Displacement) else None
        if _is_built_in(primary):
            working = Cantilevers(tuple(bent.values()), subject, None, None)
        else:
            unit_load = trial(primary, sought) if places else None
            working = Cantilevers(tuple(bent.values()), subject, unit_load, _arms_table(sought, bent))
        cases.append(RouteCase(real_system.cause, real_system.unit, working, (_added(primary, sought, bent),)))
    return cases


def _is_built_in(primary: PrimaryStructure) -> bool:
    """True of a structure that stands out from one fixed support. v and m are then plain lever arms."""
    structure = primary.structure
    held = {each.joint for each in structure.restraints if each not in primary.released_restraints}
    is_whole = not structure.releases and not any(isinstance(force, Release) for force in primary.released)
    return is_whole and len(held) == 1


def _arms(sought: SoughtDisplacement, portion: Portion, cantilever: Cantilever) -> tuple[Number, Number]:
    """v and m, in the senses of the cantilever's δ and θ."""
    m, v, *_ = _at_the_tip(sought.virtual, portion)
    return v * cantilever.sign, m * cantilever.sign


def _at_the_tip(state: State, portion: Portion) -> list[Number]:
    """The moment's coefficients in the distance from the tip, which is the end nearer the portion's origin."""
    coefficients = state.along(portion, "M").of_line(portion.limits[0], 1).coefficients
    return [*coefficients, *[ZERO] * (4 - len(coefficients))]


def _cantilever(
    primary: PrimaryStructure, portion: Portion, state: State, all_sought: Sequence[SoughtDisplacement]
) -> Cantilever:
    """δ and θ are positive the way that the tip moves. One that no displacement needs is left out."""
    names, length, c = primary.names, portion.end - portion.start, _at_the_tip(state, portion)
    multiple, base = primary.rigidities.split(rigidity_of(portion.member, "M"), "M")
    loads = [c[0], c[1], c[2] * 2, c[3] * 6 * length]  # a couple, a force, a uniform load and a triangular one
    span = names.portion(portion)
    bending = state.along(portion, "M").of_line(portion.limits[0], 1).antiderivative().antiderivative()
    sign = names.signs.drawn_sign(bending.derivative()(length) * length - bending(length)) or 1
    lines: list[Line | None] = []
    for slope, letter in enumerate(("delta", "theta")):
        if not any(_at_the_tip(each.virtual, portion)[1 - slope] for each in all_sought):
            lines.append(None)
            continue
        formulas: list[Node] = []
        terms: list[Node] = []
        for kind, size in enumerate(loads):
            if size:
                formula, load = handbook.cantilever(kind, bool(slope), 0).node, handbook.LOADS[kind].node
                assert isinstance(load, Name)
                given: dict[Name, Node] = {load: size * sign, Name("a"): length, Name("EI"): multiple * base}
                quoted: dict[Name, Node] = {name: name for name in given}
                quoted[load] = _LOADS[kind]
                formulas.append(filled(formula, quoted))
                terms.append(filled(formula, given))
        lines.append(Line(Name(letter, span.points), value_of(plus(terms)), (plus(terms),), plus(formulas), uses=()))
    figure = _with_its_curve(_figure(names, portion, loads), names, portion, bending)
    named = [Line(name, size * sign, uses=()) for name, size in zip(_LOADS, loads, strict=True)]
    for order in (0, 1) if all_sought[0].asked else ():  # the force method has tabulated the others
        working = _from_beyond(primary, portion, state, order, sign)
        if value_of(working) != named[order].value:
            raise CheckError("The forces beyond a portion do not give its moment.")
        named[order] = replace(named[order], working=(working,))
    return Cantilever(span, sign, figure, tuple(line for line in named if line.value), lines[0], lines[1])


def _from_beyond(primary: PrimaryStructure, portion: Portion, state: State, order: int, sign: int) -> Node:
    """The moment at the tip, or with `order` 1 the shear, from the forces that lie beyond it."""
    behind, x = primary.portions.behind(portion, state.loading), portion.limits[0]
    actions = list(behind.actions)
    for load, begins in behind.running:
        if begins != portion.at(x):
            actions += resultants(load, *(begins, portion.at(x))[:: 1 if portion.forward else -1])
    terms = []
    for action in joined(actions):
        moment = share(portion, action, "M")
        sizes = (state.value(action.unknown),) if action.unknown else action.factors
        if all(sizes) and (arm := (moment.derivative() if order else moment)(x)):
            terms.append(signed_product((*sizes, arm), sign))
    return plus(terms)


def _figure(names: Names, portion: Portion, loads: list[Number]) -> Drawing:
    """A positive load makes a positive moment."""
    member, span = portion.member, names.portion(portion)
    tip, root = (names.at(member.point(portion.at(limit))) for limit in portion.limits)
    across, drawn = names.at(member.along) * 1j, names.signs.drawn
    couple, force, uniform, peak = loads
    arrows = [acting_arrow(names, tip, across, force, "load")] if force else []
    arrows += [acting_arrow(names, tip, 0j, -couple if portion.forward else couple, "load")] if couple else []

    def size(load: Number) -> Line:
        return Line(None, load * names.signs.drawn_sign(load))

    def spreads() -> Iterator[Spread]:
        if uniform:
            yield Spread(tip, root, across, (drawn(uniform), drawn(uniform)), (size(uniform),))
        if peak:
            yield Spread(tip, root, across, (0.0, drawn(peak)), (None, size(peak)))

    return Drawing(
        joints=(JointMark(span.points[0], tip), JointMark(span.points[1], root)),
        members=(MemberMark(tip, root, "beam"),),
        supports=(SupportMark(root, "fixed"),),
        arrows=tuple(arrows),
        spreads=tuple(spreads()),
        chains=(Chain("along", (tip, root), (Line(None, portion.end - portion.start),)),),
    )


def _with_its_curve(figure: Drawing, names: Names, portion: Portion, bending: Polynomial) -> Drawing:
    """`bending` is the moment integrated twice from the tip. The curve has no deflection or slope at the root."""
    (member,), length = figure.members, portion.end - portion.start
    slope = bending.derivative()(length)
    curve = (bending - Polynomial.of(bending(length) - slope * length, slope)).drawn_function(names.signs.drawn)
    across, shares = names.at(portion.member.along) * 1j, [step / _STEPS for step in range(_STEPS + 1)]
    run = tuple(
        (member.start + (member.end - member.start) * share, across * curve(names.signs.drawn(length) * share))
        for share in shares
    )
    return replace(figure, movements=(run,))


def _arms_table(sought: SoughtDisplacement, bent: dict[Portion, Cantilever]) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for portion, cantilever in bent.items():
        if any(arms := _arms(sought, portion, cantilever)):
            rows.append((cantilever.portion, *arms))
    heads = (Column(Word("portion")), Column(sought.notation.name("V")), Column(sought.notation.name("M")))
    return Table(heads, tuple(rows))


def _added(primary: PrimaryStructure, sought: SoughtDisplacement, bent: dict[Portion, Cantilever]) -> Line:
    formula: list[Node] = []
    terms: list[Node] = []
    for portion, cantilever in bent.items():
        for arm, line in zip(
            _arms(sought, portion, cantilever), (cantilever.deflection, cantilever.slope), strict=True
        ):
            if arm and line and line.value and line.symbol:
                formula.append(signed_product((arm, line.symbol)))
                terms.append(signed_product((arm, line.value)))
    line = summed_line(sought.symbol, terms)
    return finished(primary, sought, Line(line.symbol, line.value, line.working, plus(formula) if formula else None))
