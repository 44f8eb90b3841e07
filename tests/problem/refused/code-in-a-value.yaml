structure: beam
joints: {A: 0, B: 5}
supports: {A: fixed, B: roller}
loads: [{force: "len('abc').real", on: AB, at: 2}]
