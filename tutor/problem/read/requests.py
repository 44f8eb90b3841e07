"""Reads `find`, `redundants` and `expect`."""

import re

from tutor import units
from tutor.errors import Refusal
from tutor.problem.model.quantities import (
    Displacement,
    Expectation,
    InternalForce,
    Largest,
    Reaction,
    Request,
    dimension_of,
)
from tutor.problem.model.structure import Joint, Member, Structure
from tutor.problem.read.layout import Layout
from tutor.problem.read.quantities import read_quantity
from tutor.problem.read.text.entries import AlreadyReported, Entry, quoted

_EXACT, _ROUGH = 1e-5, 1e-2


def _request(entry: Entry, layout: Layout, structure: Structure | None) -> Request:
    request = read_quantity(entry, layout)
    quantity = request.quantity.greatest if isinstance(request.quantity, Largest) else request.quantity
    quantity = getattr(quantity, "of", quantity)
    if structure and isinstance(quantity, Reaction):
        joint = quantity.joint
        if not structure.restraints_at[joint]:
            supported = ", ".join(j.name for j in structure.joints if structure.restraints_at[j]) or "no joint"
            raise Refusal(f"{request.text}: there is no support at {joint.name}.", f"The supports are at {supported}.")
        if quantity.axis == "n" and joint not in structure.roller_normals:
            raise Refusal(f"{request.text}: the support at {joint.name} is not a roller.", "Use Rx, Ry or R.")
    if structure and isinstance(quantity, Displacement):
        for joint in (place for place in quantity.places if isinstance(place, Joint)):
            _check_one_displacement(request, joint, quantity.axis, structure)
    return request


def _check_one_displacement(request: Request, joint: Joint, axis: str, structure: Structure) -> None:
    """At a hinge or a slider the members' ends move differently, and the joint alone names neither."""
    beams = structure.beams_at(joint)
    if axis == "m" and not beams:
        raise Refusal(f"{request.text}: {joint.name} is a pin between bars, with no rotation.", "Ask for dx or dy.")

    def parts(member: Member) -> bool:
        if axis == "m":
            return structure.is_released(member, joint, "M") or structure.has_hinge_spring(joint)
        along, across = (member.along.x, member.along.y) if axis == "x" else (member.along.y, member.along.x)
        slides = structure.is_released(member, joint, "N") and along
        return bool(slides or (structure.is_released(member, joint, "V") and across))

    loose = [member for member in beams if parts(member)]
    if loose and len(beams) - len(loose) < 2:
        name = request.text.partition("(")[0].strip()
        raise Refusal(
            f"{request.text} is not one value: the ends that meet at {joint.name} are free to move differently.",
            f"Write {' or '.join(f'{name}({member.name}@{joint.name})' for member in beams)}.",
        )


def read_requests(entry: Entry | None, layout: Layout, structure: Structure | None) -> tuple[Request, ...]:
    """The quantities under `find`."""
    requests = []
    items = entry.items() if entry else []
    if entry and items == [entry] and not entry.is_map:  # a list typed without its brackets
        items = [entry.with_text(text) for text in re.split(r"(?<=\)), *|, +", entry.text)]
    for item in items:
        with item.reading():
            requests.append(_request(item, layout, structure))
    return tuple(requests)


def read_redundants(entry: Entry, layout: Layout, structure: Structure | None) -> tuple[Request, ...]:
    """The forces under `redundants`."""
    requests = read_requests(entry, layout, structure)
    for request in requests:
        quantity = request.quantity
        if not isinstance(quantity, Reaction | InternalForce) or getattr(quantity, "axis", "") == "resultant":
            cause = f"{quoted(request.text)} cannot be a redundant."
            entry.report(cause, "Name a component of a reaction, a bar force, or N, V or M at a section.")
    return requests


def read_expectations(
    entry: Entry | None, layout: Layout, structure: Structure | None, redundants: tuple[Request, ...] | None
) -> tuple[Expectation, ...]:
    """The values under `expect`."""
    expectations = []
    if entry:
        with entry.reading():
            for key, field in entry.pairs():
                with key.reading():
                    request = _request(key, layout, structure)
                    value = layout.values.parse(field.text.removeprefix("~"))
                    dimension = dimension_of(
                        request.quantity, [dimension_of(r.quantity) or units.FORCE for r in redundants or ()]
                    )
                    if None not in (value.dimension, dimension) and value.dimension != dimension:
                        wanted = layout.values.units.name(dimension or units.PURE) or "rad"
                        raise Refusal(
                            f"{request.text} is expected in {value.written.unit}.", f"Use a unit like {wanted}."
                        )
                    tolerance = _ROUGH if "~" in field.text else _EXACT
                    expectations.append(Expectation(request, value.number, tolerance, value.dimension))
    return tuple(expectations)


def read_one_request(entry: Entry, layout: Layout, structure: Structure | None) -> Request:
    """A quantity that stands alone."""
    for request in read_requests(entry, layout, structure):
        return request
    raise AlreadyReported
