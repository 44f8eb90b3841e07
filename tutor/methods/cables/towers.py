"""The tower at a cable's end A, and its backstay."""

from cmath import rect

from msgspec.structs import replace

from tutor import units
from tutor.algebra import PI
from tutor.algebra.functions import cosine, sine, tidy
from tutor.log.drawing import Arrow, Chain, Drawing, JointMark, MemberMark, SupportMark
from tutor.log.formula import Line, Name, Product, Ratio, Sum, plus, root_of_squares
from tutor.mechanics.curves.cables import CableSolution
from tutor.methods.cables.steps import CableTower
from tutor.problem.model.curves import Tower
from tutor.working.curves.statement import symbol_of
from tutor.working.writing.names import Names
from tutor.working.writing.sums import signed_product

_DRAWN_HEIGHT = 0.24  # of the span
_FLATTEST, _STEEPEST = 0.45, 1.2  # radians


def tower_step(tower: Tower, solution: CableSolution, names: Names) -> CableTower:
    """The step that finds the forces on a tower."""
    pull, lift, force = solution.pull, solution.state.at_a.lift, names.unit(units.FORCE)
    tension = solution.tension(lift)
    ratios = [tidy(value) if pull.is_constant else value for value in (cosine(tower.backstay), sine(tower.backstay))]
    stay = tension if tower.top == "pulley" else pull / ratios[0]
    named, across, down = symbol_of("backstay"), Name("cos(beta)"), Name("sin(beta)")
    sideways, downward = pull - stay * ratios[0], lift + stay * ratios[1]
    lines = {
        "tension": Line(
            Name("T", ("A",)), tension, (root_of_squares(pull, lift * names.signs.drawn_sign(lift)),), unit=force
        ),
        "backstay": Line(named, stay, (Ratio(pull, ratios[0]),), Ratio(Name("H"), across), force, boxed=True),
        "tower_x": Line(
            symbol_of("tower_x"),
            sideways,
            (plus((pull, signed_product((stay, ratios[0]), -1))),),
            Sum((Name("H"), Product((named, across), negative=True))),
            force,
            names.sense("right", sideways),
            True,
        ),
        "tower_y": Line(
            symbol_of("tower_y"),
            downward,
            (plus((lift, Product((stay, ratios[1])))),),
            Sum((Name("A", ("y",)), Product((named, down)))),
            force,
            names.sense("down", downward),
            True,
        ),
    }
    if tower.top == "pulley":
        lines["backstay"] = replace(lines["backstay"], working=(), formula=None)
    if tower.height:
        moment = sideways * tower.height
        working = (Product((sideways, tower.height)),) if moment else ()
        lines["tower_M"] = Line(
            symbol_of("tower_M"),
            moment,
            working,
            None,
            names.unit(units.MOMENT),
            names.sense("clockwise", moment),
            True,
        )
    return CableTower(
        tower.top,
        _figure(tower, complex(names.signs.drawn(pull), -names.signs.drawn(lift)), names.unit(units.LENGTH)),
        lines,
    )


def with_the_tower(cable: Drawing, tower: Tower, span: float, length: str) -> Drawing:
    """The tower and its backstay take the place of the support at A. They are not to scale."""
    top = cable.supports[0].at
    base = top - 1j * _DRAWN_HEIGHT * span
    way = -rect(1, min(max(float(tower.backstay), _FLATTEST), _STEEPEST))
    anchor = top + way * (base - top).imag / way.imag
    height = (Line(None, tower.height, unit=length),) if tower.height else ()
    slope = (Line(Name("beta"), tower.backstay * 180 / PI, unit="deg"),)
    members = (MemberMark(top, base, "beam", notes=height), MemberMark(top, anchor, "bar", notes=slope))
    # On the left, the levels would seem to measure the tower.
    chains = tuple(replace(chain, on_the_right=chain.axis == "y") for chain in cable.chains)
    supports = (
        SupportMark(base, "fixed"),
        SupportMark(anchor, "pin"),
        *cable.supports[1:],
        SupportMark(top, tower.top),
    )
    levels = (at for chain in chains if chain.axis == "y" for at in chain.stations if at.real < span)
    guides = (*cable.guides, *((at, complex(span, at.imag)) for at in levels))
    cable = replace(cable, members=(*cable.members, *members), frame=(*cable.frame, base, anchor))
    return replace(cable, supports=supports, chains=chains, guides=guides)


def _figure(tower: Tower, toward_the_span: complex, length: str) -> Drawing:
    top, ways = 2.2j, (toward_the_span / abs(toward_the_span), -rect(1, float(tower.backstay)))
    arrows = [
        Arrow(top + way, name, "load", way)
        for way, name in zip(ways, (Name("T", ("A",)), symbol_of("backstay")), strict=True)
    ]
    return Drawing(
        joints=(JointMark("A", top, pinned=True),),
        members=(MemberMark(0j, top, "beam"), *(MemberMark(top, top + way, "cable") for way in ways)),
        supports=(SupportMark(0j, "fixed"), SupportMark(top, tower.top)),
        arrows=(arrows[0], replace(arrows[1], angle=Line(Name("beta"), tower.backstay * 180 / PI, unit="deg"))),
        chains=(Chain("y", (0j, top), (Line(None, tower.height, unit=length),)),) if tower.height else (),
    )
