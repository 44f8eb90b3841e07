title: A propped beam with an overhang
structure: beam
given:
  L: {from: 5, to: 8, step: 1}
  a: {choose: [2, 1.5, 2.5, 3]}
  w: {from: 8, to: 20, step: 2}
  P: {choose: [20, 12, 16, 24, 30]}
joints: {A: 0, B: L, C: L + a}
supports: {A: fixed, B: roller}
loads:
  - {distributed: w, on: AB}
  - {force: P, at: C}
redundants: [Ry(B)]
find: [Ry(B), Ry(A), M(A)]
draws:
  require: [a < L/2, M(A) < 0]
  round: 0.25
notes:
  primary: The tip load has its longest arm at $A$, so take $x$ from the free end.
expect: {Ry(B): 47, M(A): -5}
