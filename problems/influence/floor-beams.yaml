title: Girder with floor beams
structure: beam
joints: {A: 0, B: 5, C: 10, D: 15}
supports: {A: pin, D: roller}
influence: {of: [V(BC@2), M(BC@2)], deck: [A, B, C, D]}
expect:
  IL V(BC@2) at 5: -1/3
  IL V(BC@2) at 7.5: 0
  IL M(BC@2) at 5: 8/3
