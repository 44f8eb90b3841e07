title: Indeterminacy of a space frame
statement: >-
  A rigid space frame has fixed feet at A and B, a ball joint at C and a roller at D. Find its static and kinematic
  indeterminacy.
structure: frame
method: classify
joints: {A: [0, 0, 0], B: [4, 0, 0], C: [4, 0, 4], D: [0, 0, 4], E: [0, 3, 0], F: [4, 3, 0], G: [4, 3, 4], H: [0, 3, 4]}
members: [AE, BF, CG, DH, EF, FG, GH, HE]
supports: {A: fixed, B: fixed, C: pin, D: roller}
expect:
  Dse: 10
  Dsi: 6
  Ds: 16
  Dk: 32
