title: Two axles with a lane load
structure: beam
joints: {A: 0, B: 16}
supports: {A: pin, B: roller}
moving: {loads: [200, 200], spacing: [2], distributed: 10}
find: [max M(AB@8), max Ry(A)]
expect:
  max M(AB@8): 1720
  max Ry(A): 455
