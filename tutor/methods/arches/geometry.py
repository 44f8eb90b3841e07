"""The axis of an arch, as the page works it out."""

from collections.abc import Iterator, Mapping
from typing import cast

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number
from tutor.log.arithmetic import Formula, filled
from tutor.log.formula import Derivative, Equation, Line, Name, Node, Power, Ratio, Sum, Use, minus, nonzero, plus, root
from tutor.mechanics.curves.arch_axis import COS, SIN, Circle, Parabola, X
from tutor.methods.arches.steps import ArchGeometry
from tutor.working.curves.statics import in_degrees
from tutor.working.tables.portions import substituted
from tutor.working.writing.names import Names
from tutor.working.writing.sums import difference, signed_product

h, L, R, x = (Formula(Name(letter)) for letter in "hLRx")
h1, h2, l1 = (Formula(Name(letter, (index,))) for letter, index in ("h1", "h2", "l1"))


def _root(formula: Formula) -> Formula:
    return Formula(root(formula.node))


def formula_line(symbol: Node, formula: Formula, values: Mapping[Name, Node], value: Number, unit: str) -> Line:
    """A worked line: the formula, the same with its values put in, and the result."""
    return Line(symbol, value, (filled(formula.node, values),), formula.node, unit)


def dimensions_of(axis: Parabola | Circle) -> dict[Name, Node]:
    """The value of each letter in the formula for an arch's axis."""
    arch = axis.arch
    sizes = {h: arch.rise, h1: arch.rise, h2: arch.rise - arch.level, L: arch.span, l1: arch.crown, x: X}
    sizes |= {R: axis.radius} if isinstance(axis, Circle) else {}
    return {cast(Name, key.node): size for key, size in sizes.items()}


def geometry(axis: Parabola | Circle, names: Names, *, with_angle: bool) -> ArchGeometry:
    """The step that gives the equation of an arch's axis."""
    arch, values, unit = axis.arch, dimensions_of(axis), names.unit(units.LENGTH)
    lines: dict[str, Line] = {}
    if arch.level:
        lines["rises"] = Line(h2.node, arch.rise - arch.level, (difference(arch.rise, arch.level),), unit=unit)
        crown = L * _root(h1) / (_root(h1) + _root(h2))
        crown = crown if isinstance(axis, Parabola) else (L * h1 - _root(h1 * h2 * (L**2 + (h1 - h2) ** 2))) / (h1 - h2)
        lines["crown"] = formula_line(l1.node, crown, values, arch.crown, unit)
    if arch.hinge_at is not None:
        lines["hinge"] = replace(next(section_geometry(axis, arch.hinge_at, names)), symbol=Name("y", ("C",)))
    if isinstance(axis, Parabola):
        curve = h1 * x * (2 * l1 - x) / l1**2 if arch.level else 4 * h * x * (L - x) / L**2
        lines["curve"] = formula_line(Name("y"), curve, values, axis.curve(X), "")
        return ArchGeometry(arch.shape, lines, None)
    radius = (l1**2 + h1**2) / (2 * h1) if arch.level else (L**2 + 4 * h**2) / (8 * h)
    if axis.radius != arch.rise or arch.level:
        lines["radius"] = formula_line(Name("r"), radius, values, axis.radius, unit)
    for key, end in (("left", ZERO), ("right", arch.span)) if with_angle else ():
        lines[key] = Line(Name("theta", ("A" if key == "left" else "B",)), axis.angle(end), unit="rad")
    return ArchGeometry(arch.shape, lines, Equation(Name("y"), _circle_height(axis, X)))


def _circle_height(axis: Circle, at: Number) -> Node:
    arch = axis.arch
    run = difference(arch.crown, at)
    above_centre = root(Sum((Power(axis.radius, 2), minus(Power(run, 2)))))
    return plus(nonzero(above_centre, signed_product((axis.radius - arch.rise,), -1)))


def section_geometry(axis: Parabola | Circle, at: Number, names: Names) -> Iterator[Line]:
    """The height, the slope, and its sine and cosine."""
    unit, (sine, cosine) = names.unit(units.LENGTH), axis.direction(at)
    if at == axis.arch.crown:
        yield from (Line(Name("y"), axis.height(at), unit=unit), Line(SIN, sine))
    elif isinstance(axis, Parabola):
        yield Line(Name("y"), axis.height(at), (substituted(axis.curve, at),), unit=unit)
        yield Line(
            Name("tan(theta)"),
            axis.slope(at),
            (substituted(axis.curve.derivative(), at),),
            Derivative(Name("y"), Name("x"), total=True),
        )
        yield Line(SIN, sine, uses=(Use(Name("tan(theta)")),))
    else:
        yield Line(Name("y"), axis.height(at), (_circle_height(axis, at),), unit=unit)
        yield Line(SIN, sine, (Ratio(difference(axis.arch.crown, at), axis.radius),))
    yield Line(COS, cosine)
    if angle := in_degrees(Name("theta"), sine, cosine):
        yield angle
