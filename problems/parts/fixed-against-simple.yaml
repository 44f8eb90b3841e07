title: Fixed ends against simple supports
structure: beam
joints: {A: 0, B: 6}
loads: [{distributed: 12, on: AB}]
find: [M(AB@3), dy(AB@3)]
parts:
  a:
    supports: {A: pin, B: roller}
    expect: {M(AB@3): 54, dy(AB@3): -202.5/EI}
  b:
    supports: {A: fixed, B: fixed}
    expect: {M(AB@3): 18, dy(AB@3): -40.5/EI}
