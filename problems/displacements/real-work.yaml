title: Central deflection by strain energy
statement: >-
  A simple span is loaded at its middle. Find the strain energy, and from it the deflection under the load.
structure: beam
displacements: real-work
joints: {A: 0, C: L/2, B: L}
supports: {A: pin, B: roller}
loads: [{force: P, at: C}]
expect:
  U: P^2*L^3/(96*EI)
  dy(C): -P*L^3/(48*EI)
