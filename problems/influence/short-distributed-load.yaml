title: A span under a short moving load
structure: beam
joints: {A: 0, C: 6, B: 15}
supports: {A: pin, B: roller}
moving: {distributed: 40, length: 5}
find: [max M(C), min V(C), max V(C)]
expect:
  max M(C): 600
  min V(C): -140/3
  max V(C): 86.666667
