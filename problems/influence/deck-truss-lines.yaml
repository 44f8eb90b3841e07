title: A braced deck truss under a unit load
structure: truss
joints: {A: [0, 3], B: [4, 3], C: [8, 3], D: [12, 3], E: [4, 0], F: [8, 0]}
section: {A: 38 cm^2}
members: {AB: {}, BC: {}, CD: {}, EF: {}, AE: {}, DF: {}, BE: {A: 25 cm^2}, CF: {A: 25 cm^2}, BF: {A: 25 cm^2}, CE: {A: 25 cm^2}}
supports: {A: pin, D: roller}
redundants: [N(CE)]
influence: {of: [N(CE), N(BC), N(BE)], path: [A, B, C, D]}
expect:
  f1_1: ~6211.36/E
  IL N(CE) at 4: 0.16186129
  IL N(CE) at 8: -0.39369426
  IL N(CE) at 6: -0.11591649
  IL N(BC) at 4: -0.57393348
  IL N(BE) at 4: -0.76378344
  IL N(BE) at 8: -0.097116775
