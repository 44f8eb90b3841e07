title: The worst moment under five wheels
structure: beam
joints: {A: 0, C: 11.25, B: 22.5}
supports: {A: pin, B: roller}
moving: {loads: [240, 260, 400, 160, 120], spacing: [2.5, 2.5, 2.5, 2.5]}
find: [max V(C), min V(C), max M(C), max M]
expect:
  max V(C): 365.55556
  min V(C): -301.11111
  max M(C): 5212.5
  max M: 5219.3032
