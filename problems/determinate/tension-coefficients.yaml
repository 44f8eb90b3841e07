title: Truss by tension coefficients
statement: >-
  Find the bar forces by tension coefficients, and confirm them by the method of joints.
structure: truss
method: [tension-coefficients, joints]
joints: {A: [0, 0], D: [2, 0], C: [4, 0], B: [2, 1.5]}
members: [AB, BC, BD, AD, DC]
supports: {A: pin, C: roller}
loads:
  - {force: 36, at: B, direction: right}
  - {force: 54, at: D}
expect:
  N(AB): -22.5
  N(BC): -67.5
  N(BD): 54
  N(AD): 54
  N(DC): 54
