title: Gable frame under snow and wind
structure: frame
joints: {A: [0, 0], B: [0, 4], C: [6, 6], D: [12, 4], E: [12, 0]}
members: [AB, BC, CD, DE]
section: {E: 200 GPa, I: 250e6 mm^4}
supports: {A: fixed, E: fixed}
loads:
  - {distributed: 8, on: [BC, CD], per: projection}
  - {distributed: 3, on: AB, direction: right}
find: [Rx(E), M(C), max M, dy(C)]
# The expected values are PyNite's.
expect: {Rx(E): -30.61208, Rm(E): 57.6038, dy(C): -0.006435424}
