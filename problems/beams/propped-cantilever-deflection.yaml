title: Propped cantilever, with the deflection under the load
statement: >-
  A propped cantilever is loaded at mid-span. Find the force in the prop, and then the deflection under the
  load.
structure: beam
joints: {A: 0, C: 6, B: 12}
supports: {A: fixed, B: roller}
loads: [{force: 50, at: C}]
redundants: [Ry(B)]
expect:
  Delta1: -9000/EI
  f1_1: 576/EI
  X1: 15.625
  Rm(A): 112.5
  dy(C): -787.5/EI
