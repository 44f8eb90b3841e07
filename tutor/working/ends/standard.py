"""The end moments of a beam whose ends cannot turn, from the standard formulas."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tutor.algebra import ZERO, Number, Polynomial, total
from tutor.algebra.expression import Expression
from tutor.errors import Inapplicable, NoClosedForm
from tutor.log.arithmetic import Formula, filled, negated, value_of
from tutor.log.formula import (
    Column,
    Integral,
    Line,
    Name,
    Node,
    Power,
    Product,
    Ratio,
    Sum,
    Table,
    Word,
    X,
    minus,
    plus,
)
from tutor.mechanics.beams.span_loads import SpanLoad, loads_across
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.virtual_work import free_strains
from tutor.mechanics.frames.skeleton import Beam
from tutor.problem.model.loads import Couple, Distributed, Force, Imposed, Temperature
from tutor.working.writing.sums import signed_product

P, C, w, L, a, b = (Formula(Name(letter)) for letter in "PCwLab")
EI, kappa, x = Formula(Name("EI")), Formula(Name("kappa")), Formula(X)
number = Formula.of
# The first moment is anticlockwise on the left end, and the second is clockwise on the right end.
STANDARD = {
    "uniform": (w * L**2 / number(12), w * L**2 / number(12)),
    "central": (P * L / number(8), P * L / number(8)),
    "force": (P * a * b**2 / L**2, P * a**2 * b / L**2),
    "couple": (C * b * (b - 2 * a) / L**2, C * a * (2 * b - a) / L**2),
    "rising": (w * L**2 / number(30), w * L**2 / number(20)),
    "falling": (w * L**2 / number(20), w * L**2 / number(30)),
    "from-the-left": (
        w * a**2 * (6 * L**2 - 8 * a * L + 3 * a**2) / (12 * L**2),
        w * a**3 * (4 * L - 3 * a) / (12 * L**2),
    ),
    "from-the-right": (
        w * b**3 * (4 * L - 3 * b) / (12 * L**2),
        w * b**2 * (6 * L**2 - 8 * b * L + 3 * b**2) / (12 * L**2),
    ),
    "spread": (
        Formula(Integral((w * x * (L - x) ** 2).node)) / L**2,
        Formula(Integral((w * x**2 * (L - x)).node)) / L**2,
    ),
    "gradient": (EI * kappa, EI * kappa),
    "uniform-right-guided": (w * L**2 / number(3), Formula(minus((w * L**2 / number(6)).node))),
    "uniform-left-guided": (Formula(minus((w * L**2 / number(6)).node)), w * L**2 / number(3)),
    "force-right-guided": (P * a * (2 * L - a) / (2 * L), Formula(minus((P * a**2 / (2 * L)).node))),
    "force-left-guided": (Formula(minus((P * b**2 / (2 * L)).node)), P * b * (2 * L - b) / (2 * L)),
}


class Share(NamedTuple):
    """What one load adds to the moment at one end."""

    term: Node
    value: Number


class Clamped(NamedTuple):
    """The shares at the beam's two ends, and the standard `cases` that they come from."""

    first: list[Share]
    last: list[Share]
    cases: list[str]

    def add(self, case: str, pair: Sequence[Share], sign: int) -> None:
        """`sign` is 1 for a downward load, if moments are positive clockwise."""
        self.cases.append(case)
        for shares, share, way in zip((self.first, self.last), pair, (-sign, sign), strict=True):
            if share.value:
                shares.append(share if way > 0 else Share(negated(share.term), -share.value))

    def add_standard(self, case: str, size: Number, at: Number, length: Number, sign: int) -> None:
        values: dict[Name, Node] = dict.fromkeys(map(Name, "PCw"), size)
        values |= {Name("L"): length, Name("a"): at, Name("b"): length - at}
        terms = [filled(formula.node, values) for formula in STANDARD[case]]
        self.add(case, [Share(term, value_of(term)) for term in terms], sign)


def clamped(beam: Beam, loading: Loading, imposed: Sequence[Imposed], turn: int) -> Clamped:
    """Under the beam's own loads and temperature. They are positive clockwise if `turn` is 1."""
    found, signs = Clamped([], [], []), loading.signs
    for load in loads_across(beam.first, beam.members, loading):
        for case, size, at in _cases(load, beam.length):
            if case == "spread":
                found.add(case, _integrated(load, beam.length), turn)
            elif sign := signs.drawn_sign(size):
                found.add_standard(case, size * sign, at, beam.length, sign * turn)
    member = beam.members[0]
    for heat in (each for each in imposed if isinstance(each, Temperature) and each.member is member):
        if curvature := free_strains(heat).get("M"):
            (alpha, difference), depth = curvature
            sign = signs.drawn_sign(difference)
            term = Ratio(Product((member.properties.EI, alpha, difference * sign)), depth)
            found.add("gradient", [Share(term, value_of(term))] * 2, sign * turn)
    return found


