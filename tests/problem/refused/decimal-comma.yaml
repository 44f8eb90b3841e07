structure: beam
joints: {A: 0, B: 5}
supports: {A: fixed, B: roller}
loads: [{force: 12,5, on: AB, at: 2}]
