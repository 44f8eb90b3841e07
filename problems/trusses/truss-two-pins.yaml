title: Portal truss on two pins
statement: >-
  A trussed portal stands on two pins and is loaded at its crown. Find the thrust on the pins and the bar
  forces.
structure: truss
joints: {A: [0, 0], B: [0, 6], C: [4, 6], D: [8, 6], E: [8, 0], F: [4, 3]}
members: [AB, BC, CD, DE, BF, DF, AF, EF, CF]
supports: {A: pin, E: pin}
loads: [{force: P, at: C}]
redundants: [Rx(E)]
expect:
  Delta1: 20.25*P/EA
  f1_1: 46/EA
  X1: -81*P/184
