title: K-truss by sections and by joints
structure: truss
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [16, 0], F: [4, 6], G: [8, 6], H: [12, 6], J: [4, 3], K: [12, 3]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, FJ, JB, JG, JC, GC, KG, KC, HK, KD]
supports: {A: pin, E: roller}
loads: [{force: 40, at: [B, C]}]
method: [sections, joints]
expect:
  N(FG): -100/3
  N(JC): 25/3
  N(GC): 20
