title: A fixed-ended beam, hinge by hinge
structure: beam
joints: {A: 0, B: 9}
section: {Mp: 90, EI: 12000}
supports: {A: fixed, B: fixed}
loads: [{force: 30, on: AB, at: 3}]
method: hinge-by-hinge
expect: {load_factor: 3}
