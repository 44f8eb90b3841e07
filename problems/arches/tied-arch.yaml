title: A tied arch that warms
structure: arch
arch: {shape: parabolic, span: 30, rise: 6, hinges: 2, tie: {E: 200 GPa, A: 3000 mm^2}}
section: {E: 200 GPa, I: 2e9 mm^4, alpha: 12e-6 /degC}
loads:
  - {distributed: 20, from: 0, to: 15}
  - {temperature: 25}
expect:
  H: (187.5*1.44e-3 + 9e-3)/(1.44e-3 + 5e-5)
