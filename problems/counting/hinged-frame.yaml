title: Indeterminacy of a frame with a hinge
statement: >-
  Find the static indeterminacy of this frame, external and internal, and its kinematic indeterminacy with and
  without axial deformation.
structure: frame
method: classify
joints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0], E: [12, 4], F: [12, 0], G: [0, 8], H: [6, 8]}
members: [AB, BC, CD, CE, EF, BG, GH, HC]
supports: {A: fixed, D: pin, F: roller}
hinges: [H]
expect:
  Ds: 5
  Dse: 3
  Dsi: 2
  Dk: 19
  Dk_rigid: 11
  mechanisms: 0
