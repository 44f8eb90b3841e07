title: Three supports settle, support moments as redundants
statement: >-
  Three supports of an unloaded continuous beam sink by different amounts. Find the moments that this causes
  over the inner supports.
structure: beam
joints: {A: 0, B: 15, C: 30, D: 45}
supports: {A: pin, B: roller, C: roller, D: roller}
loads:
  - {settlement: 0.02, at: A}
  - {settlement: 0.04, at: B}
  - {settlement: 0.05, at: C}
redundants: [M(B), M(C)]
expect:
  Delta1: -1/1500
  Delta2: -1/250
  X1: -EI/(625*45)
  X2: 23*EI/(1250*45)
