"""The first-order changes in a cable that warms or cools."""

from tutor.algebra import ZERO, Number, total
from tutor.log.arithmetic import value_of
from tutor.log.formula import Integral, Line, Name, Node, Power, Product, Ratio, minus, nonzero, plus
from tutor.mechanics.curves.arch_axis import X
from tutor.methods.cables.shape import ShapeWriter
from tutor.methods.cables.steps import CableTemperature
from tutor.working.curves.statement import point_at, symbol_of
from tutor.working.writing.sums import signed_product, summed_line


def temperature_step(
    shape: ShapeWriter, warming: Number, alpha: Number, at: Number
) -> tuple[CableTemperature, dict[str, Number]]:
    """`at` is where the sag is measured."""
    solution, names = shape.solution, shape.names
    cable, pull, strain = solution.cable, solution.pull, (alpha, warming)
    sag_name, pull_name, tension_name = map(symbol_of, ("delta_sag", "delta_H", "delta_T"))
    hung = solution.moments.at(at) / pull
    lines: list[Line] = []

    def add(symbol: Name, working: Node, formula: Node, unit: str) -> Number:
        value = value_of(working)
        small = names.problem.units.small_length(value) if unit == shape.length else None
        lines.append(Line(symbol, value, (working,), formula, unit, boxed=True, also=small))
        return value

    heat = Name("alpha"), Name("t")
    formula: Node
    if solution.is_uniform and not cable.level and at * 2 == cable.span:
        form = "level"
        working, formula = (
            Ratio(Product((Number.of(3), *factors, Power(span, 2))), Product((Number.of(16), sag)))
            for factors, span, sag in ((strain, cable.span, hung), (heat, Name("L"), Name("d")))
        )
        sags = add(sag_name, working, formula, shape.length)
        pulls = add(
            pull_name,
            Ratio(signed_product((pull, sags), -1), hung),
            minus(Ratio(Product((Name("H"), sag_name)), Name("d"))),
            shape.force,
        )
    else:
        form = "straight" if solution.moments.is_straight else "shallow"
        lines.append(rate := _rate(shape, form))
        length = (
            total(solution.arc(bight, pull) or ZERO for bight in solution.segments)
            if form == "straight"
            else cable.span
        )
        formula = minus(Ratio(Product((*heat, Name("S" if form == "straight" else "L"), Name("H"))), Name("J")))
        pulls = add(pull_name, Ratio(signed_product((*strain, length, pull), -1), rate.value), formula, shape.force)
        sags = add(
            sag_name,
            Ratio(signed_product((hung, pulls), -1), pull),
            minus(Ratio(Product((Name("c"), pull_name)), Name("H"))),
            shape.length,
        )
    lift, tilt = shape.steepest(1).lift.number, cable.level / cable.span
    working = Ratio(Product((plus(nonzero(pull, signed_product((lift, tilt), -1))), pulls)), solution.tension(lift))
    named = plus(nonzero(Name("H"), signed_product((Name("V"), tilt), -1)))
    tensions = add(tension_name, working, Ratio(Product((named, pull_name)), symbol_of("max T")), shape.force)
    return CableTemperature(form, point_at(names, at), tuple(lines)), {
        "delta_sag": sags,
        "delta_H": pulls,
        "delta_T": tensions,
    }


def _rate(shape: ShapeWriter, form: str) -> Line:
    """J, the length that is gained for each unit share of the pull that is lost."""
    solution = shape.solution
    pull, pieces = solution.pull, solution.moments.pieces
    if form == "shallow":
        integrals = plus(
            Integral(Power(p.curve.derivative()(X), 2), (p.start, p.end), X) for p in pieces if p.curve.degree > 0
        )
        return Line(Name("J"), solution.shear_squared / pull**2, (Ratio(integrals, Power(pull, 2)),), unit=shape.length)
    terms = [
        Ratio(
            signed_product((b.lift(ZERO), p.curve.derivative()(ZERO), b.end - b.start)),
            Product((solution.tension(b.lift(ZERO)), pull)),
        )
        for b, p in zip(solution.segments, pieces, strict=True)
        if b.lift and p.curve.degree > 0
    ]
    return summed_line(Name("J"), terms, shape.length)
