structure: beam
joints: {A: 0, B: 5}
supports: {A: fixed, B: roller}
loads: [{force: 9^9^9^9, on: AB, at: 2}]
