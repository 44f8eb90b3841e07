title: Dead load and patterned live load on three spans
structure: beam
joints: {A: 0, B: 6, C: 12, D: 18}
supports: {A: pin, B: roller, C: roller, D: roller}
loads: [{distributed: 10, on: AD}]
moving: {distributed: 20}
find: [max M, min M(B)]
expect:
  min M(B): -120
  max M: 101.4
