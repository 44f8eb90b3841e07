structure: beam
joints: {A: 0, B: 10}
supports: {A: pin, B: roller}
loads: [{force: 10, on: AB, at: a}, {distributed: 2, on: AB}]
design: {unknown: a, so_that: max M = 45}
