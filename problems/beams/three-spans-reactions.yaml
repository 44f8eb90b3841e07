title: Three equal spans, reactions as redundants
statement: >-
  A beam runs over three equal spans. Find the reactions, with the two inner ones as redundants.
structure: beam
joints: {A: 0, B: L/3, C: 2*L/3, D: L}
supports: {A: pin, B: roller, C: roller, D: roller}
loads:
  - {force: P, on: AB, at: L/6}
  - {distributed: w, on: BC, from: L/6}
  - {distributed: w, on: CD}
redundants: [Ry(B), Ry(C)]
expect:
  f1_1: 4*L^3/(243*EI)
  f1_2: 7*L^3/(486*EI)
  Delta1: -19*P*L^3/(1944*EI) - 55*w*L^4/(10368*EI)
  Delta2: -31*P*L^3/(3888*EI) - 187*w*L^4/(31104*EI)
  X1: 87*P/120 + 11*w*L/960
  X2: -18*P/120 + 341*w*L/960
