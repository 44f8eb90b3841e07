structure: beam
joints: {A: 0, B: 5}
section: {EI: 9000}
deformations: [bending]
supports: {A: fixed, B: fixed}
loads: [{misfit: 2 mm, on: AB}]
