title: King-post trussed beam
structure: frame
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [4, -1]}
members:
  AB: {E: 11 GPa, I: 450e6 mm^4}
  BC: {E: 11 GPa, I: 450e6 mm^4}
  BD: {type: bar, E: 11 GPa, A: 10000 mm^2}
  AD: {type: cable, E: 200 GPa, A: 500 mm^2}
  DC: {type: cable, E: 200 GPa, A: 500 mm^2}
supports: {A: pin, C: roller}
loads: [{distributed: 9, on: [AB, BC]}]
# The expected values are PyNite's.
expect: {N(AD): 79.504139}
