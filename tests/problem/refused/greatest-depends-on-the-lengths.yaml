structure: beam
joints: {A: 0, B: a, C: b, D: c, E: d, F: L}
members: [AB, BC, CD, DE, EF]
supports: {A: pin, F: roller}
loads: [{force: P, at: [B,C,D,E]}]
find: [max M]
