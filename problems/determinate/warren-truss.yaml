title: Deflection of a Warren truss
structure: truss
joints: {A: [0, 0], B: [2*a, 0], C: [4*a, 0], D: [a, a], E: [3*a, a]}
members: [AB, BC, AD, DB, BE, EC, DE]
supports: {A: pin, C: roller}
loads: [{force: P, at: B}]
find: [N(DE), N(AD), dy(B), U]
expect: {N(DE): -P, dy(B): -(3 + 2*sqrt(2))*P*a/EA}
