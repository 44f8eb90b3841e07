title: Lines of a propped beam that overhangs
structure: beam
joints: {A: 0, B: 3, C: 6, D: 9, E: 12}
supports: {B: roller, E: fixed}
redundants: [Ry(B)]
influence: {of: [Ry(B), M(C)]}
expect:
  f1_1: 243/EI
  IL Ry(B) at 0: 1.5
  IL Ry(B) at 6: 0.51851852
  IL Ry(B) at 9: 0.14814815
  IL M(C) at 0: -1.5
  IL M(C) at 6: 1.5555556
  IL M(C) at 9: 4/9
