title: Cable-stayed bridge
statement: >-
  The deck of a footbridge is rigidly joined to a central pylon and held by two cables at 30° to the deck.
  Find the cable forces under a uniform load on the whole deck.
structure: frame
typical: {a: 2, L: 20}
joints: {C: [-L/2, 0], B: [a - L/2, 0], A: [0, 0], F: [L/2 - a, 0], G: [L/2, 0], E: [0, (L/2 - a)/sqrt(3)], D: [0, -L/5]}
members: {CB: {}, BA: {}, AF: {}, FG: {}, DA: {}, AE: {}, BE: {type: cable}, EF: {type: cable}}
supports: {D: fixed}
loads: [{distributed: w, on: [CB, BA, AF, FG]}]
expect:
  N(BE): w*(L^4/64 - a*L^3/24 + a^4/12)/(4*EI)/((L/2 - a)^3/(12*EI) + (L - 2*a)/(sqrt(3)*EA))
