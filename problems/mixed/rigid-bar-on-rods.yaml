title: Rigid bar on two rods
structure: frame
units: {force: kN, length: mm}
joints: {A: [0, 0], B: [400, 0], C: [800, 0], D: [1200, 0], E: [400, 900], F: [800, 900]}
members:
  AD: {EI: rigid}
  BE: {type: bar, E: 200 GPa, A: 300 mm^2}
  CF: {type: bar, E: 200 GPa, A: 300 mm^2}
supports: {A: pin, E: pin, F: pin}
loads: [{force: 25, at: D}]
find: [N(BE), N(CF), dy(D)]
expect: {N(BE): 15, N(CF): 30, dy(D): -0.675}
