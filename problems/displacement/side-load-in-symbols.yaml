title: A portal under a side load
structure: frame
joints: {A: [0, 0], B: [0, L], C: [2*L, L], D: [2*L, 0]}
members: [AB, BC, CD]
supports: {A: fixed, D: fixed}
loads: [{force: P, at: B, direction: right}]
method: slope-deflection
find: [Mend(AB@A), dx(B)]
expect:
  Mend(AB@A): -5/16 * P*L
  dx(B): 7/96 * P*L^3/EI
