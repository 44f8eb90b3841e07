title: A portal in the wind
structure: frame
given:
  L: {from: 6, to: 9, step: 1}
  h: {choose: [4, 3, 3.5, 4.5]}
  w: {from: 12, to: 24, step: 3}
  W: {from: 10, to: 30, step: 5}
joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
members: {AB: {}, BC: {EI: 2 EI}, CD: {}}
supports: {A: pin, D: pin}
loads:
  - {distributed: w, on: BC}
  - {force: W, at: B, direction: right}
weights: {diagrams: 6}
expect: {Ry(D): 128/3}
