title: A portal with unequal legs
structure: frame
joints: {A: [0, 0], B: [0, 3], C: [6, 3], D: [6, 1]}
members: {AB: {}, BC: {EI: 2*EI}, CD: {}}
supports: {A: pin, D: fixed}
loads: [{distributed: 36, on: BC}, {force: 60, at: B, direction: right}]
method: [slope-deflection, moment-distribution]
expect:
  Mend(AB@B): 54.364372
  Mend(CD@D): -59.222672
  dx(B): 3528/247 / EI
