title: A gable frame whose members stretch
structure: frame
joints: {A: [0, 0], B: [0, 4], C: [4, 7], D: [8, 4]}
members: [AB, BC, CD]
section: {EI: 40000, EA: 1200000}
deformations: [bending, axial]
supports: {A: fixed, D: pin}
loads: [{distributed: 10, on: BC, per: projection}, {force: 25, at: B, direction: right}]
method: stiffness
find: [dx(B), Rm(A)]
expect:
  dx(B): 0.00158249
  Rm(A): 14.629845
