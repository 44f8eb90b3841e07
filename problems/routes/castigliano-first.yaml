title: Three bars by Castigliano's first theorem
structure: truss
joints: {A: [-4, 3], B: [0, 3], C: [4, 3], D: [0, 0]}
members: [AD, BD, CD]
supports: {A: pin, B: pin, C: pin}
loads: [{force: 100, at: D}, {force: 32, at: D, direction: right}]
method: castigliano-first
expect: {dx(D): 125/EA, N(BD): 69.83240}
