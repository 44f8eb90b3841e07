title: Braced panel with a load and a turnbuckle
statement: >-
  A turnbuckle shortens the diagonal AC of a braced panel by 1 mm, and the panel is then loaded at C. Find the
  bar forces.
structure: truss
joints: {A: [0, 0], B: [0, 2], C: [3, 2], D: [3, 0]}
members: [AB, BC, CD, AD, BD, AC]
section: {E: 200 GPa, A: 500 mm^2}
supports: {A: pin, D: roller}
loads:
  - {force: 6, at: C, direction: right}
  - {misfit: -1 mm, on: AC}
redundants: [N(AC)]
expect:
  f1_1: 0.00012595718
  X1: 12.733805
