title: Sway of a triangle by Castigliano
statement: >-
  An equilateral truss is pushed sideways at its apex. Use Castigliano's theorem to find the sway of the apex.
structure: truss
displacements: castigliano
joints: {A: [0, 0], B: [2, 0], C: [1, sqrt(3)]}
members: [AB, BC, AC]
supports: {A: pin, B: roller}
loads: [{force: P, at: C, direction: right}]
expect:
  dx(C): 9*P/(2*EA)
