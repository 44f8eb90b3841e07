structure: beam
joints: {A: 0, B: 5}
suports: {A: fixed, B: roller}
loads: [{force: 10, on: AB, at: 2}]
