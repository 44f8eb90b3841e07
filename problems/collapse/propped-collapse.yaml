title: Where the hinge forms under a uniform load
structure: beam
joints: {A: 0, B: L}
section: {Mp: Mp}
supports: {A: pin, B: fixed}
loads: [{distributed: w, on: AB}]
method: plastic
expect: {load_factor: (6 + 4*sqrt(2))*Mp/(w*L^2)}
