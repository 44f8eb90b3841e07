title: Propped cantilever, prop as redundant
statement: >-
  Solve a uniformly loaded propped cantilever with the force in the prop as the redundant, and find the
  greatest sagging moment.
structure: beam
joints: {A: 0, B: L}
supports: {A: fixed, B: roller}
loads: [{distributed: w, on: AB}]
redundants: [Ry(B)]
expect:
  Delta1: -w*L^4/(8*EI)
  f1_1: L^3/(3*EI)
  X1: 3*w*L/8
  Ry(A): 5*w*L/8
  M(A): -w*L^2/8
  max M: 9*w*L^2/128
