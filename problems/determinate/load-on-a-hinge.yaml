title: A load exactly on a hinge
statement: >-
  A compound beam is loaded exactly at its hinge. Find which supports carry the load.
structure: beam
joints: {A: 0, B: 2, C: 4, D: 6}
supports: {A: pin, B: roller, D: roller}
hinges: [C]
loads: [{force: F, at: C}]
expect:
  Ry(A): -F
  Ry(B): 2*F
  Ry(D): 0
