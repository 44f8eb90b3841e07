title: Propped cantilever truss
statement: >-
  A cantilever truss is pinned to a wall at A and E, and propped at its tip. Find the force in the prop and in
  every bar.
structure: truss
joints: {A: [0, 0], B: [5, 0], C: [10, 0], D: [5, 2], E: [0, 4]}
members: [AB, BC, CD, DE, BD, AD]
section: {E: 200 GPa, A: 500 mm^2}
supports: {A: pin, E: pin, C: roller}
loads: [{force: 40, at: D}]
redundants: [Ry(C)]
expect:
  Delta1: -0.007808489
  f1_1: 0.0014058489
  X1: 5.5542875
