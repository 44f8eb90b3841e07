"""A fault is put into the core, in one place after another, and the second solver must stop the solution."""

import pytest
from msgspec.structs import replace

import tutor
from tutor.algebra import Number
from tutor.mechanics.core import virtual_work
from tutor.mechanics.curves import arches
from tutor.mechanics.moving import placing
from tutor.methods.extreme_deflection import finder
from tutor.methods.influence import extremes, lines
from tutor.working.displacements import energy, sought
from tutor.working.results import readings

TWO_SPANS = "structure: beam\njoints: {A: 0, B: 6, C: 10}\nsupports: {A: pin, B: roller, C: roller}\n"
LOADED = TWO_SPANS + "loads: [{distributed: 10, on: AB}]\n"
SYMBOLIC = LOADED.replace("6, C: 10", "a, C: a + b").replace("distributed: 10", "distributed: w")
SIMPLE = "structure: beam\njoints: {A: 0, B: 6}\nsupports: {A: pin, B: roller}\nloads: [{force: 9, on: AB, at: 2}]\n"
PROPPED = "structure: beam\njoints: {A: 0, B: 6}\nsupports: {A: fixed, B: roller}\n"
UNIFORM = "loads: [{distributed: 4, on: AB}]\n"
HEATED = PROPPED + "section: {EI: 900, alpha: 1e-5, depth: 0.4}\nloads: [{temperature: {top: 0, bottom: 20}, on: AB}]"
TRUSS = """
structure: truss
joints: {A: [0, 0], B: [0, 3], C: [4, 3], D: [4, 0]}
members: [AB, BC, CD, AC, BD]
supports: {A: pin, D: pin}
loads: [{force: 20, at: B, direction: right}]
"""
ARCH = "structure: arch\narch: {shape: parabolic, span: 20, rise: 4, hinges: 2}\nloads: [{force: 10, at: 5}]"
TRUCK = TWO_SPANS + "moving: {loads: [10, 30], spacing: [2]}\nfind: [max M(AB@3)]"


def changed(owner, name, change):
    """The function's result goes through `change`, which also sees its arguments."""

    def corrupt(monkeypatch):
        true = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *args, **keys: change(true(*args, **keys), *args))

    return corrupt


def terms_of(kind, factor):
    """Every term of virtual work of one kind, wherever it is used."""

    def corrupt(monkeypatch):
        def term(of_kind, place, factors, amount, *rest):
            return Term(of_kind, place, factors, amount * factor if of_kind == kind else amount, *rest)

        Term = virtual_work.Term
        monkeypatch.setattr(virtual_work, "Term", term)

    return corrupt


def stiffer(name):
    return changed(virtual_work, "rigidity_of", lambda EI, member, _: EI * 2 if name in (member.name, "all") else EI)


FAULTS = {
    "one rigidity": (LOADED, stiffer("BC")),
    "one rigidity, in symbols": (SYMBOLIC, stiffer("BC")),
    "every rigidity, which changes f but no force": (LOADED, stiffer("all")),
    "one bar's rigidity": (TRUSS, stiffer("AC")),
    "a determinate beam's rigidity": (SIMPLE + "find: [dy(AB@3)]", stiffer("all")),
    "a spring support": (
        PROPPED.replace("roller", "{ky: 90}") + "section: {EI: 900}\n" + UNIFORM,
        terms_of("spring", 2),
    ),
    "a spring between members": (
        LOADED.replace("A: pin, B: roller", "A: fixed") + "section: {EI: 900}\nhinges: {B: {kr: 400}}",
        terms_of("spring", 2),
    ),
    "the sign of a settlement": (
        TWO_SPANS + "section: {EI: 900}\nloads: [{settlement: 0.01, at: A}]",
        terms_of("settlement", -1),
    ),
    "the sign of a misfit": (
        TRUSS.replace("force: 20, at: B, direction: right", "misfit: 0.01, on: AC"),
        terms_of("misfit", -1),
    ),
    "a temperature gradient": (HEATED, terms_of("gradient", 2)),
    "a taper": (
        PROPPED + "section: {EI: EI*(2 - x/6)}\n" + UNIFORM,
        changed(virtual_work, "taper_of", lambda taper, *_: taper + 1),
    ),
    "the strain energy": (
        SIMPLE + "find: [U]",
        changed(energy, "work_line", lambda line, *_: replace(line, value=line.value * 2)),
    ),
    "the second of a pair of unit loads": (
        SIMPLE + "find: [rot(B) - rot(A)]",
        changed(sought, "unit_loads", lambda pair, *_: pair[:1]),
    ),
    "a peak of the moment that is missed": (LOADED + "find: [max M]", changed(readings, "sign_changes", lambda *_: [])),
    "a peak of the deflection that is missed": (
        SIMPLE + "find: [min dy]",
        changed(finder, "sign_changes", lambda *_: []),
    ),
    "an arch's tie": (
        ARCH.replace("2}", "2, tie: {EA: 900}}") + "\nsection: {EI: 5000}",
        lambda patch: patch.setattr(arches.ArchSolution, "tie_flexibility", Number.of(1)),
    ),
    "the shares of the redundants in an influence line": (
        TWO_SPANS + "influence: {of: [Ry(B)]}\ndisplacements: castigliano",
        stiffer("BC"),
    ),
    "the position of a train": (TRUCK, changed(extremes, "worst_placing", lambda *_: placing.Placing())),
}


@pytest.mark.parametrize(("text", "corrupt"), FAULTS.values(), ids=FAULTS)
def test_a_fault_in_the_core_is_caught(text, corrupt, monkeypatch):
    assert tutor.solve(tutor.loads(text)).answers
    corrupt(monkeypatch)
    with pytest.raises(tutor.CheckError, match="second solver"):
        tutor.solve(tutor.loads(text))


def test_an_extreme_that_holds_only_as_drawn_is_caught(monkeypatch):
    def as_drawn(candidates, size, sign, signs, _):
        return max(candidates, key=lambda each: sign * signs.drawn(size(each)))

    monkeypatch.setattr(readings, "foremost", as_drawn)
    text = "structure: beam\njoints: {A: 0, B: 3, C: 6, D: 9}\nsupports: {A: pin, D: roller}\n"
    text += "loads: [{force: P, at: B}, {force: Q, at: C}]\n"
    with pytest.raises(tutor.CheckError, match="an extreme value"):
        tutor.solve(tutor.loads(text + "find: [max M]"))


def test_the_working_of_an_influence_line_must_come_to_its_value(monkeypatch):
    changed(lines, "signed_product", lambda term, *_: Number.of(7))(monkeypatch)
    with pytest.raises(tutor.CheckError, match="working of an influence line"):
        tutor.solve(tutor.loads(TWO_SPANS + "influence: {of: [Ry(A)]}"))
