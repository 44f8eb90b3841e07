title: A uniform load on a three-hinged semicircle
structure: arch
arch: {shape: circular, span: 2*R, rise: R, hinges: 3}
loads: [{distributed: w}]
expect:
  H: w*R/2
  min M: -w*R^2/8
