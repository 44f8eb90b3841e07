"""The figures at collapse: the plot of load against displacement, and the moments."""

from collections.abc import Sequence
from itertools import pairwise
from math import inf

from tutor import units
from tutor.algebra import Number, Signs, total
from tutor.algebra.forms import combined
from tutor.log.drawing import Drawing, MemberMark, Panel, Tag
from tutor.log.formula import Line, Name
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.state import State
from tutor.mechanics.plastic.stages import History
from tutor.problem.model.loads import scaled
from tutor.working.drawings.plots import diagram, diagram_outline
from tutor.working.drawings.sketches import Sketches
from tutor.working.primary.structure import PrimaryStructure

_WIDTH, _HEIGHT = 10.0, 5.5
_BEYOND = 1.3  # the axis of displacement, as a multiple of the greatest
_LEAST_GAPS = 0.2 + 0.09j  # between the values that are written along each axis, as shares of its length


def history_plot(
    points: Sequence[tuple[Number, Number]], displacement: Line, hinges: Sequence[Name], signs: Signs
) -> Drawing:
    """`points` are the displacement and the load factor as each of the `hinges` forms. The line then runs level."""
    sizes = [complex(signs.drawn(moved), signs.drawn(factor)) for moved, factor in points]
    reach = max((size.real for size in sizes), key=abs) or 1.0
    places = [complex(size.real / reach * _WIDTH / _BEYOND, size.imag / sizes[-1].imag * _HEIGHT) for size in sizes]
    right, top = complex(_WIDTH), _HEIGHT * 1.15j
    members = [MemberMark(0j, right, "cable"), MemberMark(0j, top, "cable")]
    members += [MemberMark(a, b, "beam") for a, b in pairwise([0j, *places, right + places[-1].imag * 1j])]
    tags = [
        Tag(right, displacement.symbol if isinstance(displacement.symbol, Name) else None, 1),
        Tag(top, Name("lambda"), 1j),
    ]
    guides, right_of, above = [], inf, inf
    for place, (moved, factor), hinge in reversed(list(zip(places, points, hinges, strict=True))):
        across, up = complex(place.real), place.imag * 1j
        tags.append(Tag(place, hinge, -1 + 1j, dot=True))
        if abs(right_of - place.real) > _LEAST_GAPS.real * _WIDTH:
            guides.append((across, place))
            tags.append(Tag(across, Line(None, moved), -1j))
            right_of = place.real
        if above - place.imag > _LEAST_GAPS.imag * _HEIGHT:
            guides.append((up, place))
            tags.append(Tag(up, Line(None, factor), -1))
            above = place.imag
    return Drawing((), tuple(members), guides=tuple(guides), tags=tuple(tags), frame=(0j, right + top))


def moments_at_collapse(primary: PrimaryStructure, history: History) -> Panel:
    """What all the stages add up to."""
    names, sketches = primary.names, Sketches(primary.names)
    factor = total(stage.increment for stage in history.stages)
    loading = Loading((scaled(load, factor) for load in primary.problem.loads), primary.signs)
    unknowns = combined((stage.increment, stage.rates.unknowns) for stage in history.stages)
    outline = sketches.with_points(diagram_outline(sketches.outline()), names.points)
    drawing = diagram(outline, names, primary.portions.all, State(primary.equilibrium, unknowns, loading), "M")
    return Panel(drawing, "final-M", Name("M"), names.unit(units.MOMENT))
