title: Fixed-ended beam, from standard formulas
statement: >-
  The left half of a fixed-ended beam carries a uniform load. Find the end moments, with the rotations of a simple
  span taken from standard cases.
structure: beam
displacements: tables
joints: {A: 0, B: 8}
supports: {A: fixed, B: fixed}
loads: [{distributed: 5, on: AB, to: 4}]
redundants: [M(A), M(B)]
expect:
  Delta1: 60/EI
  f1_2: 4/(3*EI)
  X1: -55/3
  X2: -25/3
