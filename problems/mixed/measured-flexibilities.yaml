title: Two frames of measured flexibility, joined by a rod
statement: >-
  Two frames each sway 1 mm under 5 kN, and so act as springs. A rod ties their tops together. Find the force
  in the rod when one frame is pulled away from the other.
structure: truss
joints: {C: [0, 0], F: [3, 0]}
members: {CF: {flexibility: 0.5 mm/kN}}
supports: {C: {type: roller, kx: 5 kN/mm}, F: {type: roller, kx: 5 kN/mm}}
loads: [{force: 500, at: F, direction: right}]
redundants: [N(CF)]
expect:
  Delta1: -0.1
  f1_1: 0.0009
  X1: 100/0.9
