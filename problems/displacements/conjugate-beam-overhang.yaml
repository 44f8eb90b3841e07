title: Overhang by the conjugate beam
statement: >-
  A stiff span runs on as a more slender overhang, which is loaded at its tip. Find the slope and the deflection there
  by the conjugate beam.
structure: beam
displacements: conjugate-beam
joints: {A: 0, B: 3*L, C: 4*L}
members: {AB: {EI: 3 EI}, BC: {EI: EI}}
supports: {A: pin, B: roller}
loads: [{force: P, at: C}]
expect:
  rot(C): -5*P*L^2/(6*EI)
  dy(C): -2*P*L^3/(3*EI)
