title: Three bars that meet at an angle
structure: truss
joints: {A: [-L*tan(theta), L], B: [0, L], C: [L*tan(theta), L], D: [0, 0]}
members: [AD, BD, CD]
supports: {A: pin, B: pin, C: pin}
loads: [{force: P, at: D}]
find: [N(AD), N(BD)]
expect:
  N(AD): P*cos(theta)^2/(1 + 2*cos(theta)^3)
  N(BD): P/(1 + 2*cos(theta)^3)
