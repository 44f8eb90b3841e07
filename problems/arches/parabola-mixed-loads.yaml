title: Point and distributed loads on a three-hinged parabola
structure: arch
arch: {shape: parabolic, span: 20, rise: 5, hinges: 3}
loads:
  - {force: 20, at: 3}
  - {force: 30, at: 7}
  - {distributed: 25, from: 10, to: 20}
expect:
  Ry(A): 99
  Ry(B): 201
  H: 152
  R(A): 181.39735
  R(B): 252.00198
  M(5): -115
  N(5): -171.28281
  V(5): 2.6832816
  max M: 122.5
  min M: -115.29605