def guided(beam: Beam, loading: Loading, on_the_guide: Sequence[Force], turn: int) -> Clamped | None:
    """With one end free to slide across the beam. None if a load has no standard formula for that."""
    found, at_the_last = Clamped([], [], []), beam.slides_at is beam.last
    loads = [each for load in loads_across(beam.first, beam.members, loading) for each in _cases(load, beam.length)]
    for force in on_the_guide:
        across = force.size * force.direction.cross(beam.members[0].along)
        loads.append(("force", across, beam.length if at_the_last else ZERO))
    for case, size, at in loads:
        if case not in ("uniform", "central", "force"):
            return None
        if sign := loading.signs.drawn_sign(size):
            name = f"{'uniform' if case == 'uniform' else 'force'}-{'right' if at_the_last else 'left'}-guided"
            found.add_standard(name, size * sign, at, beam.length, sign * turn)
    return found


def _cases(load: SpanLoad, length: Number) -> Iterator[tuple[str, Number, Number]]:
    """Each with its size, and its distance a from the first end."""
    whole = (load.start, load.end) == (ZERO, length)
    if load.kind != "spread":
        yield "central" if load.kind == "force" and load.start * 2 == length else load.kind, load.size, load.start
    elif isinstance(load.intensity, Expression) or load.intensity.degree > 1:
        yield "spread", ZERO, ZERO
    elif whole and load.is_uniform:
        yield "uniform", load.intensity(ZERO), ZERO
    elif whole:
        yield from (("falling", load.intensity(ZERO), ZERO), ("rising", load.intensity(length), ZERO))
    elif load.is_uniform and not load.start:
        yield "from-the-left", load.intensity(ZERO), load.end
    elif load.is_uniform and load.end == length:
        yield "from-the-right", load.intensity(ZERO), load.start
    else:
        yield "spread", ZERO, ZERO


def _integrated(load: SpanLoad, length: Number) -> list[Share]:
    """Each short piece w·dx is a point load."""
    rest, shares = Polynomial.of(length, -1), []
    written = Sum((length, minus(X)))
    for factors, weight in (((X, Power(written, 2)), X * rest * rest), ((Power(X, 2), written), X * X * rest)):
        try:
            value = (load.intensity * weight).integral(load.start, load.end)
        except NoClosedForm:
            raise Inapplicable("a load has no fixed-end moments in closed form") from None
        integral = Integral(Product((load.intensity, *factors)), (load.start, load.end))
        shares.append(Share(Product((Ratio(Number.of(1), Power(length, 2)), integral)), value / length**2))
    return shares


def summed(symbol: Name, shares: Sequence[Share], unit: str) -> Line:
    """The line that adds up the shares at one end."""
    return Line(symbol, total(each.value for each in shares), (plus(each.term for each in shares),), unit=unit)


def formulas(cases: Sequence[str], turn: int) -> Table | None:
    """The standard results that have been used, with their signs."""
    rows = []
    for case in (case for case in STANDARD if case in cases):
        left, right = (formula.node for formula in STANDARD[case])
        rows.append((Word(f"fixed-{case}"), *((negated(left), right) if turn > 0 else (left, negated(right)))))
    heads = (Column(Word("fixed-load")), Column(Word("left-end")), Column(Word("right-end")))
    return Table(heads, tuple(rows)) if rows else None


def resolved_across(beam: Beam, loading: Loading) -> Iterator[Line]:
    """The part of each slanting load that bends the beam."""
    along, signs, index = beam.members[0].along, loading.signs, (beam.first.name, beam.last.name)
    for load in beam.loads(loading):
        if isinstance(load, Couple) or getattr(load, "curve", None) or not (cosine := load.direction.cross(along)):
            continue
        sizes = dict.fromkeys((load.first, load.last)) if isinstance(load, Distributed) else [load.size]
        factors = [cosine * signs.drawn_sign(cosine), *([load.share] if isinstance(load, Distributed) else [])]
        for size in (size for size in sizes if size and any(factor != 1 for factor in factors)):
            term = signed_product((size * signs.drawn_sign(size), *factors))
            yield Line(Name("w" if isinstance(load, Distributed) else "P", index), value_of(term), (term,), uses=())
