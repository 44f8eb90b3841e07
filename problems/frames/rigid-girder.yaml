title: Portal with a rigid girder
structure: frame
joints: {A: [0, 0], B: [0, 3], C: [5, 3], D: [5, 0]}
members: {AB: {}, BC: {EI: rigid}, CD: {}}
supports: {A: fixed, D: fixed}
loads: [{force: 16, at: B, direction: right}]
expect: {Rm(A): 12, dx(B): 18/EI}
