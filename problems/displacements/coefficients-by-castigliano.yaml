title: Two-pinned L-frame, displacements by Castigliano
statement: >-
  Wind acts on the column of a frame that is pinned at both ends. Solve it by the force method, and take each
  displacement as a derivative of the strain energy.
structure: frame
displacements: castigliano
joints: {A: [0, 0], B: [0, 6], C: [6, 6]}
members: [AB, BC]
supports: {A: pin, C: pin}
loads: [{distributed: 2, on: AB, direction: right}]
redundants: [Rx(C)]
expect:
  Delta1: 972/EI
  X1: -6.75
