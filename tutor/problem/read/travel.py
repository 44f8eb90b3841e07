"""Reads `influence` and `moving`."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise

from msgspec.structs import replace

from tutor import units
from tutor.algebra import ONE, ZERO, Number
from tutor.errors import Refusal
from tutor.problem.model.structure import Joint, Structure
from tutor.problem.model.travel import Band, Stage, Train, Travel
from tutor.problem.read.layout import Layout, Leg
from tutor.problem.read.quantities import with_a_line
from tutor.problem.read.requests import read_requests
from tutor.problem.read.text.entries import AlreadyReported, Entry

MOST_WHEELS, MOST_ORDINATES = 40, 200
INFLUENCE_KEYS = ("of", "path", "deck", "every")
MOVING_KEYS = ("loads", "force", "spacing", "reversible", "distributed", "length", "path", "deck")


def read_travel(
    influence: Entry | None, moving: Entry | None, layout: Layout, structure: Structure | None
) -> Travel | None:
    """It also tells the layout what the quantities may refer to. With neither key, a beam has its usual path."""
    asked, carried = _fields(influence, INFLUENCE_KEYS), _fields(moving, MOVING_KEYS)
    layout.moving = moving is not None
    keyed, named = influence or moving, asked.get("path") or carried.get("path")
    layout.path = () if keyed or structure is None else _usual_path(structure, layout)
    deck, girder = asked.get("deck") or carried.get("deck"), []
    if keyed:
        with (named or deck or keyed).reading():
            layout.path = _checked_path(named or deck, layout, structure)
    if deck and layout.path:
        with deck.reading():
            girder = [stage for stage in layout.path if stage.beam]
            layout.path = _on_floor_beams(layout.path, deck, layout)
    lines = []
    for request in read_requests(asked.get("of"), layout, structure):
        with asked["of"].reading():
            with_a_line(request.quantity, request.text)
            lines.append(request)
    every = _every(asked.get("every"), layout, layout.path[-1].end if layout.path else ONE)
    load = _moving(moving, carried, layout)
    if not layout.path:
        return None
    first, last = layout.path[0].joints[0], layout.path[-1].joints[1]
    if isinstance(load, Train) and layout.ordering.sign(last.position.x - first.position.x) == -1:
        load = replace(load, loads=load.loads[::-1], spacing=load.spacing[::-1])
    return Travel(layout.path, tuple(lines), every, load, tuple(girder))


def _fields(entry: Entry | None, known: tuple[str, ...]) -> dict[str, Entry]:
    if entry:
        with entry.reading():
            return entry.fields(known) if entry.is_map or "of" not in known else {"of": entry}
    return {}


def _usual_path(structure: Structure, layout: Layout) -> tuple[Stage, ...] | None:
    """The level beams, if they make one line."""
    level = [beam for beam in structure.beams if not beam.chord.y and not structure.in_space]
    ends = Counter(joint for beam in level for joint in (beam.start, beam.end))
    tips = [joint for joint, count in ends.items() if count == 1]
    if len(tips) != 2 or not (way := layout.ordering.sign(tips[1].position.x - tips[0].position.x)):
        return None
    return _stages(tips[::way], layout)


def _checked_path(entry: Entry | None, layout: Layout, structure: Structure | None) -> tuple[Stage, ...]:
    if structure is None:
        raise AlreadyReported
    if structure.in_space:
        raise Refusal("Influence lines and moving loads are for plane structures.", "Remove the key.")
    if entry is None:
        if path := _usual_path(structure, layout):
            return path
        raise Refusal("The load has no path to move along.", "List its joints: `influence: {path: [A, B, C]}`.")
    names = [item.text for item in entry.items()]
    if len(names) == 1 and names[0] not in layout.joints:
        names = [joint.name for joint in layout.ends(names[0])]
    if len(names) < 2:
        raise Refusal("A path needs two joints or more.", "Write it like `path: [A, B, C]`.")
    path = _stages([layout.joint(name) for name in names], layout)
    passed = [path[0].joints[0], *(stage.joints[1] for stage in path)]
    if twice := next((joint for joint in passed if passed.count(joint) > 1), None):
        raise Refusal(f"The path passes {twice.name} twice.", "List its joints once each, in order.")
    return path


def _on_floor_beams(path: tuple[Stage, ...], deck: Entry, layout: Layout) -> tuple[Stage, ...]:
    """The same path, with the load reaching the structure only at the joints of the deck."""
    distances = {joint: at for stage in path for joint, at in zip(stage.joints, (stage.start, stage.end), strict=True)}
    listed = [layout.joint(item.text) for item in deck.items()]
    joints = [joint for joint in distances if joint in listed]
    if len(joints) != len(listed) or not {path[0].joints[0], path[-1].joints[1]} <= {*joints}:
        raise Refusal(
            "`deck` must list joints of the path, once each, and both of its ends.",
            "List the joints that carry a floor beam, in order: `deck: [A, B, C]`.",
        )
    return tuple(Stage(distances[first], distances[last], (first, last)) for first, last in pairwise(joints))


def _stages(joints: Sequence[Joint], layout: Layout) -> tuple[Stage, ...]:
    """A deck rests on the joints that are listed, or on all of a chord that is given by its two ends."""
    stages, start = [], ZERO
    for first, last in pairwise(joints):
        try:
            run = layout.run(f"{first.name}-{last.name}")
        except Refusal:
            raise Refusal(
                f"The path is broken between {first.name} and {last.name}: no member runs from one to the other.",
                "List joints that follow one another along the members.",
            ) from None
        if len(joints) > 2 and not any(leg.member.bends for leg in run.legs):
            stages.append(Stage(start, start + run.length, (first, last)))
        else:
            stages += [_stage(leg, start) for leg in run.legs]
        start += run.length
    return tuple(stages)


def _stage(leg: Leg, start: Number) -> Stage:
    member = leg.member
    joints = (member.start, member.end) if leg.forward else (member.end, member.start)
    beam, way = member if member.bends else None, 1 if leg.forward else -1
    return Stage(start + leg.offset, start + leg.end, joints, beam, leg.local(leg.offset), way)


def _every(entry: Entry | None, layout: Layout, length: Number) -> Number | None:
    if entry:
        with entry.reading():
            step = layout.values.read(entry, units.LENGTH, positive=True).number
            if layout.ordering.sign(step * MOST_ORDINATES - length) == -1:
                raise Refusal(f"`every` gives more than the limit of {MOST_ORDINATES} ordinates.", "Make it larger.")
            return step
    return None


def _moving(entry: Entry | None, fields: Mapping[str, Entry], layout: Layout) -> Train | Band | None:
    if entry is None or not (fields or entry.is_empty):
        return None
    with entry.reading():
        wheels = [key for key in ("loads", "force") if key in fields]
        if len(wheels) > 1 or not (wheels or "distributed" in fields):
            raise Refusal(
                "`moving` needs `loads`, `distributed` or both.",
                "Write `{loads: [8, 15], spacing: [2]}` or `{distributed: 40, length: 5}`.",
            )
        for key, needed, present in (("spacing", "loads", wheels), ("length", "distributed", "distributed" in fields)):
            if key in fields and not present:
                raise fields[key].refusal(f"A moving load without `{needed}` has no `{key}`.", "Remove it.")
        band = None
        if "distributed" in fields:
            intensity = layout.values.read(fields["distributed"], units.FORCE_PER_LENGTH, positive=True).number
            band = Band(intensity, _lengths([fields["length"]], layout)[0] if "length" in fields else None)
        if wheels and band and band.length:
            raise fields["length"].refusal(
                "A lane load that goes with wheels covers whichever parts do most harm, so it has no `length`.",
                "Remove `length`, or solve the two loads as separate problems.",
            )
        return replace(_train(fields[wheels[0]], fields, layout), lane=band) if wheels else band
    return None


def _lengths(entries: Sequence[Entry], layout: Layout) -> tuple[Number, ...]:
    lengths = tuple(layout.values.read(entry, units.LENGTH, positive=True).number for entry in entries)
    for length in lengths:
        layout.ordering.require_not_negative(length)
    return lengths


def _train(sizes: Entry, fields: Mapping[str, Entry], layout: Layout) -> Train:
    if not 1 <= len(sizes.items()) <= MOST_WHEELS:
        raise sizes.refusal(
            f"There are {len(sizes.items())} moving loads.", f"Give from 1 to the limit of {MOST_WHEELS}."
        )
    loads = tuple(layout.values.read(item, units.FORCE, positive=True).number for item in sizes.items())
    gaps = fields.get("spacing")
    spacing = _lengths(gaps.items() if gaps else [], layout)
    if gaps and not gaps.is_list and len(loads) > 1:
        spacing *= len(loads) - 1
    if len(spacing) != len(loads) - 1:
        raise (gaps or sizes).refusal(
            f"`spacing` lists {len(spacing)}, but there are {len(loads) - 1} gaps between the {len(loads)} loads.",
            "Give the distance from each load to the next.",
        )
    reversible = "reversible" in fields and fields["reversible"].is_true
    return Train(loads, spacing, reversible and (loads, spacing) != (loads[::-1], spacing[::-1]))
