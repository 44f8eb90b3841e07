title: Beam, sway and combined mechanisms of a portal
structure: frame
joints: {A: [0, 0], B: [0, 4], C: [8, 4], D: [8, 0]}
members: [AB, BC, CD]
section: {Mp: 100}
supports: {A: fixed, D: fixed}
loads: [{force: 40, at: B, direction: right}, {force: 60, on: BC, at: 4}]
method: plastic
expect: {load_factor: 1.5}
