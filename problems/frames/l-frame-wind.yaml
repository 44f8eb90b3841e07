title: Two-pinned L-frame under wind
statement: >-
  Wind presses on the column of an L-frame that is pinned at both ends. Find the reactions and draw the
  diagrams.
structure: frame
joints: {A: [0, 0], B: [0, 6], C: [6, 6]}
members: [AB, BC]
supports: {A: pin, C: pin}
loads: [{distributed: 2, on: AB, direction: right}]
redundants: [Rx(C)]
expect:
  Delta1: 972/EI
  f1_1: 144/EI
  X1: -6.75
