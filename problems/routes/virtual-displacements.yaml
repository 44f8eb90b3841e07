title: Reactions of a hinged beam by virtual displacements
structure: beam
joints: {A: 0, B: 6, C: 8, D: 12}
supports: {A: pin, B: roller, D: roller}
hinges: [C]
loads:
  - {force: 30, on: AB, at: 2}
  - {distributed: 10, on: [BC, CD]}
method: virtual-displacements
expect: {Ry(A): 10, Ry(B): 60, Ry(D): 20, M(AB@2): 20, V(AB@4): -20}
