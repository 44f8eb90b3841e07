title: The plastic moment that two spans need
structure: beam
joints: {A: 0, B: 6, C: 10}
section: {Mp: Mp}
supports: {A: pin, B: roller, C: fixed}
loads: [{force: 40, on: AB, at: 3}, {force: 40, on: BC, at: 2}]
method: plastic
design: {unknown: Mp, so_that: load_factor = 1.5}
expect: {Mp: 60}
