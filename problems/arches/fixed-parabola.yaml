title: A hingeless parabola with a load at its crown
structure: arch
arch: {shape: parabolic, span: L, rise: h, hinges: 0}
loads: [{force: P, at: L/2}]
expect:
  H: 15*P*L/(64*h)
  M(0): P*L/32
  M(L/2): 3*P*L/64
