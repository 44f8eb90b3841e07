title: Axial load between two pins
statement: >-
  A beam is pinned at both ends, and a uniform load pulls along it. How do the two pins share the load?
structure: beam
joints: {A: 0, B: 5}
supports: {A: pin, B: pin}
loads: [{distributed: 10, on: AB, direction: right}]
expect:
  Rx(A): -25
  Rx(B): -25
