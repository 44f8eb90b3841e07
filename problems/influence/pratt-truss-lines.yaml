title: A lorry crosses a Pratt truss
structure: truss
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [16, 0], F: [4, 3], G: [8, 3], H: [12, 3]}
members: [AB, BC, CD, DE, FG, GH, AF, HE, BF, CG, DH, FC, HC]
supports: {A: pin, E: roller}
influence: {of: [N(FG), N(FC)], path: [A, B, C, D, E]}
moving: {loads: [60, 40], spacing: [3]}
expect:
  IL N(FG) at 8: -4/3
  IL N(FC) at 4: -5/12
  min N(FG): -340/3
