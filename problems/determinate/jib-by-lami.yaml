title: A jib and its stay, by Lami's theorem
structure: truss
joints: {A: [0, 0], B: [0, 2], C: [4, 5]}
members: [AC, BC]
supports: {A: pin, B: pin}
loads: [{force: 20, at: C}]
method: lami
expect: {N(BC): 50, N(AC): -64.03124}
