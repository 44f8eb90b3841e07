structure: beam
joints: {A: 0, B: 5, C: 10, D: 15}
supports: {A: pin, B: roller, C: roller, D: roller}
loads: [{distributed: 10, on: AB}]
redundants: [Ry(B)]
