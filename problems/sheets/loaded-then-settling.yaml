title: Two spans, loaded and then settling
structure: beam
given:
  w: {from: 12, to: 20, step: 2}
  s: {from: 8 mm, to: 14 mm, step: 2 mm}
joints: {A: 0, B: 6, C: 12}
supports: {A: pin, B: roller, C: roller}
section: {E: 200 GPa, I: 120e6 mm^4}
find: [Ry(B), M(B)]
parts:
  a:
    loads: [{distributed: w, on: AC}]
    expect: {Ry(B): 90}
  b:
    loads: [{settlement: s, at: B}]
    expect: {Ry(B): -16/3}
  c:
    sum: [a, b]
    expect: {M(B): -38}
