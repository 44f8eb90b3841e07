title: Two simple trusses joined by three bars
statement: >-
  A small triangle hangs inside a large one by three bars. Classify the truss, and find the force in every bar.
structure: truss
joints: {A: [0, 0], B: [12, 0], C: [6, 9], D: [4, 2], E: [9, 2], F: [5, 5]}
members: [AB, BC, CA, DE, EF, FD, AD, BE, CF]
supports: {A: pin, B: roller}
loads: [{force: 20, at: D}]
expect:
  N(AD): 9.228217
  N(BE): 2.2892389
  N(CF): 26.178448
  N(AB): 3.3862434
