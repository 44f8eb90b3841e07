structure: frame
joints: {A: [0, 0], B: [6, 0], C: [0, 2]}
members: {AB: {}, BC: {type: cable}}
supports: {A: pin, C: pin}
loads: [{force: 5, at: B, direction: up}]
