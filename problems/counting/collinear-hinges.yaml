title: Three hinges in a line
statement: >-
  A beam between two pins has a hinge at its middle. Count its indeterminacy, and decide whether it can carry
  a load.
structure: beam
method: classify
joints: {A: 0, B: 4, C: 8}
supports: {A: pin, C: pin}
hinges: [B]
expect:
  Ds: 0
  mechanisms: 1
