title: Six spans with an overhang
structure: beam
joints: {A: 0, B: 5, C: 11, D: 18.5, E: 24, F: 30, G: 34, H: 35.5}
members: {CD: {EI: 2 EI}}
supports: {A: fixed, B: roller, C: roller, D: roller, E: roller, F: roller, G: roller}
loads:
  - {distributed: 14, on: [AB, BC]}
  - {force: 60, on: CD, at: 2.5}
  - {force: 45, on: CD, at: 5}
  - {distributed: [0, 24], on: DE}
  - {moment: 35, on: EF, at: 2, direction: cw}
  - {distributed: 18, on: FG, from: 1}
  - {force: 12, at: H}
# The expected values are PyNite's.
expect: {Ry(A): 35.17176, Rm(A): 29.45294, Ry(C): 104.9628, Ry(G): 47.11448}
