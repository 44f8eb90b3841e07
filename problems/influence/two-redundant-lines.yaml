title: Reaction lines of a beam with two redundants
structure: beam
joints: {A: 0, B: 5, C: 10, D: 15, E: 20, F: 25, G: 30}
supports: {A: fixed, D: roller, G: roller}
redundants: [Ry(D), Ry(G)]
influence: {of: [Ry(D), Ry(G), Ry(A), Rm(A)]}
expect:
  f1_1: 1125/EI
  f1_2: 2812.5/EI
  f2_2: 9000/EI
  IL Ry(D) at 5: 0.22751323
  IL Ry(D) at 20: 0.93121693
  IL Ry(G) at 25: 0.58201058
  IL Ry(A) at 20: -0.15873016
  IL Rm(A) at 5: 2.5396825
  IL Rm(A) at 10: 1.7460317
  IL Rm(A) at 20: -0.79365079
