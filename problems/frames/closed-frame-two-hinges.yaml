title: Two-storey frame with two hinges
statement: >-
  The upper storey of a frame has a hinge halfway up each column. Take the shear at one hinge as the
  redundant, and draw the diagrams for a sideways load at the roof.
structure: frame
joints: {A: [0, 0], B: [0, L], C: [0, 3*L/2], D: [0, 2*L], E: [L, 2*L], F: [L, 3*L/2], G: [L, L], H: [L, 0]}
members: [AB, BC, CD, DE, EF, FG, GH, BG]
supports: {A: pin, H: roller}
hinges: [C, F]
loads: [{force: P, at: D, direction: right}]
redundants: [V(EF@F)]
expect:
  f1_1: 2*L^3/(3*EI)
  X1: 7*P/8
  Ry(H): 2*P
