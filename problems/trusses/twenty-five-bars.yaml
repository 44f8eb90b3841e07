title: Bridge truss of twenty-five bars
structure: truss
joints: {L0: [0, 0], L1: [3, 0], L2: [6, 0], L3: [9, 0], L4: [12, 0], L5: [15, 0], L6: [18, 0],
  U1: [3, 2.5], U2: [6, 3.5], U3: [9, 3.5], U4: [12, 3.5], U5: [15, 2.5]}
members: [L0-L1, L1-L2, L2-L3, L3-L4, L4-L5, L5-L6, L0-U1, U1-U2, U2-U3, U3-U4, U4-U5, U5-L6,
  L1-U1, L2-U2, L3-U3, L4-U4, L5-U5, U1-L2, U2-L3, L3-U4, L4-U5, L1-U2, L2-U3, U3-L4, U4-L5]
section: {E: 200 GPa, A: 2000 mm^2}
supports: {L0: pin, L6: roller}
loads:
  - {force: 40, at: [L1, L2, L3]}
  - {force: 25, at: [L4, L5]}
find: [N(U2-U3), N(L2-L3), dy(L3)]
# The expected values are PyNite's.
expect: {N(U2-U3): -135.09607, N(L2-L3): 124.18964, dy(L3): -0.01006283}
