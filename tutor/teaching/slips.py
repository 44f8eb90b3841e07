"""The common slips in each kind of step, with the wrong values that they would give in this problem."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tutor.algebra import ONE, ZERO, Number, Polynomial, total
from tutor.log import count_steps, curve_steps, force_steps, method_steps, result_steps, steps, travel_steps
from tutor.log.arithmetic import is_arithmetic, value_of
from tutor.log.formula import Limits, Line, Name, Product, Ratio, Span, Table
from tutor.log.records import records
from tutor.log.solution import Solution
from tutor.log.topics import topic_of
from tutor.teaching.coefficient_slips import miscounts
from tutor.teaching.line_slips import Slip, in_statics, in_sums, in_systems, slip, solved, terms_of

_MOST_TERMS = 4


def slips_of(step: steps.Step, solution: Solution) -> Iterator[Slip]:
    """The likeliest first, and only those that change the value to one short enough for a margin."""

    def true(line: Line) -> Number:
        return line.number.substituted(solution.definitions)

    for found in _candidates(step, solution):
        if max(found.wrong.number.size, found.right.number.size) <= _MOST_TERMS and true(found.wrong) != true(
            found.right
        ):
            yield found


def _candidates(step: steps.Step, solution: Solution) -> Iterator[Slip]:
    topic = topic_of(step)
    equations = next(records(solution.steps, force_steps.CompatibilityEquations), None)
    match step:
        case count_steps.StaticCount():
            yield from _in_the_count(step)
        case force_steps.PrimaryForces() if step.portions:
            yield from _half_left_out(step.portions, solution.steps)
        case _ if topic in ("displacements", "flexibilities") and equations:
            yield from _in_coefficients(equations, "f" if topic == "flexibilities" else "Delta")
        case force_steps.CompatibilityEquations():
            yield from (*_in_settlement(step), *in_systems(step))
        case method_steps.ThreeMoments() | method_steps.LeastWork() | curve_steps.ArchCompatibility():
            yield from in_systems(step, three_moments=isinstance(step, method_steps.ThreeMoments))
        case result_steps.BarForces() if step.table:
            yield from _not_superposed(step.table)
        case result_steps.Diagrams():
            yield from (*_peak_at_the_middle(step, solution.steps), *_half_left_out(step.table, solution.steps))
        case result_steps.Energy():
            yield slip("energy", step.line, 2 * step.line.number)
        case curve_steps.ArchSection() if step.sums:
            yield from _as_a_beam(step)
        case curve_steps.CableShape():
            yield from _pull_for_tension(step, solution.steps)
        case travel_steps.Extremum() if step.fixed:
            yield slip("fixed", step.effect.line, step.effect.line.number - step.fixed.number)
        case travel_steps.Extremum() if step.trials and len(step.trials.rows) > 1 and not step.lane:
            yield from _second_best(step.trials, step.effect.line)
    if topic in ("primary", "reactions", "bars", "geometry"):
        yield from in_statics(step.cases[:1] if isinstance(step, force_steps.PrimaryStatics) else step)
    if topic in ("deflections", "values", "extremes", "superposition"):
        yield from in_sums(step, topic)


def _in_the_count(step: count_steps.StaticCount) -> Iterator[Slip]:
    degree, counts = step.lines[-1], step.counts
    if counts.get("conditions"):
        yield slip("conditions", degree, degree.number + counts["conditions"])
    elif step.form in ("truss", "frame") and not step.in_space and counts["reactions"] - 3 != step.degree:
        yield slip("external", degree, Number.of(counts["reactions"] - 3))
    elif moments := sum(name.letter == "M" for name in step.reactions):
        yield slip("fixing", degree, degree.number - moments)


def _limits(portion: object, every: Sequence[steps.Step]) -> Limits | None:
    rows = (row for table in records(tuple(every), Table) for row in table.rows if row[0] == portion)
    return next((cell for row in rows for cell in row if isinstance(cell, Limits)), None)


def _half_left_out(table: Table, every: Sequence[steps.Step]) -> Iterator[Slip]:
    """wx² for wx²/2, at the far end of a portion that starts at its origin."""
    for row in table.rows:
        for column, cell in zip(table.columns, row, strict=True):
            moment = cell.value if isinstance(cell, Line) else cell
            is_moment = isinstance(column.head, Name) and column.head.letter == "M"
            if not (is_moment and isinstance(moment, Polynomial) and moment.degree == 2 and isinstance(row[0], Span)):
                continue
            if isinstance(cell, Line) and not any(isinstance(t, Ratio) for s in cell.working for t in terms_of(s)):
                continue
            if (limits := _limits(row[0], every)) and not limits.start:
                right = Line(Name("M"), moment(limits.end))
                yield slip("half", right, right.number + moment.coefficients[2] * limits.end**2, row[0])


def _peak_at_the_middle(step: result_steps.Diagrams, every: Sequence[steps.Step]) -> Iterator[Slip]:
    for crossing in step.crossings:
        row = next((row for row in step.table.rows if row[0] == crossing.portion), ())
        moment = next((c.value for c in row if isinstance(c, Line) and isinstance(c.value, Polynomial)), None)
        if (
            crossing.peak
            and moment
            and moment(crossing.x.number) == crossing.peak.value
            and (limits := _limits(crossing.portion, every))
        ):
            yield slip("middle", crossing.peak, moment((limits.start + limits.end) / 2), crossing.portion)


def _redundants_with(step: force_steps.CompatibilityEquations, changed: Name, value: Number) -> list[Number] | None:
    values = {each.symbol: each.value for each in step.coefficients} | {changed: value}
    matrix = [
        [values.get(name, values.get(Name("f", name.index[::-1]), ZERO)) for name in row] for row in step.flexibility
    ]
    gaps = (total(values.get(name, ZERO) for name in names) for names in step.gaps)
    return (
        None
        if step.axial
        else solved(matrix, [line.number - gap for line, gap in zip(step.movements, gaps, strict=True)])
    )


def _in_coefficients(step: force_steps.CompatibilityEquations, letter: str) -> Iterator[Slip]:
    def outside(coefficient: force_steps.Coefficient) -> Number:
        return ONE if coefficient.symbol.index[1] in ("T", "S", "E") else step.outside

    cut = {each.force.member for each in step.released if each.force.what in ("bar", "cable")}
    own = [each for each in step.coefficients if each.symbol.letter == letter][:12]
    found = [(coefficient, wrong) for coefficient in own for wrong in miscounts(coefficient)]
    for coefficient, wrong in sorted(found, key=lambda pair: (pair[1].place not in cut, pair[1].slip != "spring")):
        kind = "cut" if wrong.place in cut and wrong.slip == "member" and letter == "f" else wrong.slip
        index = int(coefficient.symbol.index[0]) - 1
        values, then = _redundants_with(step, coefficient.symbol, wrong.value), None
        if values and values[index].size <= _MOST_TERMS and values[index] != step.results[index].value:
            then = Line(step.released[index].unknown, values[index], unit=step.results[index].unit)
        line = Line(coefficient.symbol, coefficient.value * outside(coefficient))
        yield slip(f"{letter}-{kind}", line, wrong.value * outside(coefficient), wrong.place, then=then)
    for coefficient in own[:1] if letter == "Delta" else ():
        line = Line(coefficient.symbol, coefficient.value * outside(coefficient))
        yield slip("Delta-sign", line, -line.number)


def _in_settlement(step: force_steps.CompatibilityEquations) -> Iterator[Slip]:
    """A released support's own movement is given the wrong sign."""
    for index, movement in enumerate(step.movements):
        turned = (*step.movements[:index], replace(movement, value=-movement.number), *step.movements[index + 1 :])
        if movement.value and (values := _redundants_with(replace(step, movements=turned), Name(""), ZERO)):
            yield slip("settlement", replace(step.results[index], symbol=step.released[index].unknown), values[index])


