structure: frame
joints: {A: [0, 0], B: [0, 3], C: [4, 3], D: [4, 0]}
members: [AB, BC, CD]
supports: {A: pin, D: {type: roller, normal: x}}
loads: [{force: 10, at: C}]
