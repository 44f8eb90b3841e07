title: Each side of a hinge turns its own way
statement: >-
  Two equal cantilevers meet at a hinge and carry the same uniform load. Find the reactions, how far the hinge
  drops, and the slope on each side of it.
structure: beam
joints: {A: 0, B: 5, C: 10}
section: {EI: 8000}
supports: {A: fixed, C: fixed}
hinges: [B]
loads: [{distributed: 9, on: [AB, BC]}]
expect:
  Ry(A): 45
  M(A): -112.5
  rot(AB@B): -0.0234375
  rot(BC@B): 0.0234375
  dy(B): -0.087890625
