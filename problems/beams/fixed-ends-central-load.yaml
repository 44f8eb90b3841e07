title: Fixed-ended beam with a central load
statement: >-
  A beam is built in at both ends and loaded at mid-span. Treating all three reactions that statics cannot
  give as redundants, find the end moments, and the moment and deflection under the load.
structure: beam
joints: {A: 0, B: L}
supports: {A: fixed, B: fixed}
loads: [{force: P, on: AB, at: L/2}]
redundants: [Rm(A), Rm(B), Rx(B)]
expect:
  f1_1: L/(3*EI)
  f1_2: -L/(6*EI)
  X1: P*L/8
  X2: -P*L/8
  X3: 0
  M(AB@L/2): P*L/8
  dy(AB@L/2): -P*L^3/(192*EI)
