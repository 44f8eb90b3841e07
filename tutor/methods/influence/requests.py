"""What a problem with a travelling load asks for, and how the statement puts it."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from msgspec.structs import replace

from tutor import units
from tutor.algebra import Signs
from tutor.log.formula import Line
from tutor.log.shared import Subject
from tutor.log.statement import AskedExtremes, AskedOrdinates, Traffic
from tutor.methods.influence.extremes import kind_of_load
from tutor.methods.influence.plots import train_figure
from tutor.problem.model.problem import Problem
from tutor.problem.model.quantities import Extreme, Governing, InfluenceOrdinate, Quantity, Request
from tutor.problem.model.structure import Structure
from tutor.problem.model.travel import Band, Train, Travel
from tutor.problem.read.quantities import with_a_line
from tutor.units import Units
from tutor.working.displacements.sought import is_worked_downward
from tutor.working.writing.stated import as_stated


def travel_requests(problem: Problem, travel: Travel) -> list[Request]:
    """With a moving load and no `find`: the extremes of each line, and of the moment and shear anywhere."""
    asked = [r for r in problem.requests if isinstance(r.quantity, InfluenceOrdinate | Governing)]
    if problem.find or not travel.moving:
        return asked
    line, usual = problem.line("moving"), []
    for request in travel.lines:
        of = with_a_line(request.quantity, request.text)
        usual += [
            Request(f"{word} {request.text}", request.line, Governing(of, word == "max")) for word in ("max", "min")
        ]
    if travel.beams and not travel.lines and not problem.curve:
        hogs = not is_plain_span(problem.structure, replace(travel, path=travel.girder or travel.path, girder=()))
        extremes = [
            Extreme("M", True),
            *([Extreme("M", False)] if hogs else []),
            Extreme("V", True),
            Extreme("V", False),
        ]
        usual += [
            Request(f"{'max' if e.greatest else 'min'} {e.component}", line, Governing(e, e.greatest)) for e in extremes
        ]
    return list({request.text: request for request in (*usual, *asked)}.values())


def is_plain_span(structure: Structure, travel: Travel) -> bool:
    """On a pin and a roller at the two ends of the path."""
    ends = {travel.path[0].joints[0], travel.path[-1].joints[1]}
    held = {restraint.joint for restraint in structure.restraints if restraint.axis == "y"}
    plain = all(restraint.axis in ("x", "y") for restraint in structure.restraints) and not structure.releases
    covered = len(travel.path) == len(structure.members) and travel.path[0].way > 0 and not travel.girder
    return structure.is_level_beam and plain and covered and held == ends


def traffic(
    travel: Travel, requests: Sequence[Request], subject: Callable[[Quantity], Subject], signs: Signs, system: Units
) -> Traffic:
    """What the question says of the moving load."""
    load, length = travel.moving, system.name(units.LENGTH)
    ordinates: dict[Subject, list[Line]] = defaultdict(list)
    extremes: dict[Subject, list[str]] = defaultdict(list)
    largest: list[Subject] = []
    for request in requests:
        quantity = request.quantity
        if isinstance(quantity, InfluenceOrdinate):
            ordinates[subject(quantity.of)].append(as_stated(quantity.at, length))
        elif isinstance(quantity, Governing):
            of = quantity.of
            flipped = is_worked_downward(of)
            named = Subject(f"anywhere-{of.component}") if isinstance(of, Extreme) else subject(of)
            if request.helper:
                largest.append(named)
            else:
                extremes[named].append("greatest" if quantity.greatest != flipped else "least")
    sizes: list[Line] = []
    if isinstance(load, Band):
        sizes = [as_stated(load.intensity, system.name(units.FORCE_PER_LENGTH))]
        sizes += [as_stated(load.length, length)] if load.length else []
    elif load:
        sizes = [as_stated(size, system.name(units.FORCE)) for size in load.loads]
    lane = load.lane if isinstance(load, Train) else None
    drawn = dict.fromkeys([*(subject(request.quantity) for request in travel.lines), *ordinates])
    return Traffic(
        path=(travel.path[0].joints[0].name, *(stage.joints[1].name for stage in travel.path)),
        deck=tuple(joint.name for joint in travel.deck),
        load=kind_of_load(load),
        sizes=tuple(sizes),
        reversible=isinstance(load, Train) and load.reversible,
        figure=train_figure(load, signs, system) if isinstance(load, Train) and load.spacing else None,
        lines=tuple(drawn),
        ordinates=tuple(AskedOrdinates(of, tuple(dict.fromkeys(places))) for of, places in ordinates.items()),
        extremes=tuple(AskedExtremes(of, tuple(sorted(set(which)))) for of, which in extremes.items()),
        envelopes=travel.has_envelopes,
        fixed=False,
        lane=as_stated(lane.intensity, system.name(units.FORCE_PER_LENGTH)) if lane else None,
        floor_beams=bool(travel.girder),
        largest=tuple(dict.fromkeys(largest)),
    )
