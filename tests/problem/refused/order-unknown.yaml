structure: beam
joints: {A: 0, B: L}
supports: {A: fixed, B: roller}
loads: [{force: P, on: AB, at: a}, {force: W, on: AB, at: b}]
