title: Two-pinned portal
statement: >-
  A portal on two pins carries a sideways force at B and a downward force at mid-span. Find the reactions in
  terms of the two forces.
structure: frame
joints: {A: [0, 0], B: [0, 5], C: [5, 5], D: [5, 0]}
members: [AB, BC, CD]
supports: {A: pin, D: pin}
loads:
  - {force: F1, at: B, direction: right}
  - {force: F2, on: BC, at: 2.5}
expect:
  Rx(D): -F1/2 - 3*F2/40
  Ry(D): F1 + F2/2
