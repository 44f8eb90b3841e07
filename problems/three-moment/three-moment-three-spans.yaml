title: Three spans by the three-moment equation
statement: >-
  A beam is continuous over three unequal spans. Find the support moments by the three-moment equation, and then the
  reactions.
structure: beam
method: three-moment
joints: {A: 0, B: 9, C: 17, D: 27}
supports: {A: pin, B: roller, C: roller, D: roller}
loads:
  - {force: 100, on: AB, at: 2}
  - {force: 60, on: AB, at: 6}
  - {distributed: 20, on: CD}
expect:
  M(B): -74.482759
  M(C): -122.33716
  Ry(B): 64.516284
