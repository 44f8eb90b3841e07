title: Braced panel
statement: >-
  A rectangular panel has both diagonals and is pushed sideways at the top. Find the force in every bar, with
  bd as the redundant.
structure: truss
joints: {a: [0, 0], b: [0, 4], c: [3, 4], d: [3, 0]}
members: [ab, bc, cd, ad, ac, bd]
supports: {a: pin, d: roller}
loads: [{force: 10, at: b, direction: right}]
redundants: [N(bd)]
expect:
  Delta1: 144/EA
  f1_1: 432/(25*EA)
  X1: -25/3
