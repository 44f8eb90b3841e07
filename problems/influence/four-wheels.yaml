title: A girder under a train of four wheels
structure: beam
joints: {A: 0, C: 8, B: 30}
supports: {A: pin, B: roller}
moving: {loads: [8, 15, 15, 10], spacing: [2, 2, 2]}
find: [min V(C), max V(C), max M(C)]
expect:
  min V(C): -8.2
  max V(C): 30.2
  max M(C): 251.2
