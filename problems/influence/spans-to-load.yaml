title: Where to load a beam of four spans
structure: beam
joints: {A: 0, B: 6, C: 12, D: 18, E: 24}
supports: {A: pin, B: roller, C: roller, D: roller, E: roller}
influence: {of: [M(B), M(BC@3)]}
method: muller-breslau
sketch: true
expect: {IL M(B) at 3: -0.6026786}
