title: A deck hung from one cable over a pulley
structure: frame
joints: {A: [0, 0], B: [4, 0], C: [8, 0], E: [0, 3]}
members: {AB: {}, BC: {}, BE: cable, CE: cable}
supports: {A: pin, E: pin}
pulleys: [E]
loads: [{distributed: 10, on: [AB, BC]}]
expect: {N(BE): 61.43258, N(CE): 61.43258}
