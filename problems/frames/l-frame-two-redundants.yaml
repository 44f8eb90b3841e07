title: L-frame, force method
statement: >-
  The frame is built in at A and pinned at C. Find the reactions, and draw the diagrams of moment and shear.
structure: frame
joints: {A: [0, 0], B: [0, 4], C: [6, 4]}
members: [AB, BC]
supports: {A: fixed, C: pin}
loads: [{distributed: 12, on: BC}]
redundants: [Rx(C), Ry(C)]
expect:
  Delta1: 1728/EI
  Delta2: -7128/EI
  f1_1: 64/(3*EI)
  f1_2: -48/EI
  f2_2: 216/EI
  X1: -13.5
  X2: 30
  Rm(A): -18
  M(B): -36
  max M: 37.5
  V(AB@2): -13.5
