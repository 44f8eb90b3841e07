title: Three-moment equation with an overhang, unequal EI and a settlement
statement: >-
  A beam is fixed at A, runs over rollers at B and C, and overhangs to D. The support at B settles by 8 mm. Find the
  support moments by the three-moment equation, and then the reactions.
structure: beam
method: three-moment
joints: {A: 0, B: 6, C: 14, D: 16}
members: {AB: {EI: 20000}, BC: {EI: 40000}, CD: {EI: 20000}}
supports: {A: fixed, B: roller, C: roller}
loads:
  - {distributed: [0, 18], on: AB}
  - {moment: 30, on: BC, at: 3, direction: cw}
  - {force: 15, at: D}
  - {settlement: 8 mm, at: B}
expect:
  M(A): -56.067892
  M(B): 9.8691176
  M(C): -30
