title: A load at a symbolic distance
statement: >-
  A built-in beam carries one load at a distance a from its left end. Find the two end moments.
structure: beam
typical: {a: 2, L: 7}
joints: {A: 0, B: L}
supports: {A: fixed, B: fixed}
loads: [{force: P, on: AB, at: a}]
expect:
  M(A): -P*a*(L - a)^2/L^2
  M(B): -P*a^2*(L - a)/L^2
