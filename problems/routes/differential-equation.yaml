title: A propped cantilever with an overhang, by its differential equation
structure: beam
joints: {A: 0, B: 6, C: 8}
supports: {A: fixed, B: roller}
section: {EI: 20000}
loads:
  - {distributed: 12, on: AB}
  - {force: 15, at: C}
method: differential-equation
expect: {Ry(B): 49.5, Rm(A): 39, dy(C): -0.0011, max M: 19.59375}
