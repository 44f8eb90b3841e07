title: A stepped bent, from the cantilever formulas
structure: frame
joints: {A: [0, 0], B: [0, 4], C: [3, 4]}
members: {AB: {EI: 2*EI}, BC: {EI: EI}}
supports: {A: fixed}
loads:
  - {distributed: 8, on: BC}
  - {force: 6, at: B, direction: right}
displacements: tables
find: [dy(C), dx(C)]
expect: {dy(C): -369/EI, dx(C): 208/EI}
