"""Writes out a set of linear equations and their solution, as they would be done by hand."""

from collections.abc import Iterator, Mapping, Sequence
from math import floor, log10

from msgspec.structs import replace

from tutor.algebra import ONE, Number, Signs
from tutor.algebra.linear import Matrix, solve
from tutor.algebra.shape import common_factor
from tutor.errors import CheckError
from tutor.log.formula import (
    Equation,
    Line,
    Name,
    Node,
    Power,
    Product,
    Ratio,
    Sum,
    Use,
    minus,
    nonzero,
    over,
    plus,
    times,
)
from tutor.log.shared import Inverse, MatrixEquation, RowMultiple, System
from tutor.working.writing.sums import cross_difference, multiples, reads_negative, signed_product

DETERMINANT = Name("det")
_MOST_ELIMINATED = 4
_LARGEST_WHOLE_ENTRY = 9999


def independent_blocks(matrix: Matrix) -> Iterator[list[int]]:
    """The sets of equations that share no unknown with the rest."""
    left = list(range(len(matrix)))
    while left:
        block = [left.pop(0)]
        for i in block:
            linked = [j for j in left if matrix[i][j] or matrix[j][i]]
            left = [j for j in left if j not in linked]
            block += linked
        yield sorted(block)


def drawn_out(values: Sequence[Number]) -> Number:
    """A common factor that leaves small whole numbers, or else just the common symbols."""
    first = next(value for value in values if value)
    if first.size > 1 and all((value / first).is_constant for value in values):
        return first * common_factor([value / first for value in values])
    factor = common_factor(list(values))
    whole = all(not value.rounded and not value.below for value in values)
    if (
        whole
        and not factor.is_constant
        and all(abs(c) <= _LARGEST_WHOLE_ENTRY for value in values for c in (value / factor).terms.values())
    ):
        coefficient = next(iter(factor.terms.values()))
        # 17.28 and 1.08 are better left as they are than written as 27/25 times 16 and 1.
        is_neater = coefficient.denominator == 1 or 1000 % coefficient.denominator or coefficient.numerator == 1
        if is_neater and all(map(_is_printed_whole, values)):
            return factor
    return common_scale(values)


def _is_printed_whole(value: Number) -> bool:
    """False of a number that the page has had to round, from which no exact factor could be seen to come."""
    if any(power > 0 for monomial in value.terms for _, power in monomial):
        return True
    fractions = [(abs(c.numerator), c.denominator) for c in value.terms.values()]
    return all(
        1000 % below == 0 or (below == 3 and top <= 9999) or (36 % below == 0 and top <= 999)
        for top, below in fractions
    )


def equation(row: Sequence[Number], unknowns: Sequence[Name], right: Number) -> Equation:
    """One row of a set of linear equations."""
    return Equation(plus(multiples(row, unknowns)), right)


def system(
    matrix: Matrix, right: Sequence[Number], unknowns: Sequence[Name], values: Sequence[Number], *, as_matrix: bool
) -> System:
    """Two equations are solved by the inverse, and a few more by elimination."""
    names, solution = tuple(unknowns), tuple(values)
    factor = drawn_out([entry for row in matrix for entry in row]) if as_matrix else ONE
    plain = tuple(tuple(entry / factor for entry in row) for row in matrix)
    scaled = [value / factor for value in right]
    equations = tuple(equation(row, names, value) for row, value in zip(plain, scaled, strict=True))
    right_factor = common_scale(right)
    if any(power > 0 for monomial in right_factor.terms for _, power in monomial):
        right_factor = drawn_out(right)
    column = tuple(value / right_factor for value in right)
    form = MatrixEquation(factor, plain, right_factor, column) if as_matrix else None
    simple = all(entry.size <= 1 for row in plain for entry in row)
    if len(names) == 2:
        (a, b), (c, d) = plain
        if form and simple and all(value.size <= 3 for value in column):
            return System(
                names, solution, equations, form, Inverse(right_factor / factor, a * d - b * c, ((d, -b), (-c, a)))
            )
        return System(names, solution, equations, form, lines=tuple(_cramer(plain, scaled, names, solution)))
    if simple and len(names) <= _MOST_ELIMINATED and (eliminated := _triangle(plain, scaled)):
        triangle, steps = eliminated
        reduced = tuple(equation(row[:-1], names, row[-1]) for row in triangle)
        lines = tuple(_back(triangle, names, solution))
        return System(
            names, solution, equations, form, reduced=reduced, lines=lines, multiples=tuple(map(tuple, steps))
        )
    return System(names, solution, equations, form)


