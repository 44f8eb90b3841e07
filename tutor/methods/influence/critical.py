"""Finds the section at which a force is at its worst under a moving load, and says how it is found."""

from collections.abc import Callable, Iterator, Sequence
from math import isclose

from msgspec.structs import replace

from tutor import units
from tutor.algebra.functions import tidy
from tutor.algebra.peaks import foremost
from tutor.checking.lines import LineClaim
from tutor.errors import CheckError, Refusal
from tutor.log.formula import Column, Line, Name, Table, Word
from tutor.log.shared import Place
from tutor.log.step import Step
from tutor.mechanics.core.equilibrium import bar_force
from tutor.mechanics.moving.absolute import BeamSearch, Worst
from tutor.mechanics.moving.placing import Placing, worst_placing
from tutor.methods.influence.extremes import ExtremeWriter, kind_of_load, peaking
from tutor.methods.influence.following import Follower
from tutor.methods.influence.load_steps import CriticalSection
from tutor.methods.influence.named_lines import LoadPath, NamedLine
from tutor.methods.influence.requests import is_plain_span
from tutor.methods.influence.resultant import resultant
from tutor.methods.influence.unloaded import UnloadedStructure, response_subject
from tutor.problem.model.quantities import Extreme, InternalForce, Request, Response, dimension_of
from tutor.problem.model.structure import Component, Member, Release
from tutor.problem.model.travel import Band, Train
from tutor.working.writing.names import span_of
from tutor.working.writing.subjects import subject_of

_MOST_RIVALS = 8


