title: The reciprocal theorems on a propped cantilever
structure: beam
joints: {A: 0, B: 4, C: 6}
supports: {A: fixed, B: roller}
reciprocal: {first: [{force: 10, at: C}], second: [{moment: 8, at: B}, {force: 5, on: AB, at: 2}]}
expect:
  Ry(B): 17.5
