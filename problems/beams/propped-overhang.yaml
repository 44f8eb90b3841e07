title: Propped cantilever with an overhang
structure: beam
joints: {A: 0, B: 6, C: 8}
supports: {A: fixed, B: roller}
loads:
  - {distributed: 12 kN/m, on: AB}
  - {force: 20 kN, at: C}
find: [Ry(B), M(A), dy(C)]
expect: {Ry(B): 57, M(A): -34, dy(C): -196/(3*EI)}
