title: Fixed portal by least work
statement: >-
  A square portal with fixed feet is pushed sideways at the top. Find the reactions at D by least work.
structure: frame
method: least-work
joints: {A: [0, 0], B: [0, L], C: [L, L], D: [L, 0]}
members: [AB, BC, CD]
supports: {A: fixed, D: fixed}
loads: [{force: P, at: B, direction: right}]
redundants: [Ry(D), Rx(D), Rm(D)]
expect:
  X1: 3*P/7
  X2: -P/2
  X3: 2*P*L/7
