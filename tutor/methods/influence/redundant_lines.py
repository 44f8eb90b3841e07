"""The compatibility equations with the load at any point, and the redundants' lines that follow."""

from collections.abc import Iterator, Sequence
from typing import cast

from tutor.algebra import ONE, ZERO, Number
from tutor.log.formula import Equation, Line, Name, Node, Ratio, Table, Use, plus
from tutor.mechanics.core.equilibrium import ReleasedReaction
from tutor.methods.influence.deflections import LoadPointDeflections
from tutor.methods.influence.steps import RedundantLines
from tutor.working.writing.linear_systems import DETERMINANT, determinant_line
from tutor.working.writing.names import flexibility_name, redundant_name
from tutor.working.writing.sums import multiples, signed_product


def redundant_lines(at_the_load: LoadPointDeflections, needed: Sequence[int]) -> RedundantLines:
    """The step that finds the influence line of each redundant."""
    unloaded, coefficients = at_the_load.unloaded, at_the_load.coefficients
    size, sources = unloaded.core.primary.degree, at_the_load.sources
    axial = [index for index in range(size) if sources[index].stretches]
    written, matrix = coefficients.in_equation, coefficients.matrix
    unknowns, gaps = (
        [redundant_name(i) for i in range(size)],
        [Name("f", (unloaded.letter, str(i + 1))) for i in range(size)],
    )
    inverse = [[-entry / written(j, ONE) for j, entry in enumerate(row)] for row in unloaded.influence.inverse]
    equations = (Equation(plus([gap, *multiples(row, unknowns)])) for gap, row in zip(gaps, matrix, strict=True))
    determinant = determinant_line(matrix) if size == 2 and matrix[0][1] and matrix[1][0] else None

    def solution(i: int, values: Sequence[Node]) -> Node:
        """A lone coefficient divides, as it would by hand."""
        if sum(map(bool, matrix[i])) == 1:
            scale = coefficients.base if coefficients.base and isinstance(values[i], Number) and i not in axial else ONE
            top = values[i] if scale == 1 else cast(Number, values[i]) * scale
            below = matrix[i][i] * scale
            if (
                isinstance(top, Number)
                and top
                and below.fraction
                and below.fraction.denominator > 1
                and 1000 % below.fraction.denominator
            ):
                return signed_product((1 / below, top), -1)  # and not one fraction over another
            return Ratio(signed_product((top,), -1), below) if top else ZERO
        pairs = [pair for pair in zip(inverse[i], values, strict=True) if all(pair)]
        if (EI := coefficients.base) and not axial and all(isinstance(value, Number) for value in values):
            pairs = [(factor / EI, cast(Number, value) * EI) for factor, value in pairs]  # it cancels
        return plus(map(signed_product, pairs))

    def table(i: int) -> Table:
        rows = []
        for region, piece in unloaded.stands(unloaded.influence.redundant(i)):
            found = {source.index: value for source, value in at_the_load.acting(region, piece)}
            values = [written(j, found.get(str(j + 1), ZERO)) for j in range(size)]
            point, EI = at_the_load.point(region, piece), unloaded.names.true(coefficients.base or ONE)
            uses = [Use(Name("f", (point, index)), value * EI) for index, value in found.items()]
            uses += [Use(Name("f", (point, index))) for index in found]
            uses += [Use(flexibility_name(j, k)) for j in range(size) for k in range(j, size) if matrix[j][k]]
            rows.append((piece, Line(None, unloaded.load_path.in_x(piece), (solution(i, values),), uses=tuple(uses))))
        return unloaded.load_path.table(rows, unknowns[i])

    def solved(i: int) -> Iterator[Equation]:
        if determinant:
            top = plus(
                (signed_product((matrix[i][1 - i], gaps[1 - i])), signed_product((matrix[1 - i][1 - i], gaps[i]), -1))
            )
            yield Equation(unknowns[i], Ratio(top, DETERMINANT))
        yield Equation(unknowns[i], solution(i, gaps))

    return RedundantLines(
        point=unloaded.letter,
        equations=tuple(equations),
        axial=tuple(unknowns[index] for index in axial),
        determinant=determinant,
        solved=tuple(equation for i in needed for equation in solved(i)),
        tables=tuple(map(table, needed)),
        supports=tuple(_released_supports(at_the_load, needed)),
    )


def _released_supports(at_the_load: LoadPointDeflections, needed: Sequence[int]) -> Iterator[tuple[str, Name]]:
    """On a deck, the ordinate over such a support comes from two separate sums, and so checks them."""
    unloaded = at_the_load.unloaded
    for index in needed if not any(region.beam for region in unloaded.influence.regions) else ():
        force = unloaded.core.primary.redundants[index]
        if isinstance(force, ReleasedReaction) and force.restraint.axis == "y" and force.restraint.stiffness is None:
            yield from [
                (name, redundant_name(index))
                for name in unloaded.load_path.points
                if name == force.restraint.joint.name
            ]
