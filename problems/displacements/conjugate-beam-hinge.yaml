title: Beam with a hinge by the conjugate beam
statement: >-
  A simple span hangs from the tip of a cantilever by a hinge at B. Use the conjugate beam to find the deflection of
  the hinge and the slope on each side of it.
structure: beam
displacements: conjugate-beam
joints: {A: 0, B: 4, C: 10}
supports: {A: fixed, C: roller}
hinges: [B]
loads: [{force: 24, on: BC, at: 3}]
expect:
  dy(B): -256/EI
  rot(AB@B): -96/EI
  rot(BC@B): -34/(3*EI)
