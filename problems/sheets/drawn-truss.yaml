title: A panel with two diagonals
structure: truss
given:
  b: {choose: [4, 6, 8]}
  P: {from: 30, to: 90, step: 5}
  Q: {from: 20, to: 60, step: 10}
joints: {A: [0, 0], B: [b, 0], C: [b, 0.75*b], D: [0, 0.75*b]}
members: [AB, BC, CD, DA, AC, BD]
supports: {A: pin, B: roller}
loads:
  - {force: P, at: D, direction: right}
  - {force: Q, at: C}
expect: {Ry(B): 42.5}
