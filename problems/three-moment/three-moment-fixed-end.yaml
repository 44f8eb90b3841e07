title: Three-moment equation with a fixed end
statement: >-
  A two-span beam is fixed at A. Find the support moments by the three-moment equation, and then the reactions.
structure: beam
method: three-moment
joints: {A: 0, B: 12, C: 32}
supports: {A: fixed, B: roller, C: roller}
loads:
  - {distributed: 800, on: AB}
  - {force: 4000, on: BC, at: 10}
expect:
  M(A): -7737.931
  M(B): -13324.138
