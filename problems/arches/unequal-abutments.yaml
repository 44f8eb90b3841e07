title: A three-hinged parabola on a slope
structure: arch
typical: {h1: 4, h2: 9, L: 40}
arch: {shape: parabolic, span: L, rise: h1, right_level: h1 - h2, hinges: 3}
loads: [{distributed: w}]
expect:
  H: w*L^2/(2*(sqrt(h1) + sqrt(h2))^2)
