title: Fixed portal, counting axial and shear deformation
statement: >-
  A stocky portal with fixed feet carries a floor load and a sideways force. Find its reactions and its sway.
structure: frame
joints: {A: [0, 0], B: [0, 3], C: [4, 3], D: [4, 0]}
members: [AB, BC, CD]
section: {EI: 90000, EA: 3000000, GA: 1000000}
deformations: [bending, axial, shear]
supports: {A: fixed, D: fixed}
loads:
  - {force: 40, at: B, direction: right}
  - {distributed: 20, on: BC}
expect:
  Rx(A): -11.136364
  Rm(A): 27.951267
  Rm(D): 43.845207
  dx(B): 0.00087415427
