"""How a quantity that is asked for is named and spoken of."""

from msgspec.structs import replace

from tutor.log.formula import Name, minus, plus
from tutor.log.shared import Subject
from tutor.problem.model import quantities as asked
from tutor.problem.model.structure import Point, Release
from tutor.working.writing.names import Names, span_of


def subject_of(quantity: asked.Quantity, names: Names) -> Subject:
    """A quantity that is asked for, as a sentence speaks of it."""
    match quantity:
        case asked.Reaction(joint, axis):
            what = {"m": "fixing", "resultant": "resultant"}.get(axis, "reaction")
            return Subject(what, names.reaction(joint, axis), joint.name)
        case asked.InternalForce(component, sections, _, True) if sections[0].member.bends:
            span = span_of(sections[0].member)
            return Subject(f"constant-{component}", Name(component, span.points), member=span)
        case asked.InternalForce(component, sections):
            return names.subject(Release(sections[0], component))
        case asked.Displacement(place, axis, None):
            point = names.point(place)
            index: tuple[str, ...] = (point,)
            member = None
            if isinstance(place, Point) and place.joint and (names.structure.releases or names.structure.hinge_springs):
                index, member = (point, place.member.other_end(place.joint).name), place.member
            symbol = Name("theta", index) if axis == "m" else Name("Delta", (*index, axis))
            return Subject(f"move-{axis}", symbol, point, span_of(member) if member else None)
        case asked.Displacement(place, axis, base) if base:
            first, second = (subject_of(asked.Displacement(each, axis), names) for each in (place, base))
            assert first.symbol is not None and second.symbol is not None
            return replace(first, what=f"relative-{axis}", symbol=plus((first.symbol, minus(second.symbol))), of=second)
        case asked.ExtremeDisplacement(axis, greatest):
            way = {"x": ("left", "right"), "y": ("down", "up")}[axis][greatest]
            return Subject(f"farthest-{way}", Name("u" if axis == "x" else "y", note=way))
        case asked.Largest(greatest):
            return largest_subject(subject_of(getattr(greatest, "of", greatest), names))
        case asked.Extreme(component, greatest):
            note = "max" if greatest else "min"
            return Subject(f"{note}-{component}", Name(component, note=note))
        case asked.AtEnd(name, member, joint):
            index = (joint.name, member.other_end(joint).name)
            symbol = Name("DF", index) if name == "DF" else Name("M", index, mark="fixed" if name == "FEM" else "")
            return Subject(f"joint-{name}", symbol)
        case asked.StiffnessEntry(row, column):
            letters = {"x": "u", "y": "v", "m": "theta"}
            index = tuple(f"{letters[each.axis]}_{names.point(each.place)}" for each in (row, column))
            return Subject("joint-K", Name("K", index))
        case asked.LoadFactor():
            return Subject("collapse", Name("lambda", ("c",)))
        case asked.StrainEnergy():
            return Subject("energy", Name("U"))
        case asked.Count(asked.VERTICAL_COUNT):
            return Subject("vertical")
        case asked.Count(name):
            return Subject("mechanisms" if name == "mechanisms" else "kinematic" if "k" in name else "static")
    return Subject("coefficients")


def largest_subject(greatest: Subject) -> Subject:
    """`max abs(...)`, from the subject of `max ...`."""
    assert isinstance(greatest.symbol, Name)
    kind, _, which = greatest.what.partition("-")
    of = Subject(f"anywhere-{which}") if kind in ("max", "farthest") else greatest
    return Subject("largest", replace(greatest.symbol, note="max", mark="size"), of=of)
