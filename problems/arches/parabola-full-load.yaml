title: A parabola carries a uniform load without bending
structure: arch
arch: {shape: parabolic, span: l, rise: h, hinges: 3}
loads: [{distributed: w}]
expect:
  H: w*l^2/(8*h)
  M(l/3): 0
  V(l/3): 0
