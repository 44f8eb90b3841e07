title: Fixed-ended beam loaded on one half
statement: >-
  A built-in beam carries a uniform load on its left half. Find the end moments and the reactions.
structure: beam
joints: {A: 0, B: 8}
supports: {A: fixed, B: fixed}
loads: [{distributed: 5, on: AB, to: 4}]
redundants: [M(A), M(B)]
expect:
  Delta1: 60/EI
  Delta2: 140/(3*EI)
  X1: -55/3
  X2: -25/3
  Ry(A): 16.25
  Ry(B): 3.75
