structure: beam
joints: {A: 0, B: 6}
supports: {A: roller, B: roller}
loads: [{force: 10, on: AB, at: 2, direction: -60}]
