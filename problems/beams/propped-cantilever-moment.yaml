title: Propped cantilever, fixing moment as redundant
statement: >-
  Solve a uniformly loaded propped cantilever with the fixing moment as the redundant.
structure: beam
joints: {A: 0, B: L}
supports: {A: fixed, B: roller}
loads: [{distributed: w, on: AB}]
redundants: [Rm(A)]
expect:
  Delta1: -w*L^3/(24*EI)
  f1_1: L/(3*EI)
  X1: w*L^2/8
