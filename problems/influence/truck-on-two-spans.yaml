title: A three-axle truck on two spans
structure: beam
joints: {A: 0, D: 8, B: 20, C: 36}
supports: {A: pin, B: roller, C: roller}
moving: {loads: [35, 145, 145], spacing: [4.3, 4.3], reversible: true}
find: [max M(D), min M(B), max Ry(B)]
expect:
  max M(D): 974.92182
  min M(B): -635.05837
  max Ry(B): 316.66708
