title: A load crosses a three-hinged arch
structure: arch
arch: {shape: parabolic, span: 20, rise: 4, hinges: 3}
influence: {of: [H, M(5)]}
moving: {loads: [60]}
expect:
  IL H at 10: 1.25
  max M(5): 112.5
  min M(5): -75
