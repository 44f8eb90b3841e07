title: A section of a segmental arch
structure: arch
arch: {shape: circular, span: 25, rise: 5, hinges: 3}
loads: [{force: 100, at: 6}]
expect:
  Ry(A): 76
  H: 60
  M(5): 177.47159
  N(5): -86.070533
  V(5): 44.360606
