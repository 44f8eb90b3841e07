title: Truss with two redundant bars
statement: >-
  The two inner panels of a bridge truss have crossed diagonals. Find the force in every bar.
structure: truss
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [16, 0], F: [4, 3], G: [8, 3], H: [12, 3]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, FB, GC, HD, GB, HC, FC, GD]
supports: {A: pin, E: roller}
loads: [{force: 60, at: B}, {force: 40, at: C}]
redundants: [N(FC), N(GD)]
expect:
  f1_1: 17.28/EA
  f1_2: 1.08/EA
  X1: 12.54902
  X2: -25.784314
  N(GC): 12.941176
