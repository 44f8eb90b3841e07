title: Lines of an overhanging beam, in symbols
structure: beam
joints: {A: 0, D: L/3, B: L, C: L + a}
supports: {A: pin, B: roller}
influence: {of: [Ry(A), Ry(B), V(D), M(D)]}
expect:
  IL Ry(A) at L + a: -a/L
  IL Ry(B) at L + a: (L + a)/L
  IL M(D) at L/3: 2*L/9
  IL M(D) at L + a: -a/3
