"""What a page says is true of its own structure, and takes the route that a person would."""

import re

from tests.support.pdfs import source_of

BEAM = "structure: beam\njoints: {A: 0, B: 8}\nsupports: {A: pin, B: roller}\n"
TWO_SPANS = """
structure: beam
joints: {A: 0, B: 5, C: 11}
supports: {A: fixed, B: roller, C: roller}
loads: [{distributed: 16, on: AB}, {force: 60, on: BC, at: 2}]
redundants: [Ry(B), Ry(C)]
"""
ROOF = """
structure: truss
joints: {A: [0, 0], B: [12, 0], C: [24, 0], D: [36, 0], E: [48, 0], F: [12, 9], G: [24, 14], H: [36, 9]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, BF, CG, DH, FC, HC]
supports: {A: pin, E: roller}
loads: [{force: 10, at: B}, {force: 16, at: C}, {force: 6, at: D}]
method: sections
find: [N(FG), N(FC), N(BC), N(CG)]
"""


def said(text, style="solution"):
    """Without the spacing, which is the back end's affair."""
    return re.sub(r"\\\\|\\[,; !]|\\tutorbreak\d|\\left|\\right|[\s~{}$]", "", source_of(text, style))


def test_a_couple_is_not_said_to_leave_the_shear_alone_where_a_force_steps_it():
    alone = BEAM + "loads: [{moment: 15, on: AB, at: 3}]"
    assert "putsnostepinV" in said(alone, "annotated")
    assert "duetotheforcealone" in said(alone.replace("}]", "}, {force: 25, on: AB, at: 3}]"), "annotated")


def test_the_peak_under_a_point_load_is_worked_out():
    assert re.search(r"changessignundertheloadatD.*FromCD,.*\(4\)", said(TWO_SPANS))


def test_a_load_over_a_support_is_not_said_to_make_a_peak():
    assert "undertheloadatB" not in said(TWO_SPANS.replace("at: 2}", "at: 2}, {force: 5, at: B}"))


def test_thirds_are_drawn_out_of_the_flexibility_matrix():
    assert r"\frac13EI\beginbmatrix125&350350&1331" in said(TWO_SPANS)


def test_a_joint_is_taken_rather_than_a_section_through_four_bars():
    assert "CutFG,GHandCG,andtakejointG." in said(ROOF).replace(r"\mathit", "")


def test_a_sloping_chord_is_resolved_where_it_needs_one_term():
    assert "resolvedatG." in said(ROOF)
    assert re.search(r"N_FG\([^()]+\)\(14\)-17\(24\)\+10\(12\)=0", said(ROOF))


def test_a_negative_extreme_is_not_given_a_sense_as_well_as_its_sign():
    cantilever = "structure: beam\njoints: {A: 0, B: 4}\nsupports: {A: fixed}\nloads: [{force: 9, at: B}]\n"
    assert re.search(r"=-36[^,]*,\\textor36[^,]*hogging", said(cantilever + "find: [min M]"))


def test_a_dead_load_is_not_solved_by_statics_because_a_number_happens_to_recur():
    """Its intensity is 10, and its moment peaks at 10."""
    text = "structure: beam\njoints: {A: 0, C: 8, B: 20}\nsupports: {A: pin, B: roller}\n"
    text += "loads: [{distributed: 10, on: AB}]\nmoving: {distributed: 30, length: 5}\nfind: [max M(C), max V(C)]"
    assert "Reactions" not in said(text)
    assert "Peakmoment" not in said(text, "key")
    assert re.search(r"Forgettingthedeadloads.*WithholdtheMandtheAinrows\d+(and|to)\d+", said(text, "key"))


def test_a_girder_under_a_deck_has_its_ordinates_from_the_gap_at_the_release():
    text = "structure: beam\njoints: {A: 0, B: 12, C: 24, E: 48}\nsupports: {A: pin, E: roller}\n"
    page = said(text + "influence: {of: [V(BC@6)], deck: [A, B, C, E]}\nmethod: muller-breslau")
    assert r"\frac3018+30=0.625" in page.replace("&", "")
    assert "0.0208" not in page


def test_the_key_of_a_conjugate_beam_names_its_rows_and_its_rigidity():
    text = BEAM + "section: {E: 200 GPa, I: 400e6 mm^4}\nloads: [{force: 80, on: AB, at: 3}]\n"
    key = said(text + "displacements: conjugate-beam\nfind: [rot(A)]", "key")
    assert "Conjugatebeam" in key and "Areasandcentroids" in key
    assert re.search(r"Intheworking,[^.]*EI=80000", key)


def test_the_key_says_where_the_moving_load_stands():
    text = "structure: beam\njoints: {A: 0, C: 8, B: 20}\nsupports: {A: pin, B: roller}\nmoving: {loads: [40]}\n"
    assert "loadjustpastC" in said(text + "find: [max V(C)]", "key")


def test_a_peak_that_two_portions_share_is_worked_once():
    text = "structure: beam\njoints: {A: 0, B: 6, C: 12}\nsupports: {A: pin, B: roller, C: roller}\n"
    page = said(text + "loads: [{distributed: 8, on: [AB, BC]}]\nredundants: [Ry(B)]")
    assert page.count("stationary") == page.count("hasthesamepeak") == 1


def test_the_figures_of_a_warmed_arch_say_so():
    text = "structure: arch\narch: {shape: parabolic, span: 30, rise: 6, hinges: 2}\n"
    text += "section: {EI: 800000, alpha: 1.2e-5}\nloads: [{force: 120, at: 10}, {temperature: 25}]"
    assert len(re.findall(r"tutorlabelload[-\d.]+t=25", said(text))) == 3
