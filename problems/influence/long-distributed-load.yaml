title: A span under a long live load
structure: beam
joints: {A: 0, C: L/4, B: L}
supports: {A: pin, B: roller}
moving: {distributed: w}
find: [max M(C), max V(C), min V(C)]
expect:
  max M(C): 3*w*L^2/32
  max V(C): 9*w*L/32
  min V(C): -w*L/32
