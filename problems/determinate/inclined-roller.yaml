title: A roller on a slope
statement: >-
  The right end of a beam rests on a roller whose track rises at 45°. Find the reactions and the axial force
  that the slope causes.
structure: beam
joints: {A: 0, B: 10}
supports: {A: pin, B: {type: roller, normal: 135}}
loads: [{distributed: 1, on: AB}]
expect:
  Rx(A): 5
  Ry(B): 5
  Rn(B): 5*sqrt(2)
  N(AB): -5
