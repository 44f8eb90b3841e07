title: One beam by two choices of redundant
structure: beam
joints: {A: 0, B: 6}
supports: {A: fixed, B: roller}
loads: [{distributed: 12, on: AB}]
find: [Ry(A), Rm(A), Ry(B)]
parts:
  a:
    redundants: [Ry(B)]
    expect: {X1: 27}
  b:
    redundants: [Rm(A)]
    expect: {X1: 54}
