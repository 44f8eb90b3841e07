"""The axis of an arch, as the page works it out."""

from collections.abc import Iterator, Mapping
from typing import cast

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number
from tutor.log.arithmetic import Formula, filled, value_of
from tutor.log.curve_steps import ArchGeometry, ArchTemperature
from tutor.log.formula import Derivative, Equation, Line, Name, Node, Power, Ratio, Sum, minus, plus, root
from tutor.mechanics.arch_axis import COS, SIN, Circle, Parabola, X
from tutor.mechanics.arches import ArchSolution
from tutor.methods.curves.statement import symbol_of
from tutor.methods.curves.statics import in_degrees
from tutor.methods.writing.names import Names
from tutor.methods.writing.portion_tables import substituted
from tutor.methods.writing.sums import difference, signed_product

h, L, R, x = (Formula(Name(letter)) for letter in "hLRx")
h1, h2, l1 = (Formula(Name(letter, (index,))) for letter, index in ("h1", "h2", "l1"))


def _root(formula: Formula) -> Formula:
    return Formula(root(formula.node))


def _line(symbol: Node, formula: Formula, values: Mapping[Name, Node], value: Number, unit: str) -> Line:
    return Line(symbol, value, (filled(formula.node, values),), formula.node, unit)


def _values(axis: Parabola | Circle) -> dict[Name, Node]:
    arch = axis.arch
    sizes = {h: arch.rise, h1: arch.rise, h2: arch.rise - arch.level, L: arch.span, l1: arch.crown, x: X}
    sizes |= {R: axis.radius} if isinstance(axis, Circle) else {}
    return {cast(Name, key.node): size for key, size in sizes.items()}


def geometry(axis: Parabola | Circle, names: Names, *, with_angle: bool) -> ArchGeometry:
    arch, values, unit = axis.arch, _values(axis), names.unit(units.LENGTH)
    lines: dict[str, Line] = {}
    if arch.level:
        lines["rises"] = Line(h2.node, arch.rise - arch.level, (difference(arch.rise, arch.level),), unit=unit)
        crown = L * _root(h1) / (_root(h1) + _root(h2))
        crown = crown if isinstance(axis, Parabola) else (L * h1 - _root(h1 * h2 * (L**2 + (h1 - h2) ** 2))) / (h1 - h2)
        lines["crown"] = _line(l1.node, crown, values, arch.crown, unit)
    if isinstance(axis, Parabola):
        curve = h1 * x * (2 * l1 - x) / l1**2 if arch.level else 4 * h * x * (L - x) / L**2
        lines["curve"] = _line(Name("y"), curve, values, axis.curve(X), "")
        return ArchGeometry(arch.shape, lines, None)
    radius = (l1**2 + h1**2) / (2 * h1) if arch.level else (L**2 + 4 * h**2) / (8 * h)
    if axis.radius != arch.rise or arch.level:
        lines["radius"] = _line(Name("r"), radius, values, axis.radius, unit)
    for key, end in (("left", ZERO), ("right", arch.span)) if with_angle else ():
        lines[key] = Line(Name("theta", ("A" if key == "left" else "B",)), axis.angle(end), unit="rad")
    return ArchGeometry(arch.shape, lines, Equation(Name("y"), _circle_height(axis, X)))


def _circle_height(axis: Circle, at: Number) -> Node:
    arch = axis.arch
    run = difference(arch.crown, at)
    above_centre = root(Sum((Power(axis.radius, 2), minus(Power(run, 2)))))
    return plus([above_centre, *[signed_product((axis.radius - arch.rise,), -1)] * (axis.radius != arch.rise)])


def section_geometry(axis: Parabola | Circle, at: Number, names: Names) -> Iterator[Line]:
    """The height, the slope, and its sine and cosine."""
    unit, (sine, cosine) = names.unit(units.LENGTH), axis.direction(at)
    if isinstance(axis, Parabola):
        yield Line(Name("y"), axis.height(at), (substituted(axis.curve, at),), unit=unit)
        yield Line(
            Name("tan(theta)"),
            axis.slope(at),
            (substituted(axis.curve.derivative(), at),),
            Derivative(Name("y"), Name("x"), total=True),
        )
        yield Line(SIN, sine)
    else:
        yield Line(Name("y"), axis.height(at), (_circle_height(axis, at),), unit=unit)
        yield Line(SIN, sine, (Ratio(difference(axis.arch.crown, at), axis.radius),))
    yield Line(COS, cosine)
    if angle := in_degrees(Name("theta"), sine, cosine):
        yield angle


def temperature(solution: ArchSolution, names: Names, thrust: Line) -> tuple[ArchTemperature, dict[str, Number]]:
    """With three hinges the crown rises and the thrust eases. With fewer, the thrust's own share is found."""
    arch, force, length = solution.arch, names.unit(units.FORCE), names.unit(units.LENGTH)
    if arch.hinges < 3:
        share = Line(symbol_of("delta_H"), solution.thermal_thrust, unit=force, boxed=True)
        return ArchTemperature(arch.hinges, not arch.level, (share,)), {"delta_H": share.number}
    alpha, t, l2, change = (
        Formula(Name("alpha")),
        Formula(Name("t")),
        Formula(Name("l", ("2",))),
        symbol_of("delta_rise"),
    )
    assert isinstance(solution.axis, Parabola | Circle)
    values = _values(solution.axis) | {Name("alpha"): solution.section.alpha or ZERO, Name("t"): solution.warming}
    values[Name("l", ("2",))] = arch.span - arch.crown
    rise = (L**2 + 4 * h**2) / (4 * h)
    rise = ((l1**2 + h1**2) * l2 + (l2**2 + h2**2) * l1) / (h1 * l2 + h2 * l1) if arch.level else rise
    risen = value_of(filled((rise * alpha * t).node, values))
    small = names.problem.units.small_length(risen)
    lines = [
        replace(
            _line(change, rise * alpha * t, values, risen, length),
            boxed=True,
            sense=names.sense("up", risen),
            also=small,
        )
    ]
    found = {"delta_rise": risen}
    if not arch.level and thrust.symbol == Name("H"):
        values |= {change: risen, Name("H"): thrust.number}
        eased = Formula(minus((Formula(Name("H")) * Formula(change) / h).node))
        found["delta_H"] = value_of(filled(eased.node, values))
        lines += [replace(_line(symbol_of("delta_H"), eased, values, found["delta_H"], force), boxed=True)] * bool(
            thrust.value
        )
    return ArchTemperature(3, not arch.level, tuple(lines)), found
