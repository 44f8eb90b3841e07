title: Two-span beam
statement: >-
  One span of a two-span beam is loaded at its middle. With the far end reaction as the redundant, find the
  reactions and the greatest moment.
structure: beam
joints: {a: 0, b: 10, c: 20}
supports: {a: pin, b: roller, c: roller}
loads: [{force: 10, on: ab, at: 5}]
redundants: [Ry(c)]
expect:
  Delta1: 625/EI
  f1_1: 2000/(3*EI)
  X1: -0.9375
  Ry(a): 4.0625
  Ry(b): 6.875
  M(b): -9.375
  max M: 20.3125
