title: Three-hinged frame on a slope
structure: frame
joints: {A: [0, 0], B: [0, 5], C: [4, 8], D: [10, 5], E: [10, 1]}
members: [AB, BC, CD, DE]
supports: {A: pin, E: pin}
hinges: [C]
loads:
  - {distributed: 4, on: BC, direction: normal}
  - {force: 30, on: CD, at: 2.5}
find: [R(A), M(B), dx(D)]
# The expected values are PyNite's.
expect: {Rx(A): 2.627261, Ry(A): 17.75452, dx(D): 431.392/EI}