class Critical:
    """The search is made at once, since the section's own line must be worked out with the others."""

    def __init__(self, unloaded: UnloadedStructure, extreme: Extreme, request: Request) -> None:
        whole, travel = unloaded.whole, unloaded.travel
        assert travel.moving is not None
        self.unloaded, self.extreme, self.load, self.sign = (
            unloaded,
            extreme,
            travel.moving,
            1 if extreme.greatest else -1,
        )
        members = whole.structure.members if extreme.component == "N" else whole.structure.beams
        if not members:
            raise Refusal(f"{request.text}: a truss has no shear or moment.", "Ask for bar forces.", request.line)
        self.rivals = [self._best(self._candidates(member)) for member in members]
        worst = self._best(self.rivals)
        self.worst = replace(worst, section=replace(worst.section, at=tidy(worst.section.at)))
        has_lane = isinstance(self.load, Train) and self.load.lane is not None
        usual = extreme.component == "V" or (extreme == Extreme("M", True) and not has_lane)
        self.is_simple = usual and is_plain_span(whole.structure, travel)
        self.is_simple &= not whole.problem.loads or self._all_peak_at_the_middle()
        self.by_resultant = self.is_simple and extreme.component == "M" and kind_of_load(self.load) == "train"
        self.follower = None
        if extreme.component == "M" and not self.is_simple and not self.worst.section.joint:
            follower = Follower(unloaded, self._search(worst.section.member), self.worst)
            self.follower = follower if follower.followed else None

    def _search(self, member: Member) -> BeamSearch:
        unloaded = self.unloaded
        return BeamSearch(member, self.extreme.component, unloaded.line_of, unloaded.whole.final, unloaded.travel)

    def _all_peak_at_the_middle(self) -> bool:
        """True if the worst section is the middle of the span, and the fixed loads alone peak there too."""
        section, whole = self.worst.section, self.unloaded.whole
        if self.extreme.component != "M" or kind_of_load(self.load) == "train":
            return False
        left, right = self.unloaded.travel.path[0].joints[0], self.unloaded.travel.path[-1].joints[1]
        is_the_middle = 2 * section.member.point(section.at).x == left.position.x + right.position.x
        return is_the_middle and not whole.final.value(Release(section, "V"))

    def _candidates(self, member: Member) -> list[Worst]:
        search = self._search(member)
        return (
            list(search.candidates(self.sign))
            if member.bends
            else [search.at_section(bar_force(member).section, self.sign, "bar")]
        )

    def _best(self, candidates: Sequence[Worst]) -> Worst:
        what = f"Where the {'greatest' if self.sign > 0 else 'least'} {self.extreme.component} is"
        return foremost(candidates, lambda worst: worst.value, self.sign, self.unloaded.signs, what)

    def force(self, component: Component) -> InternalForce:
        return InternalForce(component, (self.worst.section,))

    def claim(self) -> LineClaim:
        force = Release(self.worst.section, self.extreme.component)
        moving = self.worst.value - self.unloaded.whole.final.value(force)
        return LineClaim(self.force(force.component), self.unloaded.line_of(force), {self.sign: moving})

    @property
    def quantities(self) -> list[InternalForce]:
        """Whose lines its working uses: the force's own, and the shear that goes with a greatest moment."""
        if self.by_resultant or not (self.worst.placing.wheels or self.worst.placing.covered):
            return []
        return [self.force(self.extreme.component), *([self.force("V")] if self.extreme == Extreme("M", True) else [])]

    def steps(self, line_of: Callable[[Response], NamedLine]) -> Iterator[Step]:
        worst, load_path, names, component = (
            self.worst,
            self.unloaded.load_path,
            self.unloaded.whole.names,
            self.extreme.component,
        )
        symbol, section = Name(component, note="max" if self.sign > 0 else "min"), worst.section
        built = None
        if self.by_resultant and isinstance(self.load, Train):
            built = resultant(load_path, self.load, self.unloaded.travel.path[-1].end, worst.value)
        moving = worst.placing.moved is not None and worst.course and not self.is_simple
        stations = list(load_path.points.values())
        subject = subject_of(self.extreme, names) if built else response_subject(self.force(component), names)
        found = CriticalSection(
            component=component,
            which="greatest" if self.sign > 0 else "least",
            cause=worst.cause if not self.is_simple else "middle" if component == "M" else "support",
            wheel=worst.wheel,
            rivals=self._table() if len(self.rivals) > 1 and not self.is_simple else None,
            stationary=peaking(load_path, worst.placing, self.load, Line(Name(component), worst.course), stations)
            if moving and worst.course
            else None,
            subject=subject,
            place=None
            if built or section.joint
            else Place(subject.point, span_of(section.member), load_path.length(section.at)),
            resultant=built,
            fixed=bool(self.unloaded.whole.problem.loads),
        )
        if built:
            yield found
            return
        named_line = line_of(self.force(component))
        placing = self._tidied(worst.placing) if moving else worst_placing(named_line.line, self.load, self.sign)
        step = ExtremeWriter(load_path, named_line, self.load, self.sign).step(placing if moving else None, symbol)
        if not isclose(
            *(self.unloaded.signs.drawn(value) for value in (step.effect.line.number, worst.value)), abs_tol=1e-12
        ):
            raise CheckError("The worst section's own line disagrees with the search of every section.")
        shears = (
            accompanying_shears(load_path, line_of(self.force("V")), self.load, placing)
            if len(self.quantities) > 1
            else ()
        )
        following = self.follower.working(line_of, step.effect.line) if self.follower else None
        yield replace(found, following=following)
        yield replace(step, shears=shears, superseded=bool(following))

    @property
    def first_forces(self) -> list[Response]:
        """Those at the member's first joint, if the moment is derived from their lines."""
        return self.follower.quantities if self.follower else []

    @staticmethod
    def _tidied(placing: Placing) -> Placing:
        wheels = tuple(wheel._replace(distance=tidy(wheel.distance)) for wheel in placing.wheels)
        return replace(placing, wheels=wheels, covered=tuple((tidy(a), tidy(b)) for a, b in placing.covered))

    def _table(self) -> Table:
        system, signs = self.unloaded.load_path.units, self.unloaded.signs
        kept = sorted(self.rivals, key=lambda worst: -self.sign * signs.drawn(worst.value))[:_MOST_RIVALS]
        numeric = all(worst.value.is_constant for worst in kept)
        unit = system.name(dimension_of(self.extreme) or units.FORCE) if numeric else ""
        rows = ((span_of(w.section.member), w.section.at, w.value) for w in self.rivals if w in kept)
        return Table(
            (
                Column(Word("member")),
                Column(Word("at"), system.length if numeric else ""),
                Column(Name(self.extreme.component), unit),
            ),
            tuple(rows),
        )


def accompanying_shears(
    load_path: LoadPath, shear: NamedLine, load: Train | Band, placing: Placing
) -> tuple[Line, ...]:
    """With the load where it is. A wheel at the section gives one value on each side of itself."""
    line, writer = shear.line, ExtremeWriter(load_path, shear, load, 1)
    at_jump = [w for w in placing.wheels if line.at(w.distance, -1) != line.at(w.distance, 1)]
    lines = []
    for side, mark in ((1, "-"), (-1, "+")) if at_jump else ((1, ""),):
        wheels = tuple(wheel._replace(side=side) if wheel in at_jump else wheel for wheel in placing.wheels)
        lines.append(
            replace(writer.effect(replace(placing, wheels=wheels), replace(shear.symbol, mark=mark)).line, boxed=False)
        )
    return tuple(lines)
