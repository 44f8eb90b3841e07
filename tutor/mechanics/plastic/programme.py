"""The lower-bound theorem as a linear programme, in floats: the greatest load factor that keeps |M| ≤ Mp.

The unknowns are the load factor and the redundants. Each section that is watched is a constraint, and the dual value
of that constraint is the rotation of its hinge. Under a distributed load, the peak of each trial becomes a further one.
"""

from collections.abc import Sequence
from math import inf
from typing import Any, NamedTuple

import highspy

from tutor.algebra.rough import combined, turning_points, value_at
from tutor.errors import CheckError
from tutor.mechanics.core.primary import Primary
from tutor.mechanics.core.state import Portion, State
from tutor.mechanics.plastic.sites import plastic_moment
from tutor.problem.model.structure import Release, Section

_TOLERANCE = 1e-10
_MOST_TRIALS = 300


class Within(NamedTuple):
    """A section under a distributed load, `at` a distance from its member's first joint."""

    portion: Portion
    at: float


class Programme:
    def __init__(
        self,
        primary: Primary,
        loaded: State,
        sections: Sequence[Section],
        portions: Sequence[Portion],
        slack: float = 0.0,
    ) -> None:
        """|M| may pass Mp by the share `slack`."""
        self._states, self._drawn, self._limit = [loaded, *primary.unit_cases], loaded.loading.signs.drawn, 1 + slack
        self._curves = {p: [state.along(p, "M").drawn(self._drawn) for state in self._states] for p in portions}
        self.places: list[Section | Within] = [*sections]
        for portion in portions:
            low, high = map(self._drawn, portion.limits)
            self.places += [Within(portion, low + (high - low) * share) for share in (0.25, 0.5, 0.75)]
        rows = [self._shares(place) for place in self.places]
        self._scales = [max(map(abs, column)) or 1.0 for column in zip(*rows, strict=True)] or [1.0] * len(self._states)
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        options: dict[str, Any] = {"output_flag": False, "threads": 1, "presolve": "off"}
        for option, value in (
            options | {f"{side}_feasibility_tolerance": _TOLERANCE for side in ("primal", "dual")}
        ).items():
            self._highs.setOptionValue(option, value)
        for _ in self._states:
            self._highs.addVar(-inf, inf)
        for row in rows:
            self._constrain(row, -self._limit, self._limit)

    def _moments(self, place: Section | Within) -> list[float]:
        """Under the loads, and under each unit redundant."""
        if isinstance(place, Section):
            return [self._drawn(state.value(Release(place, "M"))) for state in self._states]
        return [value_at(curve, place.at) for curve in self._curves[place.portion]]

    def _shares(self, place: Section | Within) -> list[float]:
        beam = place.member if isinstance(place, Section) else place.portion.member
        return [moment / self._drawn(plastic_moment(beam)) for moment in self._moments(place)]

    def _constrain(self, row: Sequence[float], low: float, high: float) -> None:
        scaled = [entry / scale for entry, scale in zip(row, self._scales, strict=True)]
        self._highs.addRow(low, high, len(scaled), list(range(len(scaled))), scaled)

    def _greatest(self, objective: Sequence[float]) -> float:
        costs = [entry / scale for entry, scale in zip(objective, self._scales, strict=True)]
        size = max(map(abs, costs)) or 1.0
        for column, cost in enumerate(costs):
            self._highs.changeColCost(column, -cost / size)
        for _ in range(_MOST_TRIALS):
            self._highs.run()
            if (status := self._highs.getModelStatus()) == highspy.HighsModelStatus.kUnbounded:
                return inf
            if status != highspy.HighsModelStatus.kOptimal:
                break
            values = [
                value / scale for value, scale in zip(self._highs.getSolution().col_value, self._scales, strict=True)
            ]
            if not self._watch_the_peaks(values):
                return float(sum(entry * value for entry, value in zip(objective, values, strict=True)))
        raise CheckError("The linear programme for the collapse load has no solution.")

    def _watch_the_peaks(self, values: Sequence[float]) -> bool:
        """Adds each that is above Mp. False if none is."""
        before = len(self.places)
        for portion, curves in self._curves.items():
            moment, Mp = combined(zip(values, curves, strict=True)), self._drawn(plastic_moment(portion.member))
            for x in turning_points(moment, *map(self._drawn, portion.limits)):
                if abs(value_at(moment, x)) > Mp * (self._limit + 10 * _TOLERANCE):
                    self.places.append(Within(portion, x))
                    self._constrain(self._shares(self.places[-1]), -self._limit, self._limit)
        return len(self.places) > before

    def load_factor(self) -> float:
        """The greatest. It is infinite if the loads can be carried without bending what is watched."""
        return self._greatest([1.0] + [0.0] * (len(self._states) - 1))

    def hinges(self) -> dict[Section | Within, float]:
        """After `load_factor`: the places that limit it, each with its share of the internal work."""
        work = [abs(dual) for dual in self._highs.getSolution().row_dual]
        return {place: share for place, share in zip(self.places, work, strict=True) if share > 1e-9 * max(work)}

    def fix_the_load_factor(self, factor: float) -> None:
        self._highs.changeColBounds(0, factor * self._scales[0], factor * self._scales[0])

    def fix(self, section: Section, moment: float, Mp: float) -> None:
        """The moment at a section, to within the slack."""
        give = self._limit - 1
        self._constrain([each / Mp for each in self._moments(section)], moment / Mp - give, moment / Mp + give)

    def range_of(self, section: Section) -> tuple[float, float]:
        """The least and the greatest moment that the section can have."""
        moments = self._moments(section)
        return -self._greatest([-moment for moment in moments]), self._greatest(moments)
