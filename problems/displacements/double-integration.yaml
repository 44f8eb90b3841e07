title: Deflection of a propped cantilever by double integration
statement: >-
  A propped cantilever is loaded at its middle. By double integration, find the deflection under the load and the
  greatest deflection.
structure: beam
displacements: double-integration
joints: {A: 0, C: 6, B: 12}
supports: {A: fixed, B: roller}
loads: [{force: 50, at: C}]
expect:
  dy(C): -787.5/EI
