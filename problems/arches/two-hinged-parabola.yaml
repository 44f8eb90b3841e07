title: The thrust of a two-hinged parabola
structure: arch
arch: {shape: parabolic, span: L, rise: h, hinges: 2}
loads: [{force: P, at: L/2}]
expect:
  H: 25*P*L/(128*h)
