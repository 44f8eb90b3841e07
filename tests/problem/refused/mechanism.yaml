structure: beam
joints: {A: 0, B: 1, C: 2}
supports: {A: pin, C: roller}
hinges: [B]
loads: [{distributed: 10, on: [AB, BC]}]
