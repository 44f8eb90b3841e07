title: Lines of two spans of unequal rigidity
structure: beam
joints: {A: 0, B: 2, C: 4, D: 6, E: 8, F: 10}
members: {AB: {EI: 2 EI}, BC: {EI: 2 EI}, CD: {EI: 2 EI}, DE: {}, EF: {}}
supports: {A: pin, D: roller, F: roller}
redundants: [Ry(D)]
influence: {of: [Ry(D), Ry(A), Ry(F), V(C), M(C)]}
expect:
  f1_1: 13.44/EI
  IL Ry(D) at 2: 0.49206349
  IL Ry(D) at 8: 0.67857143
  IL Ry(A) at 2: 0.6031746
  IL Ry(F) at 4: -0.11904762
  IL V(C) at 4-: -0.74603175
  IL V(C) at 4+: 0.25396825
  IL M(C) at 4: 1.015873
  IL M(C) at 8: -0.28571429
