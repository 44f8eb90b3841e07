title: Cantilever held by a cable
statement: >-
  A cable from the wall helps a cantilever to carry a load at its tip. Find the tension in the cable and the
  reactions at the wall.
structure: frame
joints: {C: [0, 0], B: [6, 0], A: [6, 2]}
members:
  CB: {EI: 4825, EA: 579000}
  CA: {type: cable, EA: 40000}
deformations: [bending, axial]
supports: {B: fixed, A: pin}
loads: [{force: 5, at: C}]
redundants: [N(CA)]
expect:
  X1: 14.216212
  Rx(B): -13.486683
  Ry(B): 0.50443908
