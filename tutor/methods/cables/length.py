"""A cable's length: exactly, and by the series for a shallow one."""

from msgspec.structs import replace

from tutor.algebra import HALF, Number, Signs, total
from tutor.log.formula import Integral, Line, Node, Power, Product, Ratio, plus, root_of_squares
from tutor.mechanics.curves.arch_axis import X
from tutor.mechanics.curves.cables import Bight
from tutor.methods.cables.shape import ShapeWriter
from tutor.methods.cables.steps import CableLength
from tutor.working.curves.statement import symbol_of
from tutor.working.curves.statics import arc_per_run


def length_step(shape: ShapeWriter) -> CableLength:
    """The step that finds a cable's length."""
    solution, cable, symbol = shape.solution, shape.solution.cable, symbol_of("length")
    arcs, exact = [solution.arc(bight, solution.pull) for bight in solution.segments], None
    if None not in arcs:
        found = [arc for arc in arcs if arc is not None]
        exact = Line(
            symbol,
            total(found),
            (plus(_arc(bight, shape.signs) for bight in solution.segments), plus(found)),
            unit=shape.length,
            boxed=True,
        )
    if solution.moments.is_straight:
        return CableLength("", None, exact)
    lowest = [x for _, x in shape.levels]
    terms: list[Node]
    if solution.is_uniform and lowest:
        runs, first = (lowest[0], cable.span - lowest[0]), shape.sag(lowest[0], None).number
        form = "sides" if cable.level else "level"
        parts = (
            [(2, h, run) for h, run in zip((first, first + cable.level), runs, strict=True)]
            if cable.level
            else [(8, first, cable.span)]
        )
        terms = [Ratio(Product((Number.of(k), Power(h, 2))), Product((Number.of(3), run))) for k, h, run in parts]
    else:
        form, terms = (
            "general",
            [
                Product((HALF, Integral(Power(b.depth.derivative()(X), 2), (b.start, b.end), X)))
                for b in solution.segments
                if b.lift
            ],
        )
    value = (
        cable.span
        + total((b.depth.derivative() * b.depth.derivative()).integral(b.start, b.end) for b in solution.segments) / 2
    )
    return CableLength(
        form,
        Line(replace(symbol, note="series"), value, (plus([cable.span, *terms]),), unit=shape.length, boxed=True),
        exact,
    )


def _arc(bight: Bight, signs: Signs) -> Node:
    if not bight.is_straight:
        return Integral(arc_per_run(bight.depth.derivative()(X)), (bight.start, bight.end), X)
    drop = bight.depth(bight.end) - bight.depth(bight.start)
    return root_of_squares(bight.end - bight.start, drop * signs.drawn_sign(drop)) if drop else bight.end - bight.start
