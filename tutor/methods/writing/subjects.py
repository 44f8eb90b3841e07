"""How a quantity that is asked for is named and spoken of."""

from tutor.log.formula import Name
from tutor.log.steps import Subject
from tutor.methods.writing.names import Names, span_of
from tutor.problem import quantities as asked
from tutor.problem.structure import Point, Release


def subject_of(quantity: asked.Quantity, names: Names) -> Subject:
    match quantity:
        case asked.Reaction(joint, axis):
            what = {"m": "fixing", "resultant": "resultant"}.get(axis, "reaction")
            return Subject(what, names.reaction(joint, axis), joint.name)
        case asked.InternalForce(component, sections, _, True) if sections[0].member.bends:
            span = span_of(sections[0].member)
            return Subject(f"constant-{component}", Name(component, span.points), member=span)
        case asked.InternalForce(component, sections):
            return names.subject(Release(sections[0], component))
        case asked.Displacement(place, axis):
            point = names.point(place)
            index: tuple[str, ...] = (point,)
            member = None
            if isinstance(place, Point) and place.joint and names.structure.releases:
                index, member = (point, place.member.other_end(place.joint).name), place.member
            symbol = Name("theta", index) if axis == "m" else Name("Delta", (*index, axis))
            return Subject(f"move-{axis}", symbol, point, span_of(member) if member else None)
        case asked.Extreme(component, greatest):
            note = "max" if greatest else "min"
            return Subject(f"{note}-{component}", Name(component, note=note))
        case asked.StrainEnergy():
            return Subject("energy", Name("U"))
        case asked.Count(name):
            return Subject("mechanisms" if name == "mechanisms" else "kinematic" if "k" in name else "static")
    return Subject("coefficients")
