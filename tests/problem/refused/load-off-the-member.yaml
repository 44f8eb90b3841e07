structure: beam
joints: {A: 0, B: 5}
supports: {A: fixed, B: roller}
loads: [{force: 10, on: AB, at: 7}]
