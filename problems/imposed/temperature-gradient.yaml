title: Propped cantilever, warmer on top
statement: >-
  The top face of a propped cantilever is warmed while its underside stays as it was. Find the force in the
  prop.
structure: beam
joints: {A: 0, B: L}
section: {alpha: alpha, depth: d}
supports: {A: fixed, B: roller}
loads: [{temperature: {top: t, bottom: 0}, on: AB}]
expect:
  Ry(B): 3*EI*alpha*t/(2*d*L)
