structure: frame
joints: {A: [0, 0], B: [0, 5], C: [5, 5], D: [5, 0]}
members: [AB, BC, CD]
supports: {A: pin, D: pin}
loads: [{force: 10, at: B, direction: right}]
redundants: [Ry(D)]
