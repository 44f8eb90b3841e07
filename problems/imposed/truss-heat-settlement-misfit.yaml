title: Truss with temperature, settlement and a short bar
statement: >-
  No load acts on this truss, but its top chord and end posts warm up, all three supports sink, and bar FB was
  made too short. Find the bar forces.
structure: truss
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [16, 0], F: [4, 3], G: [8, 3], H: [12, 3]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, FB, GC, HD, GB, GD, FC]
section: {alpha: 1/150000 /degF}
supports: {A: pin, C: roller, E: roller}
loads:
  - {temperature: 60 degF, on: [AF, FG, GH, HE]}
  - {settlement: 0.24 cm, at: A}
  - {settlement: 0.48 cm, at: C}
  - {settlement: 0.36 cm, at: E}
  - {misfit: -0.01 m, on: FB}
redundants: [N(FC), Ry(C)]
expect:
  f1_1: 17.28/EA
  f1_2: 9/EA
  f2_2: 715/(18*EA)
  Delta1: 4.72e-3
  Delta2: 157/15000 - 0.003
  X1: ~-1.273e-4*EA
  X2: ~-2.8e-4*EA
