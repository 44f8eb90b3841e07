title: A load at the crown of a three-hinged semicircle
structure: arch
arch: {shape: circular, span: 2*R, rise: R, hinges: 3}
loads: [{force: P, at: R}]
expect:
  H: P/2
  min M: -P*R*(sqrt(2) - 1)/2
  N(R - R/sqrt(2)): -P/sqrt(2)
