title: Two-span beam, multiplying diagrams
statement: >-
  One of two equal spans is loaded at its middle. Release the far support, and find the displacements by multiplying
  diagrams.
structure: beam
displacements: diagrams
joints: {a: 0, b: 10, c: 20}
supports: {a: pin, b: roller, c: roller}
loads: [{force: 10, on: ab, at: 5}]
redundants: [Ry(c)]
expect:
  Delta1: 625/EI
  f1_1: 2000/(3*EI)
  X1: -0.9375
