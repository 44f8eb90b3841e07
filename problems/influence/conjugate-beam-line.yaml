title: A reaction's line by the conjugate beam, and the loads on it
structure: beam
joints: {A: 0, B: 6, C: 10}
supports: {A: pin, B: roller, C: roller}
loads: [{force: 40, on: AB, at: 3}, {distributed: 5, on: BC}]
displacements: conjugate-beam
influence: {of: [Ry(B)]}
expect:
  Ry(B): 42.916667
