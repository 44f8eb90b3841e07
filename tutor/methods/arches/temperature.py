"""What a change of temperature does to an arch."""

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ZERO, Number
from tutor.log.arithmetic import Formula, filled, value_of
from tutor.log.formula import Line, Name, minus
from tutor.mechanics.curves.arch_axis import Circle, Parabola
from tutor.mechanics.curves.arches import ArchSolution
from tutor.methods.arches.geometry import L, dimensions_of, formula_line, h, h1, h2, l1
from tutor.methods.arches.steps import ArchTemperature
from tutor.working.curves.statement import symbol_of
from tutor.working.writing.names import Names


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
    values = dimensions_of(solution.axis) | {Name("alpha"): solution.section.alpha or ZERO, Name("t"): solution.warming}
    values[Name("l", ("2",))] = arch.span - arch.crown
    rise = (L**2 + 4 * h**2) / (4 * h)
    rise = ((l1**2 + h1**2) * l2 + (l2**2 + h2**2) * l1) / (h1 * l2 + h2 * l1) if arch.level else rise
    risen = value_of(filled((rise * alpha * t).node, values))
    small = names.problem.units.small_length(risen)
    lines = [
        replace(
            formula_line(change, rise * alpha * t, values, risen, length),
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
        if thrust.value:
            lines.append(
                replace(formula_line(symbol_of("delta_H"), eased, values, found["delta_H"], force), boxed=True)
            )
    return ArchTemperature(3, not arch.level, tuple(lines)), found
