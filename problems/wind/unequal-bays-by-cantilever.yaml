title: Unequal bays by the cantilever method
structure: frame
joints: {A: [0, 0], B: [4, 0], C: [12, 0], D: [0, 4], E: [4, 4], F: [12, 4]}
members: [AD, BE, CF, DE, EF]
supports: {A: fixed, B: fixed, C: fixed}
loads: [{force: 56, at: D, direction: right}]
method: cantilever
expect: {Ry(A): -8, Ry(B): -2, Ry(C): 10, Rx(A): -8}
