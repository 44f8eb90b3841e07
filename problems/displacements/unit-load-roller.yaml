title: Movement of a roller
statement: >-
  A frame stands on a pin at A and a roller at C. Find how far the roller travels.
structure: frame
joints: {A: [0, 0], B: [0, 5], C: [5, 5]}
members: [AB, BC]
section: {E: 200 GPa, I: 400e-6 m^4}
supports: {A: pin, C: roller}
loads:
  - {force: 30, on: AB, at: 2.5, direction: right}
  - {distributed: 10, on: BC}
expect:
  Ry(C): 40
  dx(C): 0.021809896