def _not_superposed(table: Table) -> Iterator[Slip]:
    for bar, summed, _ in table.rows:
        if isinstance(bar, Span) and isinstance(summed, Line) and len(terms := terms_of(summed.working[0])) > 1:
            if not isinstance(terms[-1], Product):
                continue
            line = Line(Name("N", bar.points), summed.value, unit=table.columns[-1].unit)
            yield slip("product", line, line.number - 2 * value_of(terms[-1]), bar, terms[-1])


def _as_a_beam(step: curve_steps.ArchSection) -> Iterator[Slip]:
    relief = step.sums[0].number * step.geometry[0].number
    for line in step.results:
        terms = (term for stage in line.working for term in terms_of(stage) if is_arithmetic(term))
        if isinstance(line.symbol, Name) and line.symbol.letter == "M" and any(value_of(t) == -relief for t in terms):
            yield slip("thrust", line, line.number + relief)


def _pull_for_tension(step: curve_steps.CableShape, every: Sequence[steps.Step]) -> Iterator[Slip]:
    pulls = (line for line in records(tuple(every), Line) if line.symbol == Name("H"))
    for pull, (_, line) in zip(
        pulls, (pair for pair in step.extremes if pair[1].symbol == Name("T", note="max")), strict=False
    ):
        yield slip("pull", line, pull.number)


def _second_best(trials: Table, best: Line) -> Iterator[Slip]:
    values = [cell.value if isinstance(cell, Line) else cell for *_, cell in trials.rows]
    rivals = [value for value in values if isinstance(value, Number) and value.is_constant and value != best.value]
    if rivals and best.number.is_constant:
        yield slip("rival", best, min(rivals, key=lambda value: abs(float(value - best.number))))
