title: Cantilever by Castigliano, with a dummy couple
statement: >-
  A cantilever carries a point load at its tip. Use Castigliano's theorem to find how far the tip drops and how much
  it turns.
structure: beam
displacements: castigliano
joints: {A: 0, B: L}
supports: {B: fixed}
loads: [{force: P, at: A}]
expect:
  dy(A): -P*L^3/(3*EI)
  rot(A): P*L^2/(2*EI)
