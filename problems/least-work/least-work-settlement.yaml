title: Two spans with a settlement, by two routes
statement: >-
  The middle support of a two-span beam settles by 5 mm. Find its reaction by the force method, and again by least
  work.
structure: beam
method: [force, least-work]
displacements: conjugate-beam
joints: {A: 0, B: 4, C: 8}
section: {E: 200 GPa, I: 60e6 mm^4}
supports: {A: pin, B: roller, C: roller}
loads:
  - {force: 16, on: AB, at: 2}
  - {settlement: 5 mm, at: B}
redundants: [Ry(B)]
expect:
  X1: 5.375
