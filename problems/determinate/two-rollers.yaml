title: Beam on two rollers
structure: beam
joints: {A: 0, B: 8}
supports: {A: roller, B: roller}
loads: [{distributed: 5, on: AB}, {force: 12, on: AB, at: 2}]
expect: {Ry(A): 29, Ry(B): 23}
