title: Enough bars, in the wrong places
statement: >-
  This truss has just as many bars as a determinate one needs. Is it stable?
structure: truss
method: classify
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [0, 3], E: [4, 3], F: [8, 3]}
members: [AB, BC, DE, EF, AD, BE, CF, AE, BD]
supports: {A: pin, C: roller}
expect:
  Ds: 0
  Dk: 9
  mechanisms: 1
