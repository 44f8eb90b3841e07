title: Two-storey frame
structure: frame
joints: {A: [0, 0], B: [0, 4], C: [0, 7], D: [6, 7], E: [6, 4], F: [6, 0]}
members: {AB: {}, BC: {}, CD: {EI: 2 EI}, DE: {}, EF: {}, BE: {EI: 2 EI}}
supports: {A: fixed, F: fixed}
loads:
  - {distributed: 20, on: BE}
  - {distributed: 12, on: CD}
  - {force: 24, at: B, direction: right}
  - {force: 12, at: C, direction: right}
# The expected values are PyNite's.
expect: {Rx(A): -11.52, Ry(A): 79.52113, Rm(A): 31.92338, Rm(F): 49.20338}
