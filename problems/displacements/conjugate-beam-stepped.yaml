title: Stepped beam by the conjugate beam
statement: >-
  One half of a simple span is twice as stiff as the other. Find the slopes at A, B and C and the deflection under the
  load by the conjugate beam.
structure: beam
displacements: conjugate-beam
joints: {A: 0, C: 4, B: 8}
members: {AC: {EI: EI}, CB: {EI: 2 EI}}
supports: {A: pin, B: roller}
loads: [{force: 60, at: C}]
expect:
  rot(A): -200/EI
  rot(B): 160/EI
  rot(C): 40/EI
  dy(C): -480/EI
