title: Simple span under half a sine wave
structure: beam
joints: {A: 0, B: L}
supports: {A: pin, B: roller}
loads: [{distributed: w*sin(pi*x/L), on: AB}]
find: [Ry(A), max M, dy(AB@L/2)]
expect:
  Ry(A): w*L/pi
  max M: w*L^2/pi^2
  dy(AB@L/2): -w*L^4/(pi^4*EI)
