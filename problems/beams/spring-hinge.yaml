title: Cantilever with a flexible splice
structure: beam
joints: {A: 0, B: 3, C: 5}
section: {EI: 12500}
supports: {A: fixed}
hinges: {B: {kr: 2000}}
loads: [{force: 6, at: C}]
find: [dy(C), rot(BC@B) - rot(AB@B)]
expect:
  dy(C): -0.032
  rot(BC@B) - rot(AB@B): -0.006
