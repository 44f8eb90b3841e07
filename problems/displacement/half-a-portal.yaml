title: A symmetric portal under an unsymmetric load
structure: frame
joints: {A: [0, 0], B: [0, 4], C: [8, 4], D: [8, 0]}
members: {AB: {}, BC: {EI: 2*EI}, CD: {}}
supports: {A: fixed, D: fixed}
loads: [{force: 60, on: BC, at: 2}, {force: 20, at: B, direction: right}]
method: slope-deflection
symmetry: true
expect:
  Rx(A): 1.25
  Rm(D): 41.071429
