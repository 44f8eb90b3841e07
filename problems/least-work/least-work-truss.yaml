title: Propped cantilever truss by least work
statement: >-
  A truss is pinned to a wall at A and E, and rests on a roller at C. Find the roller's reaction by least work.
structure: truss
method: least-work
joints: {A: [0, 0], B: [5, 0], C: [10, 0], D: [5, 2], E: [0, 4]}
members: [AB, BC, CD, DE, BD, AD]
supports: {A: pin, E: pin, C: roller}
loads: [{force: 40, at: D}]
expect:
  Ry(C): 5.5542875
