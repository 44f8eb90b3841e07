title: Three equal spans, support moments as redundants
statement: >-
  A beam runs over three equal spans. Find the reactions, with the moments over the inner supports as
  redundants.
structure: beam
joints: {A: 0, B: L/3, C: 2*L/3, D: L}
supports: {A: pin, B: roller, C: roller, D: roller}
loads:
  - {force: P, on: AB, at: L/6}
  - {distributed: w, on: BC, from: L/6}
  - {distributed: w, on: CD}
redundants: [M(B), M(C)]
expect:
  f1_1: 2*L/(9*EI)
  f1_2: L/(18*EI)
  Delta2: 25*w*L^3/(10368*EI)
  X1: -P*L/30 - w*L^2/2880
  X2: P*L/120 - 31*w*L^2/2880
  Ry(A): 2*P/5 - w*L/960
  Ry(D): P/40 + 43*w*L/320
