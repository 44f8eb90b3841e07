title: Panel braced by two cables
structure: truss
joints: {A: [0, 0], B: [0, 3], C: [4, 3], D: [4, 0]}
members: {AB: {}, BC: {}, CD: {}, AC: {type: cable}, BD: {type: cable}}
supports: {A: pin, D: pin}
loads: [{force: 20, at: B, direction: right}]
expect: {N(AC): 25, N(BD): 0}
