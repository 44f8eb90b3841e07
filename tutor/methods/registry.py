"""The methods and routes that a file can name. Nothing else knows one by its name.

`three-moment` is the class `METHOD` of `tutor/methods/three_moment/method.py`, and `moment-area` is the class `ROUTE`
of `tutor/methods/moment_area/route.py`. Each is imported when it is first needed, so that tutor starts quickly.
"""

from functools import cache
from importlib import import_module
from typing import cast

from tutor.problem.read.reader import Vocabulary
from tutor.working.displacements.route import Route
from tutor.working.method import Method
from tutor.working.primary.structure import PrimaryStructure
from tutor.working.trusses.form import truss_form

# Each name, with any others that it goes by.
METHODS: dict[str, tuple[str, ...]] = {
    "force": ("flexibility", "consistent-deformation"),
    "least-work": ("castigliano",),
    "three-moment": ("clapeyron",),
    "slope-deflection": (),
    "moment-distribution": ("hardy-cross",),
    "stiffness": ("direct-stiffness",),
    "plastic": ("mechanisms",),
    "hinge-by-hinge": (),
    "portal": (),
    "cantilever": (),
    "differential-equation": (),
    "castigliano-first": (),
    "muller-breslau": ("müller-breslau", "mueller-breslau"),
    "virtual-displacements": (),
    "statics": (),
    "joints": (),
    "lami": (),
    "sections": (),
    "tension-coefficients": (),
    "substitute-member": (),
}
# The first is taken if the file names none.
ROUTES: dict[str, tuple[str, ...]] = {
    "unit-load": ("virtual-work",),
    "diagrams": (),
    "tables": (),
    "conjugate-beam": (),
    "moment-area": (),
    "double-integration": ("macaulay",),
    "castigliano": (),
    "real-work": (),
}
VOCABULARY = Vocabulary(METHODS, ROUTES)
USUAL_ROUTE = next(iter(ROUTES))
FOR_REDUNDANTS = "force"  # unless the file names another


@cache
def method(name: str) -> Method:
    """The method of this name."""
    return cast(Method, import_module(f"tutor.methods.{name.replace('-', '_')}.method").METHOD(name))


@cache
def route(name: str) -> Route:
    """The route of this name."""
    return cast(Route, import_module(f"tutor.methods.{name.replace('-', '_')}.route").ROUTE(name))


def usual_method(primary: PrimaryStructure) -> Method:
    """What a teacher would take for this structure."""
    if primary.degree:
        return method(FOR_REDUNDANTS)
    if primary.structure.beams:
        return method("statics")
    preferred = ["joints", "substitute-member", "tension-coefficients"]
    if truss_form(primary.structure).form == "complex":
        preferred = ["substitute-member", "joints", "tension-coefficients"]
    return next(each for each in map(method, preferred) if not each.obstacle(primary))