def common_scale(values: Sequence[Number]) -> Number:
    """The common symbols, and a power of a thousand if the numbers are very small or large."""
    symbols = Number.of_terms({next(iter(common_factor(list(values)).terms)): 1})
    rest = [value / symbols for value in values if value]
    if not rest or not all(value.is_constant for value in rest):
        return symbols
    power = floor(log10(max(abs(float(value)) for value in rest)))
    return symbols * Number.of(1000) ** (power // 3) if not -2 <= power <= 5 else symbols


def determinant_line(matrix: Matrix) -> Line:
    """det = ad − bc."""
    (a, b), (c, d) = matrix
    return Line(DETERMINANT, a * d - b * c, (cross_difference(a, d, b, c),))


def _cramer(matrix: Matrix, right: Sequence[Number], names: Sequence[Name], values: Sequence[Number]) -> Iterator[Line]:
    (a, b), (c, d) = matrix
    yield determinant_line(matrix)
    for name, value, (p, q, r, s) in zip(
        names, values, ((right[0], d, right[1], b), (right[1], a, right[0], c)), strict=True
    ):
        yield Line(name, value, (Ratio(cross_difference(p, q, r, s), DETERMINANT),))


def _triangle(matrix: Matrix, right: Sequence[Number]) -> tuple[Matrix, list[list[RowMultiple]]] | None:
    """Forward elimination in the order given. None if a pivot is zero or the entries grow long."""
    rows = [[*row, value] for row, value in zip(matrix, right, strict=True)]
    steps: list[list[RowMultiple]] = [[] for _ in rows]
    for i, pivot in enumerate(rows):
        if not pivot[i] or any(entry.size > 1 for entry in pivot[:-1]):
            return None
        for row, taken in zip(rows[i + 1 :], steps[i + 1 :], strict=True):
            if not (multiple := row[i] / pivot[i]):
                continue
            added = reads_negative(multiple)
            taken.append(RowMultiple(i + 1, -multiple if added else multiple, added))
            row[:] = [entry - multiple * above for entry, above in zip(row, pivot, strict=True)]
    return rows, steps


def _back(triangle: Matrix, names: Sequence[Name], values: Sequence[Number]) -> Iterator[Line]:
    for i in reversed(range(len(names))):
        row = triangle[i]
        known: list[Node] = [
            signed_product((row[j], values[j]), -1) for j in range(i + 1, len(names)) if row[j] and values[j]
        ]
        yield Line(names[i], values[i], (Ratio(plus(nonzero(row[-1]) + known), row[i]),))


def system_by_names(
    matrix: Sequence[Sequence[Name]], right: Sequence[Node], unknowns: Sequence[Name], values: Sequence[Number]
) -> System:
    """For coefficients too long to copy out: two equations are solved in their names, and more are just solved."""
    names, solution = tuple(unknowns), tuple(values)
    if len(names) != 2:
        return System(names, solution, ())
    (a, b), (_, d) = matrix
    if values[0] in (values[1], -values[1]):
        opposite = values[0] != values[1]
        formula = Ratio(right[0], Sum((a, times(b, negative=opposite))))
        symmetry = Equation(names[1], times(names[0], negative=opposite))
        return System(names, solution, (), lines=(Line(names[0], values[0], formula=formula),), symmetry=(symmetry,))
    determinant = Sum((Product((a, d)), minus(Power(b, 2))))
    tops = (cross_difference(f, own, b, other) for f, own, other in ((d, *right), (a, *right[::-1])))
    lines = (
        Line(name, value, formula=Ratio(top, determinant)) for name, value, top in zip(names, values, tops, strict=True)
    )
    return System(names, solution, (), lines=tuple(lines))


def solved_systems(
    matrix: Matrix, right: Sequence[Number], unknowns: Sequence[Name], signs: Signs
) -> tuple[list[Number], tuple[System, ...]]:
    """Solves equations that have been written out already, and gives the working of each independent set."""
    values = solve(matrix, right, signs.drawn_values)
    if values is None:
        raise CheckError("A method's equations are not independent.")
    systems = []
    for block in independent_blocks(matrix):
        rows, column = [[matrix[i][j] for j in block] for i in block], [right[i] for i in block]
        names, found = tuple(unknowns[i] for i in block), tuple(values[i] for i in block)
        if len(block) > 1:
            systems.append(system(rows, column, names, found, as_matrix=False))
        else:
            line = Line(names[0], found[0], (over(column[0], rows[0][0]),) if found[0] else ())
            systems.append(System(names, found, (equation(rows[0], names, column[0]),), lines=(line,)))
    return values, tuple(systems)


def resting_on(
    systems: Sequence[System], results: Mapping[Name, Line], rows: Mapping[Name, Sequence[Use]]
) -> tuple[tuple[System, ...], tuple[Line, ...]]:
    """The systems and the result of each unknown, using the lines that went into the `rows` of their equations."""
    done, found = [], dict(results)
    for each in systems:
        uses = tuple(use for unknown in each.unknowns for use in rows[unknown])
        done.append(replace(each, lines=tuple(replace(line, uses=uses) for line in each.lines)))
        worked = {line.symbol for line in each.lines}
        for unknown in each.unknowns:
            found[unknown] = replace(results[unknown], uses=(Use(unknown),) if unknown in worked else uses)
    return tuple(done), tuple(found.values())
