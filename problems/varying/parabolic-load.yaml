title: Propped cantilever under a parabolic load
structure: beam
joints: {A: 0, B: L}
supports: {A: fixed, B: roller}
loads: [{distributed: w*x^2/L^2, on: AB}]
expect:
  Ry(B): 13*w*L/60
  M(A): -w*L^2/30
