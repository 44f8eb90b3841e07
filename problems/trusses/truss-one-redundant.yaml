title: Truss with one redundant bar
statement: >-
  The middle panel of a truss has two diagonals. Find the force in every bar under a load at B.
structure: truss
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [4, 3], F: [8, 3]}
members: [AB, BC, CD, AE, EF, FD, EB, FC, BF, EC]
supports: {A: pin, D: roller}
loads: [{force: P, at: B}]
redundants: [N(EC)]
expect:
  Delta1: 3*P/EA
  f1_1: 17.28/EA
  X1: -25*P/144
  N(EF): -3*P/4
  N(BF): 55*P/144
