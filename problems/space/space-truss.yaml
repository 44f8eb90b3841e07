title: Tripod by tension coefficients
statement: >-
  Three legs, each on a ball joint, meet at D. Find their forces and the reactions by tension coefficients.
structure: truss
method: tension-coefficients
joints: {A: [3, 0, 0], B: [-3, 0, 0], C: [0, 0, 3], D: [0, 4, 0]}
members: [AD, BD, CD]
supports: {A: pin, B: pin, C: pin}
loads: [{force: [6, -40, 9], at: D}]
expect:
  N(AD): -22.5
  N(BD): -12.5
  N(CD): -15
  Rz(C): -9
  Ds: 0
