title: Tapered cantilever
structure: beam
joints: {A: 0, B: L}
members: {AB: {EI: EI*(2 - x/L)}}
supports: {A: fixed}
loads: [{force: P, at: B}]
find: [dy(B)]
expect:
  dy(B): -0.19314718*P*L^3/EI
