title: The portal method, beside the exact values
structure: frame
joints: {A: [0, 0], B: [6, 0], C: [12, 0], D: [0, 4], E: [6, 4], F: [12, 4]}
members: [AD, BE, CF, DE, EF]
supports: {A: fixed, B: fixed, C: fixed}
loads: [{force: 40, at: D, direction: right}]
method: portal
exact: true
expect: {Rx(A): -10, Rx(B): -20, Rm(A): 20, Ry(A): -20/3}
