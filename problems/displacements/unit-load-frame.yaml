title: Deflection of a cantilever frame
statement: >-
  A frame is fixed at A and ends in a free hanger at D. Find how far D moves each way.
structure: frame
joints: {A: [0, 0], B: [0, 4], C: [4, 4], D: [4, 2]}
members: [AB, BC, CD]
section: {EI: 120000}
supports: {A: fixed}
loads:
  - {force: 50, at: B, direction: right}
  - {distributed: 30, on: BC}
expect:
  dy(D): -6400/120000
  dx(D): -0.0031111111
