title: The thrust of a two-hinged semicircle
structure: arch
arch: {shape: circular, span: 2*R, rise: R, hinges: 2}
loads: [{force: P, at: R}]
expect:
  H: P/pi
