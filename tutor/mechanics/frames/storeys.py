"""A regular frame: upright columns and level beams, in storeys, under horizontal loads at its joints."""

from itertools import pairwise
from typing import NamedTuple

from tutor.algebra import Number
from tutor.errors import Inapplicable
from tutor.mechanics.core.loading import Loading
from tutor.problem.model.loads import Force
from tutor.problem.model.structure import Joint, Member, Structure


class Column(NamedTuple):
    member: Member
    foot: Joint
    top: Joint


class Girder(NamedTuple):
    member: Member
    left: Joint
    right: Joint


class Storey(NamedTuple):
    """From left to right. The `girders` are those over it, and its columns' hinges are `depth` below them."""

    columns: tuple[Column, ...]
    girders: tuple[Girder, ...]
    depth: Number
    is_pinned: bool

    @property
    def level(self) -> Number:
        return self.columns[0].top.position.y


def storeys_of(structure: Structure, loading: Loading) -> list[Storey]:
    """From the top down. Raises Inapplicable unless the frame is regular."""
    signs = loading.signs
    if structure.bars or structure.releases or structure.hinge_springs:
        raise Inapplicable("it is for a frame with rigid joints, and no bars or hinges")
    if sloping := next((member for member in structure.members if all(member.chord)), None):
        raise Inapplicable(f"it is for upright columns and level beams, and {sloping.name} slopes")
    if loading.on_member or not all(isinstance(load, Force) and not load.direction.y for load in loading.loads):
        raise Inapplicable("it is for horizontal loads at the joints")
    levels = signs.in_order(joint.position.y for joint in structure.joints)
    floors = [
        sorted((j for j in structure.joints if j.position.y == y), key=lambda j: signs.drawn(j.position.x))
        for y in levels
    ]
    is_pinned = _has_pinned_feet(structure, floors[0])
    storeys = []
    for below, floor in pairwise(floors):
        columns = tuple(_column(structure, joint, below) for joint in floor)
        girders = tuple(Girder(_between(structure, *ends), *ends) for ends in pairwise(floor))
        feet = [below.index(column.foot) for column in columns]
        if len(columns) < 2 or feet != list(range(feet[0], feet[0] + len(feet))):
            raise Inapplicable(f"the storey under {floor[0].name} is not made of whole bays")
        on_pins, height = is_pinned and below is floors[0], columns[0].member.length
        storeys.append(Storey(columns, girders, height if on_pins else height / 2, on_pins))
    if sum(len(each.columns) + len(each.girders) for each in storeys) != len(structure.members):
        raise Inapplicable("it is for a frame of whole bays and storeys")
    return storeys[::-1]


def _has_pinned_feet(structure: Structure, feet: list[Joint]) -> bool:
    held = {
        joint: sorted(r.axis for r in found if r.stiffness is None)
        for joint, found in structure.restraints_at.items()
        if found
    }
    kinds = {"".join(axes) for axes in held.values()}
    if (
        list(held.keys() ^ set(feet))
        or kinds not in ({"mxy"}, {"xy"})
        or any(r.stiffness for r in structure.restraints)
    ):
        raise Inapplicable("its feet must be at one level, and be all fixed or all pinned")
    return kinds == {"xy"}


def _column(structure: Structure, top: Joint, below: list[Joint]) -> Column:
    foot = next((joint for joint in below if joint.position.x == top.position.x), None)
    if foot is None:
        raise Inapplicable(f"there is no column from {top.name} to the floor below")
    return Column(_between(structure, foot, top), foot, top)


def _between(structure: Structure, one: Joint, other: Joint) -> Member:
    for member in structure.members_at[one]:
        if member.other_end(one) is other:
            return member
    raise Inapplicable(f"it is for a frame of whole bays and storeys, but no member joins {one.name} to {other.name}")
