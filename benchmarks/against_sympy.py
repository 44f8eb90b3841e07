"""tutor's whole log against the bare results of SymPy's `Beam`."""

from functools import partial

from timing import in_turn, seconds_after, seconds_to_solve

IMPORTS = "from sympy import symbols\nfrom sympy.physics.continuum_mechanics.beam import Beam"
BEAM = """
L, w, E, I = symbols("L w E I", positive=True)
beam, reactions = Beam({spans} * {span}, E, I), symbols("R:{spans}") + symbols("S,")
for index, reaction in enumerate(reactions):
    beam.apply_load(reaction, index * {span}, -1)
    beam.bc_deflection.append((index * {span}, 0))
"""
REACTIONS = "beam.apply_load(w, 0, 0)\nbeam.solve_for_reaction_loads(*reactions)"
LINES = "beam.solve_for_ild_reactions(1, *reactions)\nbeam.solve_for_ild_moment(3, 1, *reactions)"


def continuous(spans: int, span: str) -> str:
    joints = ", ".join(f"J{i}: {i}*{span}" for i in range(spans + 1))
    supports = ", ".join(f"J{i}: {'roller' if i else 'pin'}" for i in range(spans + 1))
    return f"structure: beam\njoints: {{{joints}}}\nsupports: {{{supports}}}\n"


def compare(what: str, spans: int, span: str, ours: str, theirs: str) -> None:
    tutor, sympy = in_turn(
        partial(seconds_to_solve, continuous(spans, span) + ours),
        partial(seconds_after, IMPORTS, BEAM.format(spans=spans, span=span) + theirs),
        repeats=21,  # each run is short, and so at the mercy of the machine
    )
    print(f"{what:34}tutor {tutor:6.3f} s   SymPy {sympy:6.3f} s   {sympy / tutor:5.1f} times faster")


def main() -> None:
    for spans in (5, 20):
        compare(
            f"Symbolic beam of {spans} spans", spans, "L", f"loads: [{{distributed: w, on: J0-J{spans}}}]", REACTIONS
        )
    lines = "influence: {of: [Ry(J0), Ry(J1), Ry(J2), Ry(J3), M(J0-J1@3)]}"
    compare("Influence lines of three spans", 3, "6", lines, LINES)


if __name__ == "__main__":
    main()
