title: Pratt truss by sections
statement: >-
  Find the forces in FG, FC, BC, HC and HD of this Pratt truss by sections, and the rest by joints.
structure: truss
method: sections
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [16, 0], F: [4, 3], G: [8, 3], H: [12, 3]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, FB, GC, HD, FC, HC]
supports: {A: pin, E: roller}
loads: [{force: 60, at: B}, {force: 30, at: C}]
expect:
  N(FG): -80
  N(FC): 0
  N(BC): 80
  N(HC): 50
  N(HD): 0
