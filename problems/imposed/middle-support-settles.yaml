title: Two spans, the middle support settles
statement: >-
  The middle support of a two-span beam sinks by 5 mm while the left span carries a point load. Find the
  reactions.
structure: beam
joints: {A: 0, B: 4, C: 8}
section: {E: 200 GPa, I: 60e6 mm^4}
supports: {A: pin, B: roller, C: roller}
loads:
  - {force: 16 kN, on: AB, at: 2 m}
  - {settlement: 5 mm, at: B}
redundants: [Ry(B)]
expect:
  Delta1: -352/36000
  f1_1: 32/36000
  X1: 5.375
