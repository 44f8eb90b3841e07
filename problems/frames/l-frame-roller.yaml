title: L-frame with a roller
statement: >-
  An L-frame is fixed at its foot and rests on a roller at C. Find the fixing moment under a sideways force
  and a uniform load on the beam.
structure: frame
joints: {A: [0, 0], B: [0, L], C: [L, L]}
members: [AB, BC]
supports: {A: fixed, C: roller}
loads:
  - {force: P, at: B, direction: right}
  - {distributed: w, on: BC}
redundants: [Rm(A)]
expect:
  Delta1: -(5*P*L^2/6 + w*L^3/24)/EI
  f1_1: 4*L/(3*EI)
  X1: 5*P*L/8 + w*L^2/32
