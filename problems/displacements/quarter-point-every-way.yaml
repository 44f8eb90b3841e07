title: Slope and deflection at the quarter point, by every route
statement: >-
  A simple span carries a uniform load. Find the slope at A, and the slope and deflection at the quarter point C, by
  every route.
structure: beam
displacements: [unit-load, diagrams, tables, conjugate-beam, moment-area, double-integration, castigliano]
joints: {A: 0, C: L/4, B: L}
supports: {A: pin, B: roller}
loads: [{distributed: w, on: [AC, CB]}]
expect:
  rot(A): -w*L^3/(24*EI)
  rot(C): -11*w*L^3/(384*EI)
  dy(C): -19*w*L^4/(2048*EI)
