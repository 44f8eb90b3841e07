title: Three supports settle, reactions as redundants
statement: >-
  Three supports of an unloaded continuous beam sink by different amounts. Find the reactions, with the inner
  two as redundants.
structure: beam
joints: {A: 0, B: 15, C: 30, D: 45}
supports: {A: pin, B: roller, C: roller, D: roller}
loads:
  - {settlement: 0.02, at: A}
  - {settlement: 0.04, at: B}
  - {settlement: 0.05, at: C}
redundants: [Ry(B), Ry(C)]
expect:
  Delta1: -0.04/3
  Delta2: -0.02/3
  X1: 2.916*EI/45^3
  X2: -5.184*EI/45^3
